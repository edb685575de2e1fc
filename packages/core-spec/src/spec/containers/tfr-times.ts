import { badArgument } from "../../diagnostics/errors.js";
import { counted } from "../../diagnostics/phrases.js";
import type { Info } from "../info/info.js";
import { Rational, type RationalLike } from "../time/rational.js";
import { sampleToTime } from "../time/samples.js";

/** How far from its place a time may lie, in samples. It covers the rounding of sums of doubles. */
const TOLERANCE = 1e-4;
const FLOAT32_EPSILON = 2 ** -23;

/**
 * The start and the rate of data whose samples lie at `times`. MNE keeps such a list beside the info of the
 * recording, so its step may be any whole number of that info's samples. The rate is then divided by that number.
 */
export function axisOfTimes(
  times: ArrayLike<number>,
  { info, nTimes, tmin }: { info: Info; nTimes: number; tmin?: RationalLike },
): { info: Info; tmin: Rational } {
  const list = Array.from(times);
  if (list.length === 0 || !list.every(Number.isFinite))
    throw badArgument("Times are a list of finite numbers, in seconds.", "times");
  if (list.length !== nTimes)
    throw badArgument(`There are ${counted(list.length, "time")} for ${counted(nTimes, "sample")}.`, "times");

  const hertz = info.sfreq.toNumber();
  const [first, last] = [list[0], list[nTimes - 1]];
  const rounding = times instanceof Float32Array ? Math.max(-first, last) * FLOAT32_EPSILON : 0;
  const isNear = (a: number, b: number): boolean => Math.abs(a - b) <= TOLERANCE / hertz + rounding;
  const step = nTimes > 1 ? (last - first) / (nTimes - 1) : 1 / hertz;
  if (step <= 0) throw badArgument("The times must rise.", "times");
  const uneven = list.findIndex((time, i) => !isNear(time, first + i * step));
  if (uneven >= 0)
    throw badArgument(
      `The times are not evenly spaced, as ${list[uneven]} s at index ${uneven} shows.`,
      "times",
    );

  const factor = Math.max(1, Math.round(step * hertz));
  if (!isNear(last, first + ((nTimes - 1) * factor) / hertz)) {
    throw badArgument(
      `The times are ${Number(step.toPrecision(9))} s apart, which is no whole number of samples at ${hertz} Hz.`,
      "times",
      {
        goal: "use them",
        option: "sfreq",
        step: `give the info their rate, ${Number((1 / step).toPrecision(9))} Hz`,
      },
    );
  }
  if (tmin !== undefined && !isNear(Rational.from(tmin).toNumber(), first))
    throw badArgument(
      `The times start at ${first} s, and not at ${Rational.from(tmin).toNumber()} s.`,
      "tmin",
    );

  const sample = Math.round(first * hertz);
  const start = isNear(first, sample / hertz) ? sampleToTime(sample, info.sfreq) : first;
  return {
    info: factor === 1 ? info : info.with({ sfreq: info.sfreq.div(factor) }),
    tmin: Rational.from(tmin ?? start),
  };
}
