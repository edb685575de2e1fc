import { EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { Rational, type RationalLike } from "./rational.js";

/** An ISO 8601 date and time, or a `Date`. A string without a zone is UTC, whatever the machine's zone. */
export type DateLike = string | Date;

/** The start of an acquisition: a date, POSIX seconds, or MNE's pair of POSIX seconds and microseconds. */
export type OriginDate = DateLike | number | readonly [seconds: number, microseconds: number];

const STAMP =
  /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?)? ?(?:[Zz]|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?$/;
const NANOSECONDS = 1_000_000_000;
const MICROSECONDS = 1_000_000;
/** The years 1 to 9999, which Python's `datetime` holds. */
const FIRST_SECOND = -62_135_596_800;
const LAST_SECOND = 253_402_300_799;

/** Exact seconds since 1970-01-01 UTC. */
export function dateToSeconds(date: DateLike): Rational {
  if (date instanceof Date && !Number.isNaN(date.getTime())) return Rational.of(date.getTime(), 1000);
  const [, day, minute = "00:00", second = "00", decimals = "0", sign, zoneHours = 0, zoneMinutes = 0] =
    (typeof date === "string" && STAMP.exec(date.trim())) || [];
  const whole = `${day}T${minute}:${second}.000Z`;
  const milliseconds = Date.parse(whole);
  // Date.parse turns 30 February into a day in March.
  if (Number.isNaN(milliseconds) || new Date(milliseconds).toISOString() !== whole) {
    throw new EpochalError("bad-date", `${quote(date)} is not a date such as "2002-12-03T19:01:10.720100Z".`);
  }
  const zone = (sign === "-" ? -60 : 60) * (Number(zoneHours) * 60 + Number(zoneMinutes));
  return Rational.from(`0.${decimals}`).add(milliseconds / 1000 - zone);
}

/**
 * The date at `seconds` since 1970-01-01 UTC in its wire form, `2002-12-03T19:01:10.720100Z`. It is
 * rounded to nanoseconds, and has nine decimals where six would lose something.
 */
export function secondsToDate(seconds: RationalLike): string {
  const exact = Rational.from(seconds);
  const nanoseconds = exact.sub(exact.floor()).mul(NANOSECONDS).round();
  const whole = exact.floor() + Math.floor(nanoseconds / NANOSECONDS);
  if (whole < FIRST_SECOND || whole > LAST_SECOND) {
    throw new EpochalError("bad-date", `${whole} s from 1970 is outside the years 1 to 9999.`);
  }
  const decimals = `${nanoseconds % NANOSECONDS}`.padStart(9, "0").replace(/000$/, "");
  return `${new Date(whole * 1000).toISOString().slice(0, 19)}.${decimals}Z`;
}

/** A date in its wire form. */
export function toDate(date: DateLike): string {
  return secondsToDate(dateToSeconds(date));
}

/** An origin in its wire form. Seconds are rounded to microseconds, which is all that a double holds of them. */
export function toOriginDate(origin: OriginDate): string {
  if (typeof origin === "number" && Number.isFinite(origin)) {
    const whole = Math.trunc(origin);
    const microseconds = Rational.fromBinary((origin - whole) * MICROSECONDS).round();
    return secondsToDate(Rational.of(microseconds, MICROSECONDS).add(whole));
  }
  if (Array.isArray(origin) && origin.length === 2 && origin.every(Number.isSafeInteger))
    return secondsToDate(Rational.of(origin[1], MICROSECONDS).add(origin[0]));
  return toDate(origin as DateLike);
}
