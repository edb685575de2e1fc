// Onsets as dates. A file has many in each minute, so the calendar is consulted once for each minute.
import { dateToSeconds, type EpochalError, Rational, secondsToDate } from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import { type Clock, type Origin, secondsClock } from "./times.js";

const MICROSECONDS = 1_000_000;
/** The length of `2002-12-03T19:01`. */
const MINUTE_LENGTH = 16;
/** A date without a zone, to the microsecond at most. */
const USUAL_STAMP = /^.{10}[T ]\d\d:\d\d:[0-5]\d(?:\.\d{1,6})?$/;

export function isStamp(cell: string): boolean {
  return cell[4] === "-" && /^\d{4}-\d/.test(cell);
}

/** The microseconds in `seconds` after `start`, to the nearest and ties to even, or NaN if doubles cannot work that out. */
function microsecondsOf({ p, q }: Rational, start: number): number {
  if (typeof p !== "number" || typeof q !== "number") return Number.NaN;
  const whole = Math.floor(p / q);
  const scaled = (p - whole * q) * MICROSECONDS;
  if (Math.abs(p) > 2 ** 52 || Math.abs(whole) > 2 ** 32 || q > 2 ** 32) return Number.NaN;
  const fraction = Math.floor(scaled / q);
  const below = start + whole * MICROSECONDS + fraction;
  const twice = 2 * (scaled - fraction * q);
  return twice > q || (twice === q && below % 2 !== 0) ? below + 1 : below;
}

/** Writes seconds from `zero` as a date in UTC without its zone, to the microsecond, as MNE has it. */
function stampWriter(zero: Rational, separator: "T" | " "): Required<Pick<Clock, "write" | "rounded">> {
  const firstMinute = zero.div(60).floor();
  const intoMinute = zero.sub(60 * firstMinute);
  const scaled = intoMinute.mul(MICROSECONDS);
  const start = scaled.isInteger ? scaled.toNumber() : Number.NaN;
  let [lastMinute, prefix] = [Number.NaN, ""];

  /** `fraction` may be a whole second. */
  function stamp(whole: number, fraction: number): string {
    const second = fraction === MICROSECONDS ? whole + 1 : whole;
    const minute = Math.floor(second / 60);
    if (minute !== lastMinute) {
      lastMinute = minute;
      prefix = secondsToDate(60 * (firstMinute + minute))
        .slice(0, MINUTE_LENGTH)
        .replace("T", separator);
    }
    return `${prefix}:${`${100 + second - 60 * minute}`.slice(1)}.${`${MICROSECONDS + fraction}`.slice(1)}`;
  }

  function partsOf(seconds: Rational): [whole: number, fraction: number] {
    const count = microsecondsOf(seconds, start);
    const second = Math.floor(count / MICROSECONDS);
    if (!Number.isNaN(count)) return [second, count - second * MICROSECONDS];
    const exact = seconds.add(intoMinute);
    const whole = exact.floor();
    return [whole, exact.sub(whole).mul(MICROSECONDS).round()];
  }

  return {
    write: (seconds) => stamp(...partsOf(seconds)),
    rounded(seconds) {
      if (!Number.isNaN(start) && MICROSECONDS % Number(seconds.q) === 0) return seconds;
      const count = microsecondsOf(seconds, start);
      if (!Number.isNaN(count)) return Rational.of(count - start, MICROSECONDS);
      const [whole, fraction] = partsOf(seconds);
      return Rational.of(fraction, MICROSECONDS).add(whole).sub(intoMinute);
    },
  };
}

export function writeStamp(since1970: Rational, separator: "T" | " "): string {
  return stampWriter(since1970, separator).write(Rational.ZERO);
}

/** Reads a date as seconds from `zero`. */
function stampReader(zero: Rational): (cell: string) => Rational {
  let [lastMinute, start] = ["none", Rational.ZERO];
  return (cell) => {
    if (!USUAL_STAMP.test(cell)) return dateToSeconds(cell).sub(zero);
    if (!cell.startsWith(lastMinute)) {
      start = dateToSeconds(cell.slice(0, MINUTE_LENGTH)).sub(zero);
      lastMinute = cell.slice(0, MINUTE_LENGTH);
    }
    return start.add(
      Rational.of(Math.round(Number(cell.slice(MINUTE_LENGTH + 1)) * MICROSECONDS), MICROSECONDS),
    );
  };
}

/** The earliest and the latest date of a column that has some, in seconds since 1970. */
export function stampRange(table: DelimitedText, column: number): [Rational, Rational] {
  const cells = table.cells(column);
  const stamps = cells.filter(isStamp);
  // Dates of one form are in the order of their text.
  const isUniform = stamps.every((cell) => cell[10] === stamps[0][10] && USUAL_STAMP.test(cell));
  if (isUniform) stamps.sort();
  const times = (isUniform ? [stamps[0], stamps[stamps.length - 1]] : stamps).map((cell) => {
    try {
      return dateToSeconds(cell);
    } catch (error) {
      throw (error as EpochalError).at(table.place(cells.indexOf(cell), column));
    }
  });
  return [times.reduce((a, b) => Rational.min(a, b)), times.reduce((a, b) => Rational.max(a, b))];
}

/** Cells as dates, in which time zero is 1970 when there is no date. A plain number is seconds from time zero. */
export function stampClock(origin: Origin): Clock {
  const zero =
    origin.origTime === null ? Rational.ZERO : dateToSeconds(origin.origTime).add(origin.offset ?? 0);
  const [seconds, readStamp] = [secondsClock(origin), stampReader(zero)];
  return {
    ...origin,
    read(table, row, column, unit) {
      const cell = table.cell(row, column);
      if (!isStamp(cell)) return seconds.read(table, row, column, unit);
      try {
        return readStamp(cell);
      } catch (error) {
        throw (error as EpochalError).at(table.place(row, column));
      }
    },
    // With a space in place of the T, a spreadsheet takes the cell for a date and saves it without its decimals.
    ...stampWriter(zero, "T"),
    agrees: (exact, seen) =>
      exact
        .sub(seen)
        .abs()
        .mul(2 * MICROSECONDS)
        .le(1),
  };
}
