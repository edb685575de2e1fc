import type { Notice } from "@epochal/core-spec";
import { headText, quote, toDate, unlessInvalid } from "@epochal/core-spec/plugin";

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** The date of a `DATE: Wed Aug 20 06:55:27 2014` line. It has no zone, so it is taken as UTC. */
export function dateIn(preamble: readonly string[], notify: (notice: Notice) => void): string | null {
  const text = preamble
    .find((line) => line.startsWith("DATE:"))
    ?.slice("DATE:".length)
    .trim();
  if (!text) return null;
  const [, month = "", day = "", time, year] =
    /^\w+ (\w{3}) +(\d+) (\d\d:\d\d:\d\d) (\d{4})$/.exec(text) ?? [];
  const number = `${MONTHS.indexOf(month.toLowerCase()) + 1}`;
  const date = unlessInvalid(() =>
    toDate(`${year}-${number.padStart(2, "0")}-${day.padStart(2, "0")}T${time}Z`),
  );
  if (!date)
    notify({ code: "date-ignored", message: `${quote(text)} is not a date, so the recording has none.` });
  return date;
}

/** The tracker's own format starts with its maker's name. European Data Format files start with a 0. */
export function isBinaryEyelink(head: Uint8Array): boolean {
  return headText(head.subarray(0, 16)).startsWith("SR_RESEARCH");
}

export function looksLikeAsc(head: Uint8Array): boolean {
  return /^(?:\*\* (?:CONVERTED FROM|TYPE: EDF_FILE|VERSION: EYELINK)|MSG[ \t]+\d+[.,]?\d*[ \t]|START[ \t]+[\d.,]+[ \t]+(?:LEFT|RIGHT))/m.test(
    headText(head),
  );
}
