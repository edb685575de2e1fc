import { ICA, Info, validate } from "@epochal/core-spec";
import { multiply, pseudoInverse, singularValues, transpose } from "@epochal/core-spec/analysis";
import { relativeError } from "test-support";
import { expect, test } from "vitest";

const info = new Info({ sfreq: 100, chNames: ["a", "b", "c"], chTypes: ["eeg", "eeg", "mag"] });
const ica = new ICA({ info, unmixing: [[1e5, 0, 1e13]], scales: [1e-5, 1e-5, 1e-13] });

test("the default maps invert the unmixing over the scaled channels", () => {
  expect(ica.maps[0].map((value, c) => value / ica.scales[c])).toEqual(
    [0.5, 0, 0.5].map((x) => expect.closeTo(x, 12)),
  );
});

test("singular values and the pseudo-inverse hold for a matrix without full rank", () => {
  const matrix = multiply(
    [
      [1, 2],
      [3, -1],
      [0, 1],
      [2, 2],
    ],
    [
      [1, 0, 2],
      [-1, 3, 1],
    ],
  );
  const { values, left, right } = singularValues(matrix);
  expect(values[2] / values[0]).toBeLessThan(1e-15);
  const rebuilt = multiply(
    transpose(left),
    right.map((row, i) => row.map((value) => value * values[i])),
  );
  expect(relativeError(rebuilt.flat(), matrix.flat())).toBeLessThan(1e-14);
  expect(
    relativeError(multiply(multiply(matrix, pseudoInverse(matrix)), matrix).flat(), matrix.flat()),
  ).toBeLessThan(1e-14);
});

test.each([
  ["unmixing", [[1, 2]], "/unmixing/0"],
  [
    "maps",
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    "/maps",
  ],
  ["mean", [0], "/mean"],
  ["scales", [1, 0, 1], "/scales/1"],
  ["exclude", [1], "/exclude/0"],
])("a wrong %s is refused by the class and by the validator", (field, value, path) => {
  expect(() => ica.with({ [field]: value })).toThrow(field);
  expect(validate({ ...ica.toJSON(), [field]: value })).toMatchObject([{ severity: "error", path }]);
});
