// What one window says about each channel of one type.
import type { FloatArray } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import { median, medianInPlace } from "@epochal/core-spec/plugin";
import { butterworth, runSectionsTwice } from "@epochal/signal/kernel";
import { robustDeviation } from "../robust.js";

/** Hertz. The brain's signal lies mostly below it, and noise mostly above. */
export const NOISE_EDGE = 40;
/** Hertz. Hum differs much between good channels, and a notch takes it out, so it does not count as noise. */
const MAINS = [50, 60, 100, 120, 150, 180];
/** A channel under this share of the median channel's amplitude is flat. */
const FLAT_SHARE = 0.02;
/** The median of fewer channels is no better a reference than one of them. */
export const FEWEST_PEERS = 4;

/** A value for each channel. Where a channel is missing or flat, its measures are NaN. */
export interface WindowMeasures {
  readonly states: readonly ("live" | "flat" | "missing")[];
  /** Robust standard deviations, below and above `NOISE_EDGE`. */
  readonly amplitude: readonly number[];
  readonly noise: readonly number[];
  /** The largest absolute correlation with another channel. */
  readonly correlation: readonly number[];
  /** The signal below `NOISE_EDGE`, at a rate near 100 Hz. A channel that is not live has zeros. */
  readonly signal: readonly Float64Array[];
}

/** Without the best line. A constant gives exact zeros. */
function detrended(row: FloatArray): Float64Array {
  const { length } = row;
  const middle = (length - 1) / 2;
  let [sum, moment] = [0, 0];
  for (let i = 0; i < length; i++) {
    sum += row[i] - row[0];
    moment += (row[i] - row[0]) * (i - middle);
  }
  const slope = (12 * moment) / (length * (length * length - 1));
  const result = new Float64Array(length);
  for (let i = 0; i < length; i++) result[i] = row[i] - row[0] - sum / length - slope * (i - middle);
  return result;
}

function everyNth(row: Float64Array, step: number): Float64Array {
  return new Float64Array(Math.ceil(row.length / step)).map((_, i) => row[i * step]);
}

function bestCorrelations(rows: readonly Float64Array[]): number[] {
  const lengths = rows.map((row) => Math.sqrt(dot(row, row)));
  const best = rows.map(() => 0);
  for (let i = 0; i < rows.length; i++) {
    for (let j = 0; j < i; j++) {
      const size = Math.abs(dot(rows[i], rows[j])) / (lengths[i] * lengths[j]);
      if (size > best[i]) best[i] = size;
      if (size > best[j]) best[j] = size;
    }
  }
  return best;
}

/** Re-references the rows to their median at each sample, which a few bad ones cannot move far. */
function subtractMedian(rows: readonly Float64Array[]): void {
  const column = new Float64Array(rows.length);
  for (let t = 0; t < rows[0].length; t++) {
    for (let i = 0; i < rows.length; i++) column[i] = rows[i][t];
    const middle = medianInPlace(column);
    for (const row of rows) row[t] -= middle;
  }
}

/** `hasReference` says that the channels are electrodes with a common reference. */
export function measureWindow(
  given: readonly FloatArray[],
  rate: number,
  hasReference: boolean,
): WindowMeasures {
  const rows = given.map(detrended);
  const sizes = rows.map((row) => Math.sqrt(dot(row, row)));
  const least = FLAT_SHARE * (median(sizes.filter((size) => size > 0)) || 0);
  // Among very few channels, one that is huge would make the others seem flat.
  const isFlat = (size: number): boolean => size === 0 || (rows.length >= FEWEST_PEERS && size < least);
  const states = sizes.map((size) => (!Number.isFinite(size) ? "missing" : isFlat(size) ? "flat" : "live"));
  const live = rows.filter((_, i) => states[i] === "live");

  const sections = rate > 2.5 * NOISE_EDGE ? butterworth(4, { low: null, high: NOISE_EDGE / rate }) : [];
  const notches = MAINS.filter((hertz) => hertz + 2 < rate / 2).flatMap((hertz) =>
    butterworth(1, { low: (hertz + 2) / rate, high: (hertz - 2) / rate }),
  );
  const step = Math.max(1, Math.floor(rate / (2.5 * NOISE_EDGE)));
  const [low, high]: Float64Array[][] = [[], []];
  for (const row of live) {
    runSectionsTwice(row, notches);
    const smooth = row.slice();
    runSectionsTwice(smooth, sections);
    for (let i = 0; i < row.length; i++) row[i] -= smooth[i];
    low.push(everyNth(smooth, step));
    high.push(everyNth(row, step));
  }
  const correlation = bestCorrelations(low);
  if (hasReference && live.length >= FEWEST_PEERS) for (const band of [low, high]) subtractMedian(band);

  const spread = <Item>(items: readonly Item[], absent: Item): Item[] => {
    let next = 0;
    return states.map((state) => (state === "live" ? items[next++] : absent));
  };
  return {
    states,
    amplitude: spread(low.map(robustDeviation), Number.NaN),
    noise: spread(high.map(robustDeviation), Number.NaN),
    correlation: spread(correlation, Number.NaN),
    signal: spread(low, new Float64Array(Math.ceil(rows[0].length / step))),
  };
}
