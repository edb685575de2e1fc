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

/** Writes seconds from `zero` as a date in UTC without its zone, to the microsecond, as MNE has it. */
function stampWriter(zero: Rational, separator: "T" | " "): (seconds: Rational) => string {
  const firstMinute = zero.div(60).floor();
  const intoMinute = zero.sub(60 * firstMinute);
  let [lastMinute, prefix] = [Number.NaN, ""];
  return (seconds) => {
    const exact = seconds.add(intoMinute);
    const whole = exact.floor();
    const fraction = exact.sub(whole).mul(MICROSECONDS).round();
    const second = fraction === MICROSECONDS ? whole + 1 : whole;
    const minute = Math.floor(second / 60);
    if (minute !== lastMinute) {
      lastMinute = minute;
      prefix = secondsToDate(60 * (firstMinute + minute))
        .slice(0, MINUTE_LENGTH)
        .replace("T", separator);
    }
    return `${prefix}:${`${second - 60 * minute}`.padStart(2, "0")}.${`${fraction % MICROSECONDS}`.padStart(6, "0")}`;
  };
}

export function writeStamp(since1970: Rational, separator: "T" | " "): string {
  return stampWriter(since1970, separator)(Rational.ZERO);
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
    write: stampWriter(zero, "T"),
    agrees: (exact, seen) =>
      exact
        .sub(seen)
        .abs()
        .mul(2 * MICROSECONDS)
        .le(1),
  };
}
