import { clamp } from "./numbers.js";

/**
 * The rows, each replaced by a Gaussian-weighted mean of those around it. `sigma` counts rows. The weights
 * reach four sigmas. Beyond the ends lie repeats of the end rows, as in MNE's epochs image, or a mirror image,
 * which keeps the sum. Values that are not finite stay, and spread nowhere.
 */
export function smoothAcrossRows(
  rows: readonly Float64Array[],
  sigma: number,
  ends: "repeat" | "mirror",
): readonly Float64Array[] {
  if (sigma === 0) return rows;
  const reach = Math.min(Math.floor(4 * sigma + 0.5), 8 * rows.length);
  const period = 2 * rows.length;
  return rows.map((own, index) => {
    const [sums, weights] = [new Float64Array(own.length), new Float64Array(own.length)];
    for (let offset = -reach; offset <= reach; offset++) {
      const folded = (((index + offset) % period) + period) % period;
      const nearest = clamp(index + offset, 0, rows.length - 1);
      const row = rows[ends === "repeat" ? nearest : Math.min(folded, period - 1 - folded)];
      const weight = Math.exp(-0.5 * (offset / sigma) ** 2);
      for (let i = 0; i < row.length; i++) {
        if (!Number.isFinite(row[i])) continue;
        sums[i] += weight * row[i];
        weights[i] += weight;
      }
    }
    return sums.map((sum, i) => (Number.isFinite(own[i]) ? sum / weights[i] : own[i]));
  });
}

export function transposed(rows: readonly Float64Array[]): Float64Array[] {
  return Array.from(rows[0], (_, column) => Float64Array.from(rows, (row) => row[column]));
}
