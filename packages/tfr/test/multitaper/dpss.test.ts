import { dpssWindows } from "@epochal/tfr";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import scipy from "../fixtures/scipy.json" with { type: "json" };

test.each(scipy.dpss)("the tapers for $args are SciPy's", ({ args, tapers, ratios }) => {
  const result = dpssWindows(...args);
  expect(
    relativeError(
      result.tapers.flatMap((taper) => [...taper]),
      tapers,
    ),
  ).toBeLessThan(1e-10);
  expect(relativeError(result.concentrations, ratios)).toBeLessThan(1e-12);
});

test.each([
  [9, 2.25, 9],
  [1000, 30, 60],
  [50_000, 4, 8],
])("tapers of %i samples with NW %d are orthonormal", (length, half, count) => {
  const { tapers } = dpssWindows(length, half, count);
  const products = tapers.flatMap((a) =>
    tapers.map((b) => a.reduce((sum, value, i) => sum + value * b[i], 0)),
  );
  expect(
    relativeError(
      products,
      tapers.map((_, i) => tapers.map((_, j) => Number(i === j))),
    ),
  ).toBeLessThan(1e-8);
});

test("impossible and enormous requests are refused", async () => {
  expect((await failure(() => dpssWindows(8, 4, 3))).place.field).toBe("halfBandwidth");
  expect((await failure(() => dpssWindows(8, 2, 9))).place.field).toBe("count");
  expect((await failure(() => dpssWindows(600_000, 600, 1200))).code).toBe("too-large");
});
