import { type Range, Rational, type RationalLike } from "@epochal/core-spec";
import { badArgument, snapToSample } from "@epochal/core-spec/plugin";

/** The first and the last time, in seconds, both included. Null is that edge of the data. */
export type BaselineWindow = readonly [RationalLike | null, RationalLike | null];

/** Evenly spaced times. */
interface Axis {
  readonly tmin: Rational;
  readonly sfreq: Rational;
  readonly nTimes: number;
}

export function checkWindow(window: BaselineWindow): BaselineWindow {
  if (Array.isArray(window) && window.length === 2) return window;
  throw badArgument("A baseline is [start, end] in seconds, where null is the edge of the data.", "baseline");
}

/** The samples that lie between two times, ends included. They may lie outside the axis. */
export function samplesBetween(
  { tmin, sfreq }: Omit<Axis, "nTimes">,
  first: Rational,
  last: Rational,
): Range {
  const position = (time: Rational): Rational => {
    const exact = snapToSample(time, sfreq).sub(tmin).mul(sfreq);
    const nearest = Rational.of(exact.round());
    return tmin.add(nearest.div(sfreq)).toNumber() === time.toNumber() ? nearest : exact;
  };
  return { start: position(first).ceil(), stop: position(last).floor() + 1 };
}

/** A window's times and samples. As in MNE, it may overhang the data by one sample's time, and no more. */
export function resolveWindow(
  axis: Axis,
  window: BaselineWindow,
): { times: [Rational, Rational]; range: Range } {
  const [start, end] = checkWindow(window);
  const step = Rational.ONE.div(axis.sfreq);
  const tmax = axis.tmin.add(step.mul(axis.nTimes - 1));
  const [first, last] = [Rational.from(start ?? axis.tmin), Rational.from(end ?? tmax)];
  const refuse = (fault: string): never => {
    const [a, b, c, d] = [first, last, axis.tmin, tmax].map((time) => Number(time.toNumber().toPrecision(9)));
    throw badArgument(`The baseline ${a} to ${b} s ${fault}: the data run from ${c} to ${d} s.`, "baseline");
  };
  if (first.gt(last)) refuse("ends before it starts");
  if (first.lt(axis.tmin.sub(step)) || last.gt(tmax.add(step))) refuse("reaches outside");
  const between = samplesBetween(axis, first, last);
  const range = { start: Math.max(0, between.start), stop: Math.min(axis.nTimes, between.stop) };
  if (range.start >= range.stop) refuse("holds no sample");
  if (start === null && end !== null && range.stop === 1 && axis.nTimes > 1)
    refuse("is a single sample (state both ends if that is meant)");
  return { times: [first, last], range };
}
