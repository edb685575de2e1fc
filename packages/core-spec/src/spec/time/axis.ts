import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Keys } from "../../diagnostics/options/declared.js";
import type { Range } from "../arrays/selection.js";
import { Rational, type RationalLike } from "./rational.js";
import { checkRounding, type Rounding, sampleToTime, timeToSample } from "./samples.js";

/** Evenly spaced times. `tmin` need not lie on the grid of whole samples from time 0. */
export interface TimeAxis {
  readonly tmin: Rational;
  readonly sfreq: Rational;
  readonly nTimes: number;
}

export interface TimeWindow extends NoticeOptions {
  /** Seconds. Each goes to its nearest sample. Left out or null, it is that edge of the data. */
  readonly tmin?: RationalLike | null;
  readonly tmax?: RationalLike | null;
  /** Whether the sample at `tmax` is included. */
  readonly includeTmax?: boolean;
}

export const TIME_WINDOW: Keys<TimeWindow> = { tmin: "nullable", tmax: "nullable", includeTmax: true };

export function timeAtIndex({ tmin, sfreq }: TimeAxis, index: number): Rational {
  return tmin.add(sampleToTime(index, sfreq));
}

/** The index for a time. It may lie outside the axis. */
export function indexAtTime(axis: TimeAxis, time: RationalLike, rounding: Rounding = "nearest"): number {
  checkRounding(rounding);
  const { tmin, sfreq } = axis;
  const firstSample = tmin.mul(sfreq);
  // On the grid, ties go the same way wherever the axis starts.
  if (firstSample.isInteger) return timeToSample(time, sfreq, rounding) - firstSample.toNumber();
  const elapsed = Rational.from(time).sub(tmin);
  const nearest = timeToSample(elapsed, sfreq);
  return timeAtIndex(axis, nearest).toNumber() === time ? nearest : timeToSample(elapsed, sfreq, rounding);
}

/** The indices in a window. One that reaches outside is cut with a notice; one that holds nothing is an error. */
export function rangeOfWindow(axis: TimeAxis, { tmin, tmax, includeTmax, onNotice }: TimeWindow): Range {
  const first = tmin === undefined || tmin === null ? 0 : indexAtTime(axis, tmin);
  const last = tmax === undefined || tmax === null ? axis.nTimes : indexAtTime(axis, tmax);
  const start = Math.max(0, first);
  const stop = Math.min(axis.nTimes, includeTmax ? last + 1 : last);
  if (start < stop && first >= 0 && last <= axis.nTimes) return { start, stop };
  const seconds = (index: number): number => Number(timeAtIndex(axis, index).toNumber().toPrecision(9));
  const window = `${seconds(first)} to ${seconds(last)} s`;
  const data = `the data run from ${seconds(0)} to ${seconds(axis.nTimes - 1)} s`;
  if (start >= stop) throw badArgument(`The window ${window} holds no sample: ${data}.`);
  onNotice?.({ code: "window-clipped", message: `The window ${window} was cut, as ${data}.` });
  return { start, stop };
}
