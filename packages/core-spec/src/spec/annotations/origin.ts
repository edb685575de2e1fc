import { EpochalError } from "../../diagnostics/errors.js";
import { dateToSeconds } from "../time/dates.js";
import { Rational } from "../time/rational.js";

/** Where a time zero lies. With neither field, it is the first sample of whatever it is attached to. */
export interface Origin {
  /** The start of the acquisition. */
  readonly origTime: string | null;
  /** Seconds from the start of the acquisition to time zero. Never null when there is a date. */
  readonly offset: Rational | null;
}

/** What to add to a time counted from `from` to count it from `to`. */
export function shiftBetween(from: Origin, to: Origin): Rational {
  if (from.offset === null || to.offset === null) return Rational.ZERO;
  const offsets = from.offset.sub(to.offset);
  if (from.origTime === null || to.origTime === null) return offsets;
  return offsets.add(dateToSeconds(from.origTime).sub(dateToSeconds(to.origTime)));
}

/** Time zero in seconds since 1970. */
export function zeroSince1970({ origTime, offset }: Origin): Rational {
  if (origTime === null) {
    throw new EpochalError("no-origin", "These annotations have no date, so their times are seconds only.");
  }
  return dateToSeconds(origTime).add(offset ?? 0);
}
