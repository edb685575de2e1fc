import { firstIndexWhere } from "../../spec/arrays/search.js";
import type { Range } from "../../spec/arrays/selection.js";
import { Rational } from "../../spec/time/rational.js";

/** Rows among which no sample is missing, and the samples of the grid that they cover. */
export interface StampStretch {
  readonly rows: Range;
  readonly samples: Range;
}

/** Evenly spaced samples for rows that each have a time stamp. Stamps and errors are in seconds. */
export interface StampGrid {
  /** Samples per second. */
  readonly sfreq: Rational;
  /** The samples from the first row to the last, with those in gaps. */
  readonly nTimes: number;
  /** The rows in order of time, if they were not. Put your data in this order: all rows below are counted in it. */
  readonly order: Uint32Array | null;
  /** The stretches, in order. */
  readonly stretches: readonly StampStretch[];
  /** The samples that are missing between stretches. */
  readonly gaps: readonly Range[];
  /** Whether each row is one sample, as it is. Otherwise the rows must be resampled. */
  readonly keepsRows: boolean;
  /** The largest distance of a stamp from the straight clock. Without `keepsRows`, it is the error that resampling avoids. */
  readonly error: number;
  /** The root mean square of those distances. */
  readonly jitter: number;
  /** With `dejitter`, how far the stamps slowly stray from a straight line: where the clock follows them, and where not. */
  readonly wander: { readonly followed: number; readonly left: number };
  /** When a row was sampled: its stamp, or with `dejitter` its time on the fitted line. */
  stampOfRow(row: number): number;
  /** The stamp at a sample. It may be a fraction, or lie outside the grid. */
  stampOfSample(sample: number): number;
  /** The onset of an event with this stamp, in seconds from sample 0. It may lie outside the grid. */
  timeOf(stamp: number): Rational;
}

export type GridClock = Pick<StampGrid, "stampOfRow" | "stampOfSample" | "timeOf">;

/** Seconds. Stamps are written with six decimals, so one that is this near a sample is on it. */
const ON_SAMPLE = 1e-6;

function exactTime(seconds: number, sfreq: Rational): Rational {
  const rate = sfreq.toNumber();
  const sample = Math.round(seconds * rate);
  if (Math.abs(seconds - sample / rate) < ON_SAMPLE) return Rational.of(sample).div(sfreq);
  return Rational.of(BigInt(Math.round(seconds * 1e7)), 1e7);
}

/** The grid runs on the stamps' own clock, from `origin`. */
export function straightClock(stamps: Float64Array, origin: number, sfreq: Rational): GridClock {
  const rate = sfreq.toNumber();
  return {
    stampOfRow: (row) => stamps[row],
    stampOfSample: (sample) => origin + sample / rate,
    timeOf: (stamp) => exactTime(stamp - origin, sfreq),
  };
}

/** A stretch whose first row was sampled at `start`, and each further one a `period` later. */
export interface FittedStretch extends StampStretch {
  readonly start: number;
  readonly period: number;
}

/** Each stretch has its own line, so an event stays with its sample whatever the rate of the grid. */
export function fittedClock(stretches: readonly FittedStretch[], sfreq: Rational): GridClock {
  // Each gap is a piece too, from the last sample before it to the first one after it.
  const knots = stretches.flatMap(({ samples, start, period }) => [
    { sample: samples.start, stamp: start },
    { sample: samples.stop - 1, stamp: start + (samples.stop - 1 - samples.start) * period },
  ]);
  const convert = (from: "sample" | "stamp", to: "sample" | "stamp", value: number): number => {
    const next = firstIndexWhere(knots.length, (k) => knots[k][from] > value);
    const [before, after] = [knots[next - 1], knots[next]];
    if (before && after)
      return before[to] + ((value - before[from]) / (after[from] - before[from])) * (after[to] - before[to]);
    const [end, { period }] = [before ?? after, stretches[before ? stretches.length - 1 : 0]];
    return end[to] + (value - end[from]) * (to === "stamp" ? period : 1 / period);
  };
  return {
    stampOfRow(row) {
      const last = stretches.length - 1;
      const { rows, start, period } = stretches[firstIndexWhere(last, (k) => stretches[k].rows.stop > row)];
      return start + (row - rows.start) * period;
    },
    stampOfSample: (sample) => convert("sample", "stamp", sample),
    timeOf: (stamp) => exactTime(convert("stamp", "sample", stamp) / sfreq.toNumber(), sfreq),
  };
}
