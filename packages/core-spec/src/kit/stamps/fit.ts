import { badArgument } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { median } from "../../spec/arrays/median.js";
import type { Rational, RationalLike } from "../../spec/time/rational.js";
import { toRate } from "../../spec/time/samples.js";
import { distanceFrom, type Line, lineThrough, roundestRate, sharedPeriod, startOf } from "./clock.js";
import { evenGrid } from "./even.js";
import { fittedClock, type StampGrid, type StampStretch, straightClock } from "./grid.js";
import { findStretches } from "./stretches.js";
import { followWander } from "./wander.js";

export interface StampGridOptions {
  /** The rate that the grid must have. The default is the one that the stamps show. */
  readonly sfreq?: RationalLike;
  /** The rate that the file states. It is taken if the stamps agree with it, or show no rate. */
  readonly nominal?: RationalLike;
  /**
   * True when the device samples evenly and the stamps only tell when its samples arrived, as in Lab Streaming
   * Layer. Rows then always stay as they are and in their order, and each stretch gets a line of its own.
   * The default is false: each stamp is the truth.
   */
  readonly dejitter?: boolean;
  /**
   * With `dejitter`, the share of itself by which the rate may wander for the clock to follow the stamps. A stretch
   * in which it wanders more keeps its straight line. The default is 0.
   */
  readonly wander?: number;
  /** Seconds. A shorter step is no gap, for a file that shows in another way that no sample is missing. The default is 0. */
  readonly leastGap?: number;
}

const FIT_STAMP_GRID: Declared<StampGridOptions> = {
  of: "fitStampGrid",
  keys: { sfreq: true, nominal: true, dejitter: true, wander: true, leastGap: true },
};

type Layout = Omit<StampGrid, "order" | "gaps" | "nTimes" | "wander"> & Partial<Pick<StampGrid, "wander">>;

/** A stretch needs this many rows to show a period of its own. */
const OWN_PERIOD = 1000;

/** Each stretch starts on the sample nearest to its first row, with at least one sample missing before it. */
function placeRows(lines: readonly Line[], period: number): StampStretch[] {
  const origin = startOf(lines[0], period);
  let free = 0;
  return lines.map((line) => {
    const start = Math.max(free, Math.round((startOf(line, period) - origin) / period));
    free = start + line.count + 1;
    return { rows: line.rows, samples: { start, stop: start + line.count } };
  });
}

function dejittered(
  stamps: Float64Array,
  lines: readonly Line[],
  period: number,
  sfreq: Rational,
  limit: number,
): Layout {
  const stretches = placeRows(lines, period).map((stretch, k) => {
    const { count, rowStamp, rowRow } = lines[k];
    const own = count >= OWN_PERIOD && rowStamp > 0 ? rowStamp / rowRow : period;
    return { ...stretch, start: startOf(lines[k], own), period: own };
  });
  const { pieces, wander } = followWander(stamps, stretches, limit);
  const starts = pieces.map(({ start }) => start);
  const { most, rms } = distanceFrom(stamps, pieces, starts, (k) => pieces[k].period);
  const clock = fittedClock(pieces, sfreq);
  return { sfreq, stretches, keepsRows: true, error: most, jitter: rms, wander, ...clock };
}

/** The rows as they are, at this rate. They fit if each is within a period of its stamp, also counted from the first. */
function asTheyAre(stamps: Float64Array, lines: readonly Line[], sfreq: Rational): Layout {
  const period = 1 / sfreq.toNumber();
  const stretches = placeRows(lines, period);
  const from = (origin: number): { most: number; rms: number } => {
    const starts = stretches.map(({ samples }) => origin + samples.start * period);
    return distanceFrom(stamps, lines, starts, () => period);
  };
  const [fitted, fromFirst] = [startOf(lines[0], period), from(stamps[0])];
  const fromFitted = Math.abs(fitted - stamps[0]) > period / 4 ? from(fitted) : fromFirst;
  const [origin, { most, rms }] =
    fromFitted.most < fromFirst.most ? [fitted, fromFitted] : [stamps[0], fromFirst];
  const keepsRows = fromFirst.most <= period * (1 + 1e-6);
  return { sfreq, stretches, keepsRows, error: most, jitter: rms, ...straightClock(stamps, origin, sfreq) };
}

/** Least squares may leave a few rows too far off. This is the middle of the rates that leave none, if there are any. */
function rateForAll(stamps: Float64Array, stretches: readonly StampStretch[]): Rational | null {
  let [low, high] = [0, Number.POSITIVE_INFINITY];
  for (const { rows, samples } of stretches) {
    for (let row = Math.max(1, rows.start); row < rows.stop && low < high; row++) {
      const [sample, time] = [samples.start + row - rows.start, stamps[row] - stamps[0]];
      low = Math.max(low, (sample - 1) / time);
      high = Math.min(high, (sample + 1) / time);
    }
  }
  return low < high && Number.isFinite(high) ? roundestRate((low + high) / 2, (1 - low / high) / 4) : null;
}

