// The start of a recording, which the header states to the second, in two places.
import { dateToSeconds, type Rational, secondsToDate } from "@epochal/core-spec";
import { unlessInvalid } from "@epochal/core-spec/plugin";
import type { FileFields } from "./layout.js";

const MONTHS = ["JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC"];
const TRIPLE = /^(\d\d?) *\D *(\d\d?) *\D *(\d\d?)$/;
/** A two-digit year stands for 1985 to 2084. */
const FIRST_YEAR = 1985;
const PLACEHOLDER_DATE = "01.01.85";

const twoDigits = (value: string | number): string => String(value).padStart(2, "0");

/** `02-AUG-1951` as `1951-08-02`, or null when it is no date. */
export function decodeLongDate(text: string | undefined): string | null {
  const [, day, month, year] = /^(\d\d?)-([A-Z]{3})-(\d{4})$/.exec(text?.toUpperCase() ?? "") ?? [];
  const date = `${year}-${twoDigits(MONTHS.indexOf(month) + 1)}-${twoDigits(day)}`;
  return unlessInvalid(() => dateToSeconds(date)) ? date : null;
}

export function encodeLongDate(date: string): string {
  return `${date.slice(8, 10)}-${MONTHS[Number(date.slice(5, 7)) - 1]}-${date.slice(0, 4)}`;
}

/** Seconds since 1970, taking the local time for UTC. Null when the date is withheld; undefined when it is no date. */
export function decodeStart({ recording, startDate, startTime }: FileFields): Rational | null | undefined {
  const stated = /^Startdate (\S+)/i.exec(recording)?.[1];
  if (stated === "X" && startDate === PLACEHOLDER_DATE) return null;
  const [, day, month, year] = TRIPLE.exec(startDate) ?? [];
  const fullYear = FIRST_YEAR + ((Number(year) + 2000 - FIRST_YEAR) % 100);
  const date = decodeLongDate(stated) ?? `${fullYear}-${twoDigits(month)}-${twoDigits(day)}`;
  const time = TRIPLE.exec(startTime)?.slice(1).map(twoDigits).join(":");
  return unlessInvalid(() => dateToSeconds(`${date}T${time}`)) ?? undefined;
}

/** The fields for a whole second since 1970, or for a withheld date. `longDate` goes after `Startdate`. */
export function encodeStart(seconds: number | null): {
  longDate: string;
  startDate: string;
  startTime: string;
} {
  if (seconds === null) return { longDate: "X", startDate: PLACEHOLDER_DATE, startTime: "00.00.00" };
  const stamp = secondsToDate(seconds);
  const [year, month, day] = stamp.slice(0, 10).split("-");
  const fits = Number(year) >= FIRST_YEAR && Number(year) < FIRST_YEAR + 100;
  return {
    longDate: encodeLongDate(stamp),
    startDate: fits ? `${day}.${month}.${year.slice(2)}` : PLACEHOLDER_DATE,
    startTime: stamp.slice(11, 19).replaceAll(":", "."),
  };
}
