// Least squares by Givens rotations, one trial at a time. The data are read once, and need never be in memory whole.
import { type DataSource, readBlocks, type TaskOptions } from "@epochal/core-spec";
import { elementCount } from "@epochal/core-spec/plugin";
import { checkNearlyCollinear, collinear, dotOf, forward, type Triangle, triangleOf } from "./triangle.js";

/** A column of which the others leave less than this share counts as their sum. Float32 metadata is rounded finer. */
const COLLINEAR = 2e-7;

export interface Fit {
  /** For each column of the design, its coefficient at each point. */
  readonly betas: readonly Float64Array[];
  /** The sum of the squared residuals at each point. It is 0 where the fit is exact but for rounding. */
  readonly residuals: Float64Array;
  /** For each column, its standard error where the noise has a variance of 1. */
  readonly errors: readonly number[];
}

/** Turns a row into the triangle, and gives the cosine and the sine of each turn. */
function absorb(lower: Triangle, given: readonly number[]): Float64Array {
  const row = Float64Array.from(given);
  const turns = new Float64Array(2 * row.length);
  for (let j = 0; j < row.length; j++) {
    const radius = Math.hypot(lower[j][j], row[j]);
    const [cos, sin] = radius === 0 ? [1, 0] : [lower[j][j] / radius, row[j] / radius];
    turns.set([cos, sin], 2 * j);
    for (let k = j; k < row.length; k++) {
      const kept = lower[k][j];
      lower[k][j] = cos * kept + sin * row[k];
      row[k] = cos * row[k] - sin * kept;
    }
  }
  return turns;
}

function turn(kept: Float64Array, rest: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < rest.length; i++) {
    const value = kept[i];
    kept[i] = cos * value + sin * rest[i];
    rest[i] = cos * rest[i] - sin * value;
  }
}

/** Fits `rows`, one for each index of the source's first axis, at every point of its other axes. */
export async function leastSquares(
  rows: readonly (readonly number[])[],
  names: readonly string[],
  source: DataSource,
  { signal, onNotice, onProgress }: TaskOptions,
): Promise<Fit> {
  const lower = triangleOf(names.length);
  const turns = rows.map((row) => absorb(lower, row));
  const termOf = (column: number): string => names[column];
  const dependent = lower.findIndex(
    (row, j) => Math.abs(row[j]) <= COLLINEAR * Math.sqrt(dotOf(row, row, j)),
  );
  if (dependent >= 0)
    throw collinear(lower, dependent, termOf, "In these trials, one follows from the others.");
  checkNearlyCollinear(lower, termOf, { onNotice });

  const size = elementCount(source.shape.slice(1));
  const betas = names.map(() => new Float64Array(size));
  const [rest, residuals] = [new Float64Array(size), new Float64Array(size)];
  let trial = 0;
  for await (const { array } of readBlocks(source, { signal, onNotice, onProgress, axes: [0] })) {
    for (let at = 0; at < array.data.length; at += size, trial++) {
      rest.set(array.data.subarray(at, at + size));
      for (const [j, kept] of betas.entries()) turn(kept, rest, turns[trial][2 * j], turns[trial][2 * j + 1]);
      for (let i = 0; i < size; i++) residuals[i] += rest[i] * rest[i];
    }
  }
  for (let i = 0; i < size; i++)
    if (residuals[i] <= 1e-26 * betas.reduce((sum, kept) => sum + kept[i] ** 2, 0)) residuals[i] = 0;
  for (let j = names.length - 1; j >= 0; j--) {
    const beta = betas[j];
    for (let i = 0; i < size; i++) beta[i] /= lower[j][j];
    for (let k = 0; k < j; k++) for (let i = 0; i < size; i++) betas[k][i] -= lower[j][k] * beta[i];
  }
  const errors = names.map((_, j) =>
    Math.hypot(
      ...forward(
        lower,
        Float64Array.from(names, (__, k) => Number(k === j)),
      ),
    ),
  );
  return { betas, residuals, errors };
}
