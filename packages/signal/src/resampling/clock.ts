// A resampled recording starts at the same instant, but its first sample gets a whole number at the new rate. So all
// its samples lie a little off the times that their numbers give. Events that count at another rate need to know.
import { type Info, Rational, type Raw } from "@epochal/core-spec";
import { isJsonObject, unlessInvalid } from "@epochal/core-spec/plugin";

/** The seconds by which each sample was recorded later than its number over the rate. */
export function clockShift({ foreign: { signal } }: Info): Rational {
  const stated = isJsonObject(signal) && signal.clock_shift;
  return (typeof stated === "string" && unlessInvalid(() => Rational.from(stated))) || Rational.ZERO;
}

/** The info of `raw` after resampling, with the shift that its new first sample leaves. */
export function withClockShift(info: Info, firstSample: number, raw: Raw): Info {
  const shift = raw.firstTime.add(clockShift(raw.info)).sub(Rational.of(firstSample).div(info.sfreq));
  const { signal: _, ...others } = info.foreign;
  const own = shift.sign === 0 ? null : { signal: { clock_shift: shift.toString() } };
  return info.with({ foreign: { ...others, ...own } });
}
