import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { makeWindow } from "../../src/spectra/windows.js";
import scipy from "../fixtures/scipy.json" with { type: "json" };

test.each(scipy.windows.map(({ spec, values }) => [String(spec), values.length, spec, values]))(
  "the window %s of %i samples has SciPy's shape",
  (_, length, spec, values) => {
    const window = makeWindow(spec, length);
    expect(
      relativeError(
        window.map((value) => value / Math.hypot(...window)),
        values,
      ),
    ).toBeLessThan(1e-10);
  },
);

test("a window may be given by its values, or by a name in any case", () => {
  expect([...makeWindow([1, 2, 1], 3)]).toEqual([1, 2, 1]);
  expect(makeWindow("Hanning", 8)).toEqual(makeWindow("hann", 8));
});

test.each([
  ["constructor", /no window "constructor".*hamming/],
  ["kaiser", /kaiser window takes beta/],
  [["hann", 2], /hann window takes no parameter/],
  [["dpss", 4], /^window: NW must be above 0 and below 4/],
  [[1, 2], /2 values.*8 samples/],
  [["gaussian", 0], /finite/],
])("the window %j is refused with its cause", async (spec, message) => {
  expect((await failure(() => makeWindow(spec, 8))).message).toMatch(message);
});
