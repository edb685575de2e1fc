// From a table's time column to the grid of its recording.

import { EpochalError, type NoticeOptions, type Place, type RationalLike } from "@epochal/core-spec";
import {
  badArgument,
  counted,
  fitStampGrid,
  type StampGrid,
  stampPeriod,
  toRate,
} from "@epochal/core-spec/plugin";
import { TICKS_PER_SECOND, type TimeUnit } from "./units.js";

/** Trackers' rates in hertz. The range is narrower than the step from one unit to the next, so it settles the unit. */
const [SLOWEST, FASTEST] = [15, 5000];
const LONGEST_SECONDS = 7 * 24 * 3600;

/** The usual step of a time column, in its own unit. In a few rows that are out of order, it shows once they are sorted. */
export function periodOf(times: Float64Array): number {
  return stampPeriod(times) || stampPeriod(times.toSorted());
}

export interface TimeOptions {
  readonly sfreq?: RationalLike;
  readonly unit?: TimeUnit;
}

/** How much of the time column makes a second. */
export function ticksOf(times: Float64Array, { sfreq, unit }: TimeOptions): number {
  const period = periodOf(times);
  const stated = sfreq === undefined ? null : toRate(sfreq).toNumber();
  if (Number.isNaN(period)) {
    if (stated) return TICKS_PER_SECOND[unit ?? "s"];
    throw badArgument("The time column does not show the sampling rate, so state it in hertz.", "sfreq");
  }
  // Where the rate varies, the usual step may be far from the mean one.
  const steps = [period, (times[times.length - 1] - times[0]) / (times.length - 1)];
  const fits = (ticks: number): boolean =>
    stated
      ? steps.some((step) => Math.abs(ticks / step / stated - 1) < 0.05)
      : unit !== undefined || (ticks / period >= SLOWEST * 0.9 && ticks / period <= FASTEST);
  const ticks = (unit ? [TICKS_PER_SECOND[unit]] : Object.values(TICKS_PER_SECOND)).find(fits);
  if (ticks) return ticks;
  // A column that counts the samples says nothing against a stated rate.
  if (stated && !unit && period === 1) return stated;
  const advance = `The time advances by ${Number(period.toPrecision(4))}${unit ? ` ${unit}` : ""} a row`;
  if (stated) throw badArgument(`${advance}, which does not fit ${stated} Hz.`, "sfreq");
  throw badArgument(`${advance}.`, "timeUnit", { goal: "state its unit", option: "timeUnit" });
}

export interface Timing {
  readonly grid: StampGrid;
  /** A value of the time column as a stamp of the grid. */
  stampOf(time: number): number;
}

export interface TimingOptions extends NoticeOptions {
  readonly ticks: number;
  readonly sfreq?: RationalLike;
  /** A rate that is kept unless the stamps drift away from it. */
  readonly nominal?: RationalLike;
  readonly leastGap?: number;
  placeOf(row: number): Place;
}

const inMilliseconds = (seconds: number): string => `${Number((1000 * seconds).toPrecision(3))} ms`;

function report(grid: StampGrid, stamps: Float64Array, { placeOf, onNotice }: TimingOptions): void {
  if (grid.order) {
    const early = [...stamps.keys()].filter((row) => stamps[row] < stamps[row - 1]);
    const most = early.reduce((most, row) => Math.max(most, stamps[row - 1] - stamps[row]), 0);
    const message = `The time goes back in ${counted(early.length, "row")}, by up to ${inMilliseconds(most)}. The samples were put in order of time.`;
    onNotice?.({
      code: "stamps-reordered",
      message,
      facts: { count: early.length },
      place: placeOf(early[0]),
    });
  }
  if (!grid.keepsRows) {
    const message = `The time stamps are uneven: on a straight clock, samples would be up to ${inMilliseconds(grid.error)} from their stamps. They were resampled to ${grid.sfreq.toNumber()} Hz.`;
    onNotice?.({ code: "stamps-resampled", message, facts: { error: grid.error } });
  }
}

/** Turns times into seconds from the first, so that large ones lose no digits. Returns a row that is too far off, or -1. */
function toStamps(times: Float64Array, ticks: number): number {
  const first = times[0];
  for (let row = 0; row < times.length; row++) {
    const stamp = (times[row] - first) / ticks;
    if (Math.abs(stamp) > LONGEST_SECONDS) return row;
    times[row] = stamp;
  }
  return -1;
}

/** The grid for the samples of one recording, with a notice for what had to be done to them. It takes the array over. */
export function timingOf(stamps: Float64Array, options: TimingOptions): Timing {
  const { ticks, sfreq, nominal, leastGap } = options;
  const [first] = stamps;
  const far = toStamps(stamps, ticks);
  if (far >= 0) throw new EpochalError("limit-exceeded", "The times span over a week.", options.placeOf(far));
  let grid = fitStampGrid(stamps, { sfreq: sfreq ?? nominal, leastGap });
  if (!grid.keepsRows && sfreq === undefined && nominal !== undefined)
    grid = fitStampGrid(stamps, { nominal });
  report(grid, stamps, options);
  return { grid, stampOf: (time) => (time - first) / ticks };
}
