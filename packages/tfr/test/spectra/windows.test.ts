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

test("the weights of general_cosine may be a list, or follow its name", () => {
  for (const weights of [[[0.5, 0.5]], [Float64Array.of(0.5, 0.5)], [0.5, 0.5]])
    expect(makeWindow(["general_cosine", ...weights], 8)).toEqual(makeWindow("hann", 8));
});

test("the side lobes of a long Chebyshev window all lie at the level that was asked for", () => {
  const periodic = makeWindow(["chebwin", 100], 20_000);
  const window = [...periodic, periodic[0]];
  const gain = (bin) =>
    window.reduce((sum, value, i) => sum + value * Math.cos((2 * Math.PI * bin * (i - 10_000)) / 20_000), 0);
  for (const first of [5, 300, 9000]) {
    const peak = Math.max(...Array.from({ length: 60 }, (_, i) => Math.abs(gain(first + i / 50))));
    expect(20 * Math.log10(peak / gain(0))).toBeCloseTo(-100, 1);
  }
});

test.each([
  ["chebwin", /chebwin window takes at/],
  [["taylor", 2.5], /nbar is a whole number/],
  [["taylor", 4, -30], /give 30 and not -30/],
  [["general_cosine", []], /takes a list of weights/],
  ["constructor", /no window "constructor".*hamming/],
  ["kaiser", /kaiser window takes beta/],
  [["hann", 2], /hann window takes no parameter/],
  [["dpss", 4], /^window: NW must be above 0 and below 4/],
  [[1, 2], /2 values.*8 samples/],
  [["gaussian", 0], /finite/],
])("the window %j is refused with its cause", async (spec, message) => {
  expect((await failure(() => makeWindow(spec, 8))).message).toMatch(message);
});
