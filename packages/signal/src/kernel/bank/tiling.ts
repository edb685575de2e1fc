// How a signal is cut into tiles, each of which is one segment for the kernel. The tiles depend only on the
// bank and the signal's length, so a value is the same whichever part of the result is asked for.

import type { FloatArray, Range } from "@epochal/core-spec";
import { cheapest, fastLengths, fftCost, realFftCost } from "../fft/sizes.js";
import { hasLargeOffset } from "../precision.js";
import { placeRow } from "../signals.js";
import type { BankDefinition } from "./definition.js";

const DIRECT_TILE_SAMPLES = 4096;

export interface Tiling {
  /** Samples in a segment. */
  readonly length: number;
  /** Outputs of a tile. */
  readonly count: number;
  /** The step between outputs is `fold`, taken in the spectrum, times `stride`, taken afterwards. */
  readonly fold: number;
  readonly stride: number;
  /** The index in a segment of the sample at its first output. Earlier samples wrap around to its end. */
  readonly lead: number;
  /** Processor cycles for a group of segments: to prepare it, and for each band. */
  readonly prepareCost: number;
  readonly bandCost: number;
}

export function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

export function chooseTiling(bank: BankDefinition, samples: number): Tiling {
  const { reach, period, filtersPerBand, outputs } = bank;
  const { start, count: total } = outputs;
  const step = total > 1 ? outputs.step : 1;
  const spectral = (length: number, fold: number, count: number): Tiling => ({
    length,
    count,
    fold,
    stride: step / fold,
    lead: 0,
    prepareCost: realFftCost(length),
    bandCost: filtersPerBand * (1.5 * length + fftCost(length / fold) + 8 * count),
  });
  if (period !== undefined) return spectral(period, greatestCommonDivisor(period, step), total);
  if (bank.direct) {
    const count = Math.min(total, Math.ceil(DIRECT_TILE_SAMPLES / step));
    const length = (count - 1) * step + 2 * reach + 1;
    const bandCost = filtersPerBand * count * (2 * reach + 1);
    return { length, count, fold: 1, stride: step, lead: reach, prepareCost: length, bandCost };
  }
  // In a single tile, the zeros after the signal also serve as those before it.
  const last = start + (total - 1) * step;
  const [from, to] = [Math.max(0, start - reach), Math.min(samples, last + reach + 1)];
  const whole = Math.ceil(Math.max(to - start + reach, last + reach + 1 - from) / step);
  const least = Math.min(whole, Math.ceil((2 * reach + 1) / step));
  const candidates = fastLengths(least, 2 * whole).map((points) => {
    const count = points >= whole ? total : Math.floor((points * step - 2 * reach - 1) / step) + 1;
    return spectral(points * step, step, Math.min(total, count));
  });
  return cheapest(
    candidates,
    (tile) => Math.ceil(total / tile.count) * (tile.prepareCost + bank.bands * tile.bandCost),
  );
}

/** The samples that the outputs of some tiles depend on. */
export function samplesOfTiles(bank: BankDefinition, tiling: Tiling, tiles: Range, samples: number): Range {
  if (bank.period !== undefined) return { start: 0, stop: samples };
  const { start, step, count } = bank.outputs;
  const lastOutput = Math.min(count, tiles.stop * tiling.count) - 1;
  return {
    start: Math.max(0, start + tiles.start * tiling.count * step - bank.reach),
    stop: Math.min(samples, start + lastOutput * step + bank.reach + 1),
  };
}

/** A part of a signal, and the sample at which that part starts. */
export interface RowPart {
  readonly values: FloatArray;
  readonly origin: number;
}

/** Whether the samples of one tile of a row are too far from 0 for float32. */
export function tileHasOffset(bank: BankDefinition, tiling: Tiling, tile: number, row: RowPart): boolean {
  const { values, origin } = row;
  const { start, stop } = samplesOfTiles(
    bank,
    tiling,
    { start: tile, stop: tile + 1 },
    origin + values.length,
  );
  return hasLargeOffset(values.subarray(start - origin, stop - origin));
}

/** Writes the segment of one tile of a row. */
export function fillSegment(
  bank: BankDefinition,
  tiling: Tiling,
  tile: number,
  row: RowPart,
  segment: FloatArray,
): void {
  const needed = samplesOfTiles(
    bank,
    tiling,
    { start: tile, stop: tile + 1 },
    row.origin + row.values.length,
  );
  const values = row.values.subarray(needed.start - row.origin, needed.stop - row.origin);
  const at = tiling.lead + needed.start - (bank.outputs.start + tile * tiling.count * bank.outputs.step);
  segment.fill(0);
  placeRow(values, segment, at);
  placeRow(values, segment, at + segment.length);
}