/** The rate to resample to: the mean one, or that of the fastest part if the rate changes, so that no detail is lost. */
function resamplingRate(stamps: Float64Array, lines: readonly Line[], mean: number): number {
  const size = 128;
  const periods: number[] = [];
  for (const { rows } of lines)
    for (let row = rows.start; row + size < rows.stop; row += size)
      periods.push((stamps[row + size] - stamps[row]) / size);
  const fast = Float64Array.from(periods).sort()[Math.floor(periods.length / 10)];
  return 1 / (fast > 0 && fast < 0.9 * mean ? median(periods.filter((period) => period < 1.1 * fast)) : mean);
}

function resampled(stamps: Float64Array, unfit: Layout, sfreq: Rational): Layout {
  const rate = sfreq.toNumber();
  const sampleOf = (row: number): number => Math.round((stamps[row] - stamps[0]) * rate);
  let free = 0;
  const stretches = unfit.stretches.map(({ rows }) => {
    const start = Math.max(free, sampleOf(rows.start));
    free = Math.max(start, sampleOf(rows.stop - 1) + 1);
    return { rows, samples: { start, stop: free } };
  });
  return { ...unfit, sfreq, stretches, ...straightClock(stamps, stamps[0], sfreq) };
}

function layOut(
  stamps: Float64Array,
  { dejitter = false, wander = 0, leastGap = 0, ...rates }: StampGridOptions,
): Layout {
  const [given, nominal] = [rates.sfreq, rates.nominal].map((rate) =>
    rate === undefined ? null : toRate(rate),
  );
  const found = findStretches(stamps, dejitter, leastGap);
  const usual = found.period || 1 / Number(given ?? nominal ?? Number.NaN);
  if (Number.isNaN(usual)) throw badArgument("The time stamps do not show the sampling rate.", "sfreq");
  const lines = found.rows.map((rows) => lineThrough(stamps, rows));
  const { period, rms, reach } = sharedPeriod(stamps, lines, usual);
  // A rounder rate may move the last sample by as much as the stamps scatter, up to a small part of a period.
  const slack = Math.max(1e-6, Math.min((3 * rms) / period, dejitter ? 0.02 : 0.25)) / reach;
  const isNominal = nominal && Math.abs(nominal.toNumber() * period - 1) <= slack;
  const sfreq = given ?? (isNominal ? nominal : roundestRate(1 / period, slack));
  if (dejitter) return dejittered(stamps, lines, period, sfreq, wander);

  const straight = asTheyAre(stamps, lines, sfreq);
  if (straight.keepsRows || !found.period) return { ...straight, keepsRows: true };
  if (given) return resampled(stamps, straight, given);
  for (const other of [roundestRate(1 / period, slack / 100), rateForAll(stamps, straight.stretches)]) {
    const layout = other && asTheyAre(stamps, lines, other);
    if (layout?.keepsRows) return layout;
  }
  const rate = resamplingRate(stamps, lines, period);
  const isNear = nominal && Math.abs(nominal.toNumber() / rate - 1) < 0.02;
  return resampled(stamps, straight, isNear ? nominal : roundestRate(rate, 0.01));
}

/** False too where a stamp is NaN. */
function areInOrder(stamps: Float64Array): boolean {
  for (let row = 1; row < stamps.length; row++) if (!(stamps[row] >= stamps[row - 1])) return false;
  return true;
}

/** The rows in order of time. Rows with one stamp keep their order. */
function orderOf(stamps: Float64Array): Uint32Array {
  // An array's sort is quick on what is nearly sorted, and a typed array's is not.
  return Uint32Array.from(Array.from(stamps.keys()).sort((a, b) => stamps[a] - stamps[b]));
}

/**
 * Finds the grid for rows with these stamps, which are finite and in seconds. A gap is found only where samples
 * are missing. Rows stay as they are if a straight clock puts each within one period of its stamp. Either way,
 * `stampedSource` gives the samples. Nothing is reported: word your notices from the grid's fields.
 */
export function fitStampGrid(stamps: Float64Array, options: StampGridOptions = {}): StampGrid {
  options = takeOptions(options, FIT_STAMP_GRID);
  const even = options.dejitter ? null : evenGrid(stamps, options.sfreq ?? options.nominal);
  if (even) return even;
  const isInOrder = areInOrder(stamps);
  const extremes = isInOrder ? Float64Array.of(stamps[0], stamps[stamps.length - 1]) : stamps;
  if (!extremes.every(Number.isFinite))
    throw badArgument("A grid needs at least one time stamp, and each must be a finite number.");
  const order = options.dejitter || isInOrder ? null : orderOf(stamps);
  const layout = layOut(order ? stamps.map((_, row) => stamps[order[row]]) : stamps, options);
  const covered = layout.stretches.map(({ samples }) => samples);
  const gaps = covered.slice(1).map(({ start }, k) => ({ start: covered[k].stop, stop: start }));
  return {
    wander: { followed: 0, left: 0 },
    ...layout,
    order,
    nTimes: covered[covered.length - 1].stop,
    gaps: gaps.filter(({ start, stop }) => stop > start),
  };
}
