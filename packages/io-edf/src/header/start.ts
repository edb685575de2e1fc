// The start of a recording, which the header states to the second, in two places.
import { dateToSeconds, type NoticeOptions, type Rational, secondsToDate } from "@epochal/core-spec";
import { quote, toDate, unlessInvalid } from "@epochal/core-spec/plugin";
import type { FileFields } from "./layout.js";

const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
const TRIPLE = /^(\d\d?) *\D *(\d\d?) *\D *(\d\d?)$/;
/** A two-digit year stands for 1985 to 2084. */
const FIRST_YEAR = 1985;
const PLACEHOLDER_DATE = "01.01.85";
/** EDFlib, and so pyedflib, refuses an earlier `Startdate`. Such a date is withheld, and put in a subfield of ours. */
export const EARLIEST_YEAR = 1970;
export const EARLY_DATE = /(?:^| )start=(\d\d-[A-Z]{3}-\d{4})(?= |$)/;

const twoDigits = (value: string | number): string => String(value).padStart(2, "0");

/** `02-AUG-1951` as `1951-08-02`, or null when it is no date of the years 1 to 9999. */
export function decodeLongDate(text: string | undefined): string | null {
  const [, day, month, year] = /^(\d\d?)-([A-Z]{3})-(\d{4})$/.exec(text?.toUpperCase() ?? "") ?? [];
  const date = `${year}-${twoDigits(MONTHS.indexOf(month) + 1)}-${twoDigits(day)}`;
  return unlessInvalid(() => toDate(date)) ? date : null;
}

export function encodeLongDate(date: string): string {
  return `${date.slice(8, 10)}-${MONTHS[Number(date.slice(5, 7)) - 1]}-${date.slice(0, 4)}`;
}

/** Seconds since 1970, taking the local time for UTC. Null when the date is withheld, or is no date. */
export function decodeStart(
  { recording, startDate, startTime }: FileFields,
  { onNotice }: NoticeOptions,
): Rational | null {
  const stated = /^Startdate (\S+)/i.exec(recording)?.[1];
  const isWithheld = stated === "X" && startDate === PLACEHOLDER_DATE;
  const long = decodeLongDate(isWithheld ? EARLY_DATE.exec(recording)?.[1] : stated);
  if (isWithheld && !long) return null;
  const [, day, month, year] = TRIPLE.exec(startDate) ?? [];
  const fullYear = FIRST_YEAR + ((Number(year) + 2000 - FIRST_YEAR) % 100);
  const short = `${fullYear}-${twoDigits(month)}-${twoDigits(day)}`;
  const time = TRIPLE.exec(startTime)?.slice(1).map(twoDigits).join(":");
  const start = unlessInvalid(() => dateToSeconds(`${long ?? short}T${time}`));
  const place = { field: "start date" };
  if (!start) {
    const message = `${quote(`${startDate} ${startTime}`)} is no date and time, so the recording has none.`;
    onNotice?.({ code: "date-ignored", message, place });
  } else if (long && year && startDate !== PLACEHOLDER_DATE && long.slice(2) !== short.slice(2)) {
    const message = `The header has two dates, ${quote(startDate)} and ${quote(stated)}. The second was taken.`;
    onNotice?.({ code: "file-repaired", message, place });
  }
  return start;
}

export interface StartFields {
  /** What follows `Startdate`. */
  readonly longDate: string;
  /** The subfield for a date that is too early for that place. */
  readonly earlyDate?: string;
  readonly startDate: string;
  readonly startTime: string;
}

/** The fields for a whole second since 1970, or for a withheld date. */
export function encodeStart(seconds: number | null): StartFields {
  const withheld = { longDate: "X", startDate: PLACEHOLDER_DATE };
  if (seconds === null) return { ...withheld, startTime: "00.00.00" };
  const stamp = secondsToDate(seconds);
  const [year, month, day] = stamp.slice(0, 10).split("-");
  const startTime = stamp.slice(11, 19).replaceAll(":", ".");
  return Number(year) < EARLIEST_YEAR
    ? { ...withheld, earlyDate: `start=${encodeLongDate(stamp)}`, startTime }
    : { longDate: encodeLongDate(stamp), startDate: `${day}.${month}.${year.slice(2)}`, startTime };
}
