import { meaningOf } from "./columns.js";

export const TICKS_PER_SECOND = { s: 1, ms: 1e3, us: 1e6, ns: 1e9 };
/** The unit of a table's time column. @useDeclaredType */
export type TimeUnit = keyof typeof TICKS_PER_SECOND;

/** The unit of time that a column's name, or a sidecar's `Units`, states. */
export function timeUnitIn(text: string): TimeUnit | undefined {
  // In a wrong encoding, the µ of µs becomes other signs, which would leave plain seconds.
  const { unit = "" } = meaningOf(text.replace(/(?<=[[(])[^\w\s]+s(?=[\])])/, "us"));
  return Object.hasOwn(TICKS_PER_SECOND, unit) ? (unit as TimeUnit) : undefined;
}
