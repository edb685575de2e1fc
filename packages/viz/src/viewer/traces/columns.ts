import type { Tile } from "./tiles.js";

/** A channel in columns of the screen. A column without a finite value has `low` above `high`. */
export interface Columns {
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** The value that it ends on, or NaN. */
  readonly last: Float64Array;
}

/** Each column's least and greatest value, for `length` samples from `start`. */
export function toColumns(
  tiles: readonly Tile[],
  channel: number,
  { start, length }: { readonly start: number; readonly length: number },
  count: number,
): Columns {
  const low = new Float64Array(count).fill(Number.POSITIVE_INFINITY);
  const high = new Float64Array(count).fill(Number.NEGATIVE_INFINITY);
  const last = new Float64Array(count).fill(Number.NaN);
  const perSample = count / length;
  for (const { rows, step, start: origin } of tiles) {
    const row = rows[channel];
    const perRun = step === 1 ? 1 : 2;
    const from = Math.max(0, step === 1 ? Math.ceil(start - origin) : Math.floor((start - origin) / step));
    const to = Math.min(row.length / perRun, Math.ceil((start + length - origin) / step));
    // A tile that stands in for a finer one has runs wider than a column.
    const spread = Math.max(1, Math.ceil(step === 1 ? 1 : step * perSample));
    for (let run = from; run < to; run++) {
      const first = Math.max(0, Math.floor((origin + run * step - start) * perSample));
      for (let i = run * perRun; i < (run + 1) * perRun; i++) {
        const value = row[i];
        if (!Number.isFinite(value)) continue;
        for (let column = first; column < first + spread && column < count; column++) {
          if (value < low[column]) low[column] = value;
          if (value > high[column]) high[column] = value;
          last[column] = value;
        }
      }
    }
  }
  return { low, high, last };
}
