// The exact times behind the float32 seconds that FIF stores.
import { Rational, sampleToTime } from "@epochal/core-spec";

const MICROSECOND = 1e-6;

/** The samples that times are expected to lie on. */
export interface Grid {
  readonly sfreq: Rational;
  /** The time of the recording's first sample. The default is 0. */
  readonly firstTime?: number;
}

/** What a time may have become in MNE, which keeps microseconds. A tie can go either way. */
function inMicroseconds(seconds: number): number[] {
  return [-1e-3, 1e-3].map((nudge) => Math.round(seconds * 1e6 + nudge) / 1e6);
}

/** The time of the sample that is stored as this float32, or null when there is none. */
function sampleStoredAs(stored: number, { sfreq, firstTime = 0 }: Grid, slack = 0): Rational | null {
  const hertz = sfreq.toNumber();
  const sample = Math.round(stored * hertz);
  if (!Number.isSafeInteger(sample)) return null;
  const seconds = sample / hertz;
  const fits = (time: number): boolean =>
    Math.fround(time - slack) <= stored && stored <= Math.fround(time + slack);
  const found =
    fits(seconds) ||
    inMicroseconds(seconds).some(fits) ||
    inMicroseconds(seconds - firstTime).some((time) => fits(time + firstTime));
  return found ? sampleToTime(sample, sfreq) : null;
}

/** How many samples lie between a float32 and the next. Over 1, several samples are stored as the same time. */
export function samplesPerStep(stored: number, { sfreq }: Grid): number {
  return 2 ** (Math.floor(Math.log2(Math.abs(stored))) - 23) * sfreq.toNumber();
}

/** The fraction with the smallest denominator that rounds to a float32, by descent of the Stern-Brocot tree. */
export function simplestStoredAs(stored: number): Rational {
  if (Number.isInteger(stored) || Math.abs(stored) < 2 ** -24) return Rational.fromBinary(stored);
  if (stored < 0) return simplestStoredAs(-stored).neg();
  let [p0, q0, p1, q1] = [1, 0, Math.floor(stored), 1];
  for (let [larger, smaller] = [1, stored - p1]; ; [larger, smaller] = [smaller, larger % smaller]) {
    const run = Math.round((larger - (larger % smaller)) / smaller);
    const fits = (steps: number): boolean => Math.fround((p0 + steps * p1) / (q0 + steps * q1)) === stored;
    if (fits(run)) {
      let [outside, inside] = [0, run];
      while (inside - outside > 1) {
        const middle = Math.floor((outside + inside) / 2);
        if (fits(middle)) inside = middle;
        else outside = middle;
      }
      return Rational.of(p0 + inside * p1, q0 + inside * q1);
    }
    [p0, q0, p1, q1] = [p1, q1, p0 + run * p1, q0 + run * q1];
  }
}

/** A float32 tells any two decimals of six digits apart, so one that fits is what somebody typed. */
function asTyped(stored: number): Rational {
  const decimal = stored.toPrecision(6);
  return Math.fround(Number(decimal)) === stored ? Rational.from(decimal) : Rational.fromBinary(stored);
}

/** The time that is stored as a float32: on its sample if one fits, and otherwise where it is. */
export function timeStoredAs(stored: number, grid: Grid | null): Rational {
  return grid ? (sampleStoredAs(stored, grid) ?? asTyped(stored)) : simplestStoredAs(stored);
}

/** The same for the end of a span, which MNE works out from an onset and a duration that are both rounded. */
export function endStoredAs(stored: number, onset: Rational, grid: Grid | null): Rational {
  const onSample = grid && onset.mul(grid.sfreq).isInteger;
  return (onSample && sampleStoredAs(stored, grid, MICROSECOND)) || timeStoredAs(stored, grid);
}
