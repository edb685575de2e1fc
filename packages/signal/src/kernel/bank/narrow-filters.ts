// The bins at which a filter matters, and what leaving out the others can cost, as assembly/narrow-filtering.ts reads them.
import type { FloatArray } from "@epochal/core-spec";
import type { Tiling } from "./tiling.js";

/** The error may be this many times the tolerance. What a filter passes outside its band adds up over many bins. */
export const ERROR_FACTOR = 10;
/** The bins that the kernel weighs together. */
export const BLOCK = 8;
/** What a few transforms in float32 round off, as a share of the signal that they carry. */
export const ROUNDING = 2 ** -22;
/** The rounding of a pure tone does not spread over all bins. This much of it may lie in any one band. */
const SPUR = 2 ** -25;

export interface NarrowFilter {
  /** It may be negative, and the band may run past the last bin: bins count round the circle. */
  readonly firstBin: number;
  readonly terms: number;
  readonly complex: boolean;
  readonly table: Float64Array;
  readonly weights: Float64Array;
}

/** The blocks that hold the bins of a real signal, as an even number. */
export function blocksOf(length: number): number {
  return 2 * Math.ceil((Math.floor(length / 2) + 1) / (2 * BLOCK));
}

/** The bins around the peak, out to the last on each side whose squared gain is over `least`. */
function bandAround(gains: Float64Array, peak: number, least: number): [first: number, terms: number] {
  const { length } = gains;
  let below = Math.floor((length - 1) / 2);
  let above = Math.floor(length / 2);
  while (below > 0 && gains[peak < below ? peak - below + length : peak - below] <= least) below--;
  while (above > 0 && gains[peak + above < length ? peak + above : peak + above - length] <= least) above--;
  return [peak - below, below + above + 1];
}

/** Cuts a spectrum to its band. `gains` is room for a number at each bin. */
export function narrowFilter(
  spectrum: FloatArray,
  complex: boolean,
  { length, count, fold, stride }: Tiling,
  tolerance: number,
  gains: Float64Array,
): NarrowFilter {
  let peak = 0;
  let greatest = 0;
  let energy = 0;
  for (let bin = 0; bin < length; bin++) {
    const gain = spectrum[2 * bin] * spectrum[2 * bin] + spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
    gains[bin] = gain;
    energy += gain;
    if (gain <= greatest) continue;
    greatest = gain;
    peak = bin;
  }
  const [firstBin, terms] = bandAround(gains, peak, tolerance ** 2 * greatest);
  const table = new Float64Array(complex ? 2 * terms : terms);
  for (let i = 0, at = 0, bin = (firstBin + length) % length; i < terms; i++) {
    table[at++] = spectrum[2 * bin];
    if (complex) table[at++] = spectrum[2 * bin + 1];
    // A bin that is kept still has its rounding.
    gains[bin] *= ROUNDING * ROUNDING;
    if (++bin === length) bin = 0;
  }

  // The rounding of the forward transform spreads over all bins, and the filter passes its share of that.
  const spread = SPUR ** 2 * greatest + (ROUNDING ** 2 * energy) / length;
  // All the error of a segment may lie among the samples that the outputs span.
  const scale = length / ((count - 1) * fold * stride + 1) / (ERROR_FACTOR * tolerance) ** 2;
  const weights = new Float64Array(blocksOf(length));
  for (let block = 0, bin = 0; 2 * bin <= length; block++) {
    let most = 0;
    for (const stop = Math.min(bin + BLOCK, (length >> 1) + 1); bin < stop; bin++) {
      const both = bin === 0 ? gains[0] : gains[bin] + gains[length - bin];
      if (both > most) most = both;
    }
    weights[block] = scale * (most + 2 * spread);
  }
  return { firstBin, terms, complex, table, weights };
}
