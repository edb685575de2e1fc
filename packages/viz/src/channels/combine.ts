// Several channels as one. Values that are not finite are left out, so a dead channel spoils nothing.
import { badArgument, median, quote } from "@epochal/core-spec/plugin";

/** Makes one number of the channels' finite values at one point. */
export type CombineFunction = (values: Float64Array) => number;

export function mean(values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export function rms(values: Float64Array, centre = 0): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return Math.sqrt(sum / values.length);
}

export function std(values: Float64Array): number {
  return rms(values, mean(values));
}

/** The value below which a share of the sorted values lie, by linear interpolation. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const at = share * (sorted.length - 1);
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1);
}

export function circularMean(angles: Float64Array): number {
  return Math.atan2(mean(angles.map(Math.sin)), mean(angles.map(Math.cos)));
}

export interface Combiner {
  /** For a title. */
  readonly name: string;
  readonly combine: CombineFunction;
  /** Whether the result cannot be negative. */
  readonly positive: boolean;
}

/** `gfp` is the spread of EEG channels around their mean, which no reference changes, and the RMS of others. */
export type Combine = "mean" | "median" | "std" | "rms" | "gfp" | CombineFunction;

export function combinerOf(method: Combine, type: string): Combiner {
  if (typeof method === "function") return { name: "combination", combine: method, positive: false };
  const known = new Map<string, Combiner>([
    ["mean", { name: "mean", combine: mean, positive: false }],
    ["median", { name: "median", combine: median, positive: false }],
    ["std", { name: "SD", combine: std, positive: true }],
    ["rms", { name: "RMS", combine: rms, positive: true }],
    [
      "gfp",
      type === "eeg"
        ? { name: "GFP", combine: std, positive: true }
        : { name: "RMS", combine: rms, positive: true },
    ],
  ]);
  const found = known.get(method);
  if (found) return found;
  throw badArgument(
    `${quote(method)} is none of ${[...known.keys()].join(", ")}, nor a function.`,
    "combine",
  );
}

/** The rows combined point by point. A point with no finite value is NaN. */
export function combineRows(rows: readonly ArrayLike<number>[], combine: CombineFunction): Float64Array {
  const column = new Float64Array(rows.length);
  return new Float64Array(rows[0].length).map((_, i) => {
    let count = 0;
    for (const row of rows) if (Number.isFinite(row[i])) column[count++] = row[i];
    return count === 0 ? Number.NaN : combine(count === rows.length ? column : column.subarray(0, count));
  });
}

/** Views of the consecutive runs of `length` values. */
export function rowsOf<Values extends Float32Array | Float64Array>(data: Values, length: number): Values[] {
  return Array.from(
    { length: data.length / length },
    (_, i) => data.subarray(i * length, (i + 1) * length) as Values,
  );
}

/** `values` in runs of `step`, each combined into one. The last run may be shorter. */
export function binned(
  values: ArrayLike<number>,
  step: number,
  combine: CombineFunction = mean,
): Float64Array {
  const all = Float64Array.from(values);
  if (step === 1) return all;
  return new Float64Array(Math.ceil(all.length / step)).map((_, i) => {
    const finite = all.subarray(i * step, (i + 1) * step).filter(Number.isFinite);
    return finite.length === 0 ? Number.NaN : combine(finite);
  });
}
