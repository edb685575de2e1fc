// The observed statistic at every point.
import { type Design, flipsSigns } from "./design.js";

/** For each observation, its value at each point. */
export type Rows = readonly Float64Array[];

/** A spread below this share of the values is rounding error. */
const NO_SPREAD = 1e-12;

interface Moments {
  readonly count: number;
  readonly mean: Float64Array;
  /** The sum of the squared distances from the mean. */
  readonly squares: Float64Array;
}

export interface Observed {
  /** Each condition's mean. */
  readonly means: readonly Float64Array[];
  /** The groups that are relabelled. Of pairs, they lack what the members of a pair share. */
  readonly groups: readonly Rows[];
  /** NaN where the observations do not vary, or one is not finite. */
  readonly statistic: Float64Array;
  readonly effectSize: Float64Array;
  /** The degrees of freedom of Welch's t at each point. */
  readonly welchDf: Float64Array | null;
}

function addTo(sums: Float64Array, row: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += row[i];
}

function addSquares(sums: Float64Array, row: Float64Array, mean: Float64Array): void {
  for (let i = 0; i < sums.length; i++) sums[i] += (row[i] - mean[i]) * (row[i] - mean[i]);
}

function meanOf(rows: Rows): Float64Array {
  const mean = new Float64Array(rows[0].length);
  for (const row of rows) addTo(mean, row);
  for (let i = 0; i < mean.length; i++) mean[i] /= rows.length;
  return mean;
}

function momentsOf(rows: Rows): Moments {
  const mean = meanOf(rows);
  const squares = new Float64Array(mean.length);
  for (const row of rows) addSquares(squares, row, mean);
  return { count: rows.length, mean, squares };
}

function subtract(row: Float64Array, other: Float64Array): Float64Array {
  for (let i = 0; i < row.length; i++) row[i] -= other[i];
  return row;
}

function withinPairs(conditions: readonly Rows[], design: Design): readonly Rows[] {
  const [first, second] = conditions;
  if (flipsSigns(design)) return [first.map((row, i) => subtract(row, second[i]))];
  for (const subject of first.keys()) {
    const own = conditions.map((rows) => rows[subject]);
    const level = meanOf(own);
    for (const row of own) subtract(row, level);
  }
  return conditions;
}

/** It works in the rows that it is given, and so changes them. */
export function observe(conditions: readonly Rows[], design: Design): Observed {
  const means = conditions.map(meanOf);
  const groups = design.design === "paired" ? withinPairs(conditions, design) : conditions;
  const moments = groups.map(momentsOf);
  const [a, b] = moments;
  const [size, df] = [a.mean.length, design.df[design.df.length - 1]];
  const total = groups.flat().length;
  const [statistic, effectSize] = [0, 1].map(() => new Float64Array(size).fill(Number.NaN));
  const welchDf = design.statistic === "welch" ? new Float64Array(size) : null;
  for (let i = 0; i < size; i++) {
    let error = 0;
    let centre = 0;
    let level = 0;
    for (let k = 0; k < moments.length; k++) {
      error += moments[k].squares[i];
      centre += (moments[k].count * moments[k].mean[i]) / total;
    }
    for (let k = 0; k < means.length; k++) level += Math.abs(means[k][i]);
    const spread = Math.sqrt(error / df);
    if (!(spread > NO_SPREAD * level && Number.isFinite(spread))) continue;
    if (design.statistic === "f") {
      let effect = 0;
      for (const { count, mean } of moments) effect += count * (mean[i] - centre) ** 2;
      statistic[i] = effect / design.df[0] / spread ** 2;
      effectSize[i] = effect / (effect + error);
      continue;
    }
    const difference = b ? a.mean[i] - b.mean[i] : a.mean[i];
    effectSize[i] = difference / spread;
    if (welchDf) {
      const [ofA, ofB] = moments.map(({ count, squares }) => squares[i] / (count * (count - 1)));
      const share = ofA / (ofA + ofB);
      statistic[i] = difference / Math.sqrt(ofA + ofB);
      welchDf[i] = 1 / (share ** 2 / (a.count - 1) + (1 - share) ** 2 / (b.count - 1));
    } else statistic[i] = effectSize[i] / Math.sqrt(1 / a.count + (b ? 1 / b.count : 0));
  }
  return { means, groups, statistic, effectSize, welchDf };
}
