// MNE has only doubles, each a few roundings away from the fraction that it stands for.
import { EpochalError, Rational } from "@epochal/core-spec";
import { evidentFraction } from "@epochal/core-spec/plugin";

/** After decimation, the first time is a whole number of the original samples. */
const LARGEST_DECIMATION = 1000;
/** In samples. Times that were once float32 are this far off at most. */
const JITTER = 1e-2;

/** The time that a double stands for, on the grid of the rate or of a multiple of it if it lies there. */
export function evidentTime(seconds: number, sfreq: Rational): Rational {
  const position = seconds * sfreq.toNumber();
  for (let parts = 1; parts <= LARGEST_DECIMATION && Math.abs(position) < 2 ** 40; parts++) {
    const count = Math.round(position * parts);
    const time = (): Rational => Rational.of(count, parts).div(sfreq);
    if (Math.abs(count / parts - position) <= 1e-12 + 1e-14 * Math.abs(position)) return time();
    // Evoked data that came from FIF start at a float32.
    if (parts === 1 && Math.fround(time().toNumber()) === seconds) return time();
  }
  return evidentFraction(seconds);
}

/**
 * The rate of evenly spaced times. `stated` is the info's rate: MNE keeps that after decimation, but its
 * older versions and arrays that a user has wrapped have the rate before.
 */
export function rateOfTimes(times: ArrayLike<number>, stated: Rational): Rational {
  const last = times.length - 1;
  if (last < 1) return stated;
  const fits = (rate: Rational): boolean => {
    const hertz = rate.toNumber();
    for (let i = 1; i <= last; i++) if (!(Math.abs((times[i] - times[0]) * hertz - i) < JITTER)) return false;
    return true;
  };
  const measured = last / (times[last] - times[0]);
  if (measured > 0 && Number.isFinite(measured)) {
    const factor = Math.round(stated.toNumber() / measured);
    const decimated = stated.div(Number.isSafeInteger(factor) && factor > 0 ? factor : 1);
    const rounded = Number(measured.toPrecision(11));
    const own = Math.abs(rounded / measured - 1) < 1e-14 ? Rational.from(rounded) : evidentFraction(measured);
    const rate = [decimated, own].find(fits);
    if (rate) return rate;
  }
  throw new EpochalError("unsupported", "The times must rise in equal steps.", { field: "times" });
}
