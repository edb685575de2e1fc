import { EpochalError, Rational } from "@epochal/core-spec";
import { type DelimitedText, isMissingCell } from "@epochal/core-spec/csv";
import { quote } from "@epochal/core-spec/plugin";

/** How a file's onset cells relate to seconds from the annotations' time zero. */
export interface Clock {
  readonly origTime: string | null;
  readonly offset: Rational | null;
  /** Null when the cell holds no time. */
  read(table: DelimitedText, row: number, column: number, unit: Rational): Rational | null;
  write(onset: Rational): string;
  /** What the cell of an onset is read as, where that can be told without reading it. */
  rounded?(onset: Rational): Rational;
  /** Whether a cell that was read as `seen` may have been written from `exact`. */
  agrees(exact: Rational, seen: Rational): boolean;
}

export type Origin = Pick<Clock, "origTime" | "offset">;

const FRACTION = /^[+-]?\d+\/\d+$/;
/** A time span as pandas writes it. Only the days have a sign: `-1 days +23:59:58` is -2 s. */
const TIMEDELTA = /^(-?\d{1,6}) days? \+?(\d\d):([0-5]\d):([0-5]\d(?:\.\d{1,9})?)$/;

/** A numeral of 16 or 17 digits is a printed double, and stands for that: 0.3333333333333333 is 1/3. */
function fromNumeral(numeral: string): Rational {
  if (numeral.length < 17 || !numeral.includes(".")) return Rational.from(numeral);
  const digits = numeral.replace(/e.*|\D/gi, "").replace(/^0+/, "").length;
  const isDouble = (digits === 16 || digits === 17) && Number.isFinite(Number(numeral));
  return Rational.from(isDouble ? Number(numeral) : numeral);
}

/** A cell as a number, a fraction or a time span, or null when it is missing. */
export function readSeconds(table: DelimitedText, row: number, column: number): Rational | null {
  const cell = table.cell(row, column);
  if (isMissingCell(cell)) return null;
  const numeral = table.numeral(row, column);
  try {
    if (numeral !== null) return fromNumeral(numeral);
    if (FRACTION.test(cell)) return Rational.from(cell);
  } catch (error) {
    throw (error as EpochalError).at(table.place(row, column));
  }
  const [, days, hours, minutes, seconds] = TIMEDELTA.exec(cell) ?? [];
  if (seconds)
    return Rational.from(seconds).add(((Number(days) * 24 + Number(hours)) * 60 + Number(minutes)) * 60);
  const reason = `${quote(cell)} is not a time. Write seconds, such as 2.5 or 1/512, or for an onset a date such as 2002-12-03T19:01:10.72.`;
  throw new EpochalError("bad-time", reason, table.place(row, column));
}

/** The nearest double, with digits enough to give it back. */
export function writeSeconds(time: Rational): string {
  const seconds = time.toNumber();
  if (!Number.isFinite(seconds)) return time.toFixed(0);
  const shortest = String(seconds);
  // By chance, a recurring decimal's double may be short. At full length it is read as a double.
  const isChance = shortest.length > 13 && shortest.length < 22 && !fromNumeral(shortest).equals(time);
  return isChance && Rational.from(seconds).equals(time) ? seconds.toPrecision(17) : shortest;
}

/** Whether two numbers agree in the 15 digits that a spreadsheet keeps. */
export function nearlyEqual(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= 1e-14 * Math.abs(a);
}

/** Cells in seconds, which are `shift` more than the onsets. */
export function secondsClock(origin: Origin, shift = Rational.ZERO): Clock {
  return {
    ...origin,
    read: (table, row, column, unit) => readSeconds(table, row, column)?.mul(unit).sub(shift) ?? null,
    write: (onset) => writeSeconds(onset.add(shift)),
    agrees: (exact, seen) => nearlyEqual(exact.add(shift).toNumber(), seen.add(shift).toNumber()),
  };
}
