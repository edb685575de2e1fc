import { badArgument } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import type { Range } from "../arrays/selection.js";
import { Rational, type RationalLike } from "./rational.js";

/** `nearest` sends a tie to the even sample. */
export type Rounding = "nearest" | "floor";

export function checkRounding(rounding: Rounding): void {
  if (rounding === "nearest" || rounding === "floor") return;
  const problem =
    typeof rounding === "string"
      ? `Rounding is "nearest" or "floor", not ${quote(rounding)}.`
      : `Rounding is "nearest" or "floor". They stand for MNE's "useRounding" of true and false.`;
  throw badArgument(problem, "rounding");
}

/** A sampling rate in hertz, checked to be positive. */
export function toRate(value: RationalLike): Rational {
  const rate = Rational.from(value);
  if (rate.sign <= 0) throw badArgument(`A sampling rate must be above 0 Hz, not ${rate}.`, "sfreq");
  return rate;
}

/** The time of a sample, in seconds from sample 0. */
export function sampleToTime(sample: number, sfreq: RationalLike): Rational {
  return Rational.of(sample).div(toRate(sfreq));
}

/**
 * The time of the sample that `time` equals as a double, or else `time` itself. This recovers the exact
 * time from `sample / sfreq` worked out in floating point.
 */
export function snapToSample(time: Rational, sfreq: Rational): Rational {
  const seconds = time.toNumber();
  const hertz = sfreq.toNumber();
  const sample = Math.round(seconds * hertz);
  if (!(Math.abs(seconds * hertz - sample) <= Math.abs(sample) * 2 ** -50) || !Number.isSafeInteger(sample)) {
    return time;
  }
  // A whole rate that is a multiple of the denominator: the time is on a sample already.
  if (typeof sfreq.p === "number" && sfreq.q === 1 && Number.isInteger(hertz / Number(time.q))) return time;
  const exact = Rational.of(sample).div(sfreq);
  return exact.toNumber() === seconds || sample / hertz === seconds ? exact : time;
}

/**
 * The sample for a time in seconds from sample 0. This is the one place where a time becomes a sample.
 * A number that equals a sample's time as a double gives that sample under either rounding.
 */
export function timeToSample(
  time: RationalLike,
  sfreq: RationalLike,
  rounding: Rounding = "nearest",
): number {
  checkRounding(rounding);
  const rate = toRate(sfreq);
  const exact = typeof time === "number" ? snapToSample(Rational.from(time), rate) : Rational.from(time);
  const position = exact.mul(rate);
  const sample = rounding === "floor" ? position.floor() : position.round();
  if (!Number.isSafeInteger(sample)) throw badArgument(`${quote(exact)} s lies beyond any sample number.`);
  return sample;
}

/** The samples that a span covers: each end goes to its nearest sample. An instant covers none. */
export function spanToSamples(
  { onset, duration }: { readonly onset: Rational; readonly duration: Rational | null },
  sfreq: RationalLike,
): Range {
  const start = timeToSample(onset, sfreq);
  return { start, stop: duration === null ? start : timeToSample(onset.add(duration), sfreq) };
}
