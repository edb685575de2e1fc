import { dateToSeconds, Rational, secondsToDate } from "@epochal/core-spec";
import { unlessInvalid } from "@epochal/core-spec/plugin";
import { INT32_MAX } from "./codes.js";

/** Seconds since 1970, and microseconds. */
export type Stamp = readonly [number, number];

export const NO_DATE: Stamp = [0, INT32_MAX];
const MICROSECONDS = 1_000_000;
const JULIAN_DAY_OF_1970 = 2_440_588;
const DAY = 86_400;

function dateOrNull(seconds: Rational): string | null {
  return unlessInvalid(() => secondsToDate(seconds));
}

export function isNoDate([seconds, microseconds]: readonly number[]): boolean {
  return seconds === NO_DATE[0] && microseconds === NO_DATE[1];
}

/** The date of a stamp, or null when it is none. Older files have only the seconds, perhaps with a fraction. */
export function dateOfStamp(stamp: readonly number[]): string | null {
  const [seconds, microseconds = 0] = stamp;
  if (isNoDate(stamp) || !Number.isFinite(seconds + microseconds)) return null;
  const whole = Math.floor(seconds);
  const rest = Math.round((seconds - whole) * MICROSECONDS + microseconds);
  return dateOrNull(Rational.of(rest, MICROSECONDS).add(whole));
}

export function stampOfDate(date: string): Stamp {
  const seconds = dateToSeconds(date);
  return [seconds.floor(), seconds.sub(seconds.floor()).mul(MICROSECONDS).floor()];
}

/** `1980-05-17`, or null for a day outside the years 1 to 9999. */
export function dateOfJulianDay(day: number): string | null {
  return dateOrNull(Rational.from(day - JULIAN_DAY_OF_1970).mul(DAY))?.slice(0, 10) ?? null;
}

export function julianDayOfDate(date: string): number {
  return dateToSeconds(date).div(DAY).floor() + JULIAN_DAY_OF_1970;
}
