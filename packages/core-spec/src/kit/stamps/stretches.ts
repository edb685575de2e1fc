// Where samples are missing. A long step alone does not show that: a row that came late is followed by rows that
// catch up. After a gap, all rows stay late.

import type { Range } from "../../spec/arrays/selection.js";
import { shortfall, steadyLag, usualPeriod } from "./steps.js";

/** The rows on each side of a step that may make up for it. */
const NEIGHBOURS = 16;
/** A step that jitter could have made is a gap only with this many plain steps on each side to show it. */
const WITNESSES = 6;
/** The rows that show the rate at one place. */
const BLOCK = 48;
/** Seconds. A buffer may hold samples back for this long. */
const LONGEST_DELAY = 2;
/** Seconds. No jitter leaves the stamps this late for good. */
const SURE_GAP = 0.5;

/** Whether the rows from `row` on are all later than those before it, by more than `least` beyond their periods. */
function staysLate(stamps: Float64Array, row: number, period: number, reach: number, least: number): boolean {
  let [before, after] = [0, stamps[row] - stamps[row - 1] - period];
  for (let k = 1; k < reach && after - before > least; k++) {
    if (row + k < stamps.length)
      after = Math.min(after, stamps[row + k] - stamps[row - 1] - (k + 1) * period);
    if (row > k) before = Math.max(before, stamps[row - 1 - k] - stamps[row - 1] + k * period);
  }
  return after - before > least;
}

/** The shortest and the longest period around a row. They differ from the usual one only where the rate changes. */
function localPeriods(
  stamps: Float64Array,
  lag: number,
  usual: number,
  jitter: number,
): (row: number) => readonly [number, number] {
  const size = Math.max(BLOCK, 4 * lag);
  const periods = new Float64Array(Math.ceil(stamps.length / size));
  const ofBlock = (wanted: number): number => {
    const block = Math.max(0, Math.min(periods.length - 1, wanted));
    const start = Math.max(0, Math.min(block * size, stamps.length - size - 1));
    periods[block] ||= usualPeriod(stamps.subarray(start, start + size + 1), lag) || usual;
    return Math.abs(periods[block] - usual) > 0.02 * usual + jitter / 4 ? periods[block] : usual;
  };
  return (row) => {
    const block = Math.floor(row / size);
    const [before, own, after] = [ofBlock(block - 1), ofBlock(block), ofBlock(block + 1)];
    return [Math.min(before, own, after), Math.max(before, own, after)];
  };
}

type GapTest = (row: number) => boolean;

/** For stamps that tell when each sample was taken. */
function gapInSamples(stamps: Float64Array, lag: number, usual: number): GapTest {
  const jitter = shortfall(stamps, usual, 1, 0.01);
  // Stamps that scatter around a clock show a single lost sample. Those that wander show only a step beyond their own.
  const scatters = shortfall(stamps, usual, 8, 0.01) < 1.5 * jitter;
  const periodAt = localPeriods(stamps, lag, usual, jitter);
  const reach = Math.max(NEIGHBOURS, lag);
  return (row) => {
    const [shortest, period] = periodAt(row);
    const noise = jitter * Math.max(1, period / usual);
    // Steps that wander are skewed: the longest is as many times the period as the period is of the shortest, squared.
    const longest = scatters ? period + 2.5 * noise : period / Math.max(0.4, 1 - noise / period) ** 2;
    const isPlain = (at: number): boolean => stamps[at] - stamps[at - 1] <= longest;
    if (isPlain(row)) {
      if (!scatters) return false;
      for (let at = row - WITNESSES; at <= row + WITNESSES; at++) if (!isPlain(at)) return false;
    }
    // Where the rate changes, the faster rows would seem to catch up.
    const rows = shortest < 0.85 * period ? Math.max(3, lag) : reach;
    return staysLate(stamps, row, period, rows, Math.max(0.25 * period, 0.8 * period - 1.5 * noise));
  };
}

/** For stamps that tell when samples arrived, chunk by chunk. */
function gapInArrivals(stamps: Float64Array, period: number): GapTest {
  const least = Math.max(0.5 * period, Math.min(SURE_GAP, shortfall(stamps, period, 1, 0)));
  const reach = Math.max(NEIGHBOURS, Math.ceil(LONGEST_DELAY / period));
  return (row) => staysLate(stamps, row, period, reach, least);
}

/** The usual time between rows, in the stamps' own unit, or NaN if they do not advance. Gaps and jitter do not move it. */
export function stampPeriod(stamps: Float64Array): number {
  return usualPeriod(stamps, steadyLag(stamps));
}

/** The first row from `from` on that is more than `longest` after the one before it, or -1. */
function longStep(stamps: Float64Array, from: number, longest: number): number {
  for (let row = from; row < stamps.length; row++) if (stamps[row] - stamps[row - 1] > longest) return row;
  return -1;
}

/** The runs of rows in which no sample is missing, and the usual period. */
export function findStretches(
  stamps: Float64Array,
  dejitter: boolean,
  leastGap: number,
): { rows: Range[]; period: number } {
  const lag = Math.max(steadyLag(stamps), dejitter ? Math.min(1024, stamps.length >> 4) : 0);
  const period = usualPeriod(stamps, lag);
  const rows: Range[] = [];
  let start = 0;
  if (period > 0) {
    const isGap = dejitter ? gapInArrivals(stamps, period) : gapInSamples(stamps, lag, period);
    const longest = Math.max(1.25 * period, leastGap);
    for (let row = longStep(stamps, 1, longest); row >= 0; row = longStep(stamps, row + 1, longest)) {
      if (!isGap(row)) continue;
      rows.push({ start, stop: row });
      start = row;
    }
  }
  rows.push({ start, stop: stamps.length });
  return { rows, period };
}
