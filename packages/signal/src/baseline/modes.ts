import type { BaselineMode, FloatArray } from "@epochal/core-spec";

/** What a mode needs to know about one row's baseline. Variances have n as their divisor. */
export interface Level {
  /** The samples that are not missing. */
  readonly count: number;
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

/** Over the samples that there are. With none, the mean is NaN. */
export function measureLevel(values: FloatArray, mode: BaselineMode): Level {
  const mean = meanOf(values);
  if (Number.isNaN(mean) && values.some(Number.isNaN))
    return measureLevel(
      values.filter((value) => !Number.isNaN(value)),
      mode,
    );
  const count = values.length;
  if (mode !== "zscore" && mode !== "zlogratio") return { count, mean, centre: 0, variance: 0 };
  const scaled =
    mode === "zscore" ? values : Float64Array.from(values, (value) => Math.log10(value * Math.sign(mean)));
  const centre = meanOf(scaled);
  let squares = 0;
  for (let i = 0; i < scaled.length; i++) squares += (scaled[i] - centre) ** 2;
  return { count, mean, centre, variance: squares / scaled.length };
}

/** The level of two baselines taken as one. */
export function poolLevel(pool: Level, added: Level): Level {
  if (pool.count === 0 || added.count === 0) return pool.count === 0 ? added : pool;
  const count = pool.count + added.count;
  const share = added.count / count;
  const gap = added.centre - pool.centre;
  return {
    count,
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
