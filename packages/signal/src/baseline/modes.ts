import type { BaselineMode, FloatArray } from "@epochal/core-spec";

/** What a mode needs to know about one row's baseline. Variances have n as their divisor. */
export interface Level {
  readonly mean: number;
  /** The mean and the variance of the values, or for `zlogratio` of their logarithms. Unused by other modes. */
  readonly centre: number;
  readonly variance: number;
}

function meanOf(values: FloatArray): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export function measureLevel(values: FloatArray, mode: BaselineMode): Level {
  const mean = meanOf(values);
  if (mode !== "zscore" && mode !== "zlogratio") return { mean, centre: 0, variance: 0 };
  const scaled =
    mode === "zscore" ? values : Float64Array.from(values, (value) => Math.log10(value * Math.sign(mean)));
  const centre = meanOf(scaled);
  let squares = 0;
  for (let i = 0; i < scaled.length; i++) squares += (scaled[i] - centre) ** 2;
  return { mean, centre, variance: squares / scaled.length };
}

/** The level of `count` baselines of equal length taken as one, and one more. */
export function poolLevel(pool: Level, count: number, added: Level): Level {
  const share = 1 / (count + 1);
  const gap = added.centre - pool.centre;
  return {
    mean: pool.mean + (added.mean - pool.mean) * share,
    centre: pool.centre + gap * share,
    variance: pool.variance + (added.variance - pool.variance) * share + gap * gap * share * (1 - share),
  };
}

/** Whether the mode would divide by zero at this level. */
export function dividesByZero({ mean, variance }: Level, mode: BaselineMode): boolean {
  if (mode === "mean") return false;
  return (mode !== "zscore" && mean === 0) || (mode.startsWith("z") && variance === 0);
}

/** Corrects a row in place. */
export function correctRow(row: FloatArray, { mean, variance }: Level, mode: BaselineMode): void {
  const spread = mode === "zscore" || mode === "zlogratio" ? Math.sqrt(variance) : 1;
  if (mode === "mean") {
    for (let i = 0; i < row.length; i++) row[i] -= mean;
  } else if (mode === "ratio") {
    for (let i = 0; i < row.length; i++) row[i] /= mean;
  } else if (mode === "logratio" || mode === "zlogratio") {
    for (let i = 0; i < row.length; i++) row[i] = Math.log10(row[i] / mean) / spread;
  } else {
    const unit = mode === "percent" ? mean : spread;
    for (let i = 0; i < row.length; i++) row[i] = (row[i] - mean) / unit;
  }
}
