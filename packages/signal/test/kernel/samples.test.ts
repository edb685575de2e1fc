import { dot } from "@epochal/core-spec/analysis";
import { Random, Samples } from "@epochal/signal/kernel";
import { expect, test } from "vitest";

test.each([
  [1, 1],
  [3, 67],
  [11, 9001],
])("the products over %i channels and %i samples are those of the formulas", async (channels, length) => {
  const random = new Random(channels);
  const rowOf = (count, draw) => Array.from({ length: count }, draw);
  const samples = new Samples(channels, length, { dtype: "float32" });
  // Some values are far out, where exp(-2 |y|) would underflow.
  const columns = rowOf(length, () => rowOf(channels, () => Math.fround(random.bell() ** 5)));
  for (const [t, column] of columns.entries()) samples.data.set(column, t * samples.width);
  const matrix = rowOf(channels, () => rowOf(channels, () => random.bell()));
  const sources = columns.map((column) => matrix.map((row) => dot(row, column)));
  const near = (values, term, tolerance) => (got) => {
    const terms = values.map(term);
    const size = terms.reduce((sum, value) => sum + Math.abs(value), length) / length;
    expect(Math.abs(got - terms.reduce((a, b) => a + b) / length) / size).toBeLessThan(tolerance);
  };

  const [products, scores] = [await samples.meanProducts(), await samples.meanScores(matrix)];
  for (let i = 0; i < channels; i++) {
    const j = (i + 2) % channels;
    near(columns, (x) => x[i] * x[j], 1e-13)(products[i][j]);
    near(sources, (y) => Math.tanh(y[i]) * y[j], 1e-6)(scores.products[i][j]);
    near(sources, (y) => Math.tanh(y[i]) ** 2, 1e-6)(scores.squares[i]);
    near(sources, (y) => (y[i] * Math.tanh(y[i])) ** 2, 1e-6)(scores.weightedSquares[i]);
    near(
      sources,
      (y) => Math.abs(y[i]) + Math.log((1 + Math.exp(-2 * Math.abs(y[i]))) / 2),
      1e-6,
    )(scores.logCosh[i]);
  }
  const { data, width } = await samples.mix(matrix.slice(0, 2));
  expect(rowOf(length, (_, t) => data[t * width])).toEqual(sources.map(([first]) => Math.fround(first)));
});
