// Scans the lines of a table for src/tables/cells/scanner.ts. Numbers go straight into their columns. For all else
// it leaves a note: where a column's text changes, a word where a number should be, and a blank or a short line.
import { readDecimal } from "./decimal";

const LF: u32 = 10;
const CR: u32 = 13;
const SPACE: u32 = 32;
const QUOTE: u32 = 34;

/**
 * A column's record is four integers: its kind, where its numbers go, and the start and length of its last text.
 * For a column that is not wanted, the second is how many more such columns follow it.
 */
const RECORD: usize = 16;
const NUMBER = 1;
const TEXT = 2;
const MESSAGE = 4;

/** A note is five integers: its kind, the row, the column, and the start and end of the cell. */
const NOTE: usize = 20;
const NEW_TEXT = 0;
const WORD = 1;
const BLANK_LINE = 2;
const SHORT_ROW = 3;

let delimiter: u32 = 0;
let mark: u32 = 0;
let prefix: usize = 0;
let prefixLength: usize = 0;
let notes: usize = 0;
let rows = 0;

export function configure(delimiterCode: u32, markCode: u32, prefixAt: usize, length: usize): void {
  delimiter = delimiterCode;
  mark = markCode;
  prefix = prefixAt;
  prefixLength = length;
}

/** The rows of the last scan. */
export function rowCount(): i32 {
  return rows;
}

/** Where its notes end. */
export function notesEnd(): usize {
  return notes;
}

/** Whether any of the last scan's numbers at this place is NaN. */
export function hasMissing(numbers: usize): bool {
  let missing = f64x2.splat(0);
  for (let row = 0; row < rows; row += 2) {
    const at = numbers + (usize(row) << 3);
    const pair = row + 1 < rows ? v128.load(at) : v128.load64_zero(at);
    missing = v128.or(missing, f64x2.ne(pair, pair));
  }
  return v128.any_true(missing);
}

function note(kind: i32, column: i32, start: usize, end: usize): void {
  store<i32>(notes, kind);
  store<i32>(notes, rows, 4);
  store<i32>(notes, column, 8);
  store<usize>(notes, start, 12);
  store<usize>(notes, end, 16);
  notes += NOTE;
}

// @inline
function same(a: usize, b: usize, length: usize): bool {
  let equal: usize = 0;
  for (let run = 16; run === 16 && equal < length; equal += usize(run))
    run = ctz(~i8x16.bitmask(i8x16.eq(v128.load(a + equal), v128.load(b + equal))));
  return equal >= length;
}

/** A bit for each of sixteen bytes that is this one. */
// @inline
function bitsOf(bytes: v128, code: u32): i32 {
  return i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(i8(code))));
}

// @inline
function endsCell(code: u32): bool {
  return code === delimiter || code === LF || code === CR;
}

/** The first `stop` or line ending from `from` on. */
// @inline
function seek(from: usize, stop: u32): usize {
  let at = from - 16;
  let found = 0;
  while (found === 0) {
    at += 16;
    const bytes = v128.load(at);
    const ends = v128.or(i8x16.eq(bytes, i8x16.splat(i8(LF))), i8x16.eq(bytes, i8x16.splat(i8(CR))));
    found = i8x16.bitmask(v128.or(ends, i8x16.eq(bytes, i8x16.splat(i8(stop)))));
  }
  return at + usize(ctz(found));
}

function setText(record: usize, column: i32, start: usize, end: usize): void {
  if (end - start === load<usize>(record, 12) && same(start, load<usize>(record, 8), end - start)) return;
  store<usize>(record, start, 8);
  store<usize>(record, end - start, 12);
  note(NEW_TEXT, column, start, end);
}

/** Takes a cell of any form, and returns its end, or 0 if it is unusual. A kind of -1 is past the last column. */
function takeCell(from: usize, record: usize, column: i32, kind: i32): usize {
  const mayBeMessage = kind > 0 && (kind & MESSAGE) !== 0;
  const isMessage = mayBeMessage && same(from, prefix, prefixLength);
  const isQuoted = u32(load<u8>(from)) === QUOTE;
  let start = from + usize(isQuoted);
  let end = seek(start, isQuoted ? QUOTE : isMessage ? LF : delimiter);
  const after = end + usize(isQuoted);
  if (isQuoted && (u32(load<u8>(end)) !== QUOTE || !endsCell(load<u8>(after)))) return 0;
  // Runs of spaces and tabs are one delimiter, which is left to the general parser.
  if (delimiter === SPACE && (end === start || seek(start, 9) < end)) return 0;
  while (start < end && u32(load<u8>(start)) <= SPACE) start++;
  while (
    end > start &&
    (u32(load<u8>(end - 1)) <= SPACE || (isMessage && u32(load<u8>(end - 1)) === delimiter))
  )
    end--;
  if (kind < 0) return end > start ? 0 : after;
  if (mayBeMessage && !isMessage && same(start, prefix, prefixLength)) return 0;
  if (kind & (TEXT | MESSAGE)) setText(record, column, start, mayBeMessage && !isMessage ? start : end);
  if (!(kind & NUMBER)) return after;
  const isRead = readDecimal(start, mark, load<usize>(record, 4) + (usize(rows) << 3)) === end;
  if (!isRead && !isMessage) note(WORD, column, start, end);
  return after;
}

/** The end of a line of nothing but empty cells, or 0. */
function blankEnd(from: usize): usize {
  let at = from;
  for (let code = u32(load<u8>(at)); code !== LF && code !== CR; code = load<u8>(++at))
    if (code > SPACE && code !== delimiter && code !== QUOTE) return 0;
  return at;
}

/** Takes a row's cells, and returns its line ending, or 0. */
// @inline
function takeRow(from: usize, records: usize, width: i32): usize {
  let at = from;
  let column = 0;
  if (delimiter !== SPACE) {
    // Most tables start with plain numbers, for which this loop does the least. Locals are quicker than globals.
    const between = delimiter;
    const point = mark;
    const offset = usize(rows) << 3;
    for (let record = records; column < width && load<i32>(record) === NUMBER; record += RECORD) {
      const end = readDecimal(at, point, load<usize>(record, 4) + offset);
      const code = u32(load<u8>(end));
      if (code !== between) {
        if (column + 1 === width && (code === LF || code === CR)) return end;
        break;
      }
      at = end + 1;
      column++;
    }
  }
  for (; ; at++) {
    const record = records + usize(column) * RECORD;
    const kind = column < width ? load<i32>(record) : -1;
    if (kind === 0 && delimiter !== SPACE) {
      // Passes over the unwanted cells up to the last of them, or to one with a quote or the line's end.
      const last = column + load<i32>(record, 4);
      for (let block = at, stops = 0; stops === 0 && column < last; block += 16) {
        const bytes = v128.load(block);
        stops = bitsOf(bytes, LF) | bitsOf(bytes, CR) | bitsOf(bytes, QUOTE);
        let ends = bitsOf(bytes, delimiter) & ((stops & -stops) - 1);
        for (; ends !== 0 && column < last; ends &= ends - 1, column++) at = block + usize(ctz(ends)) + 1;
      }
    }
    const start = at;
    let isDone = false;
    if (kind === NUMBER) {
      at = readDecimal(at, mark, load<usize>(record, 4) + (usize(rows) << 3));
      isDone = endsCell(load<u8>(at)) && (at > start || delimiter !== SPACE);
    } else if (kind === 0 && u32(load<u8>(at)) !== QUOTE && delimiter !== SPACE) {
      if (u32(load<u8>(at)) !== delimiter) at = seek(at, delimiter);
      isDone = true;
    } else if (kind === TEXT && u32(load<u8>(at)) !== QUOTE && delimiter !== SPACE) {
      at = seek(at, delimiter);
      isDone = at - start === load<usize>(record, 12) && same(start, load<usize>(record, 8), at - start);
    }
    if (!isDone) at = takeCell(start, record, column, kind);
    column++;
    if (at === 0 || u32(load<u8>(at)) !== delimiter) break;
  }
  if (column < width) note(SHORT_ROW, column, 0, 0);
  for (; column < width; column++) {
    const record = records + usize(column) * RECORD;
    if (load<i32>(record) & NUMBER)
      store<u64>(load<usize>(record, 4) + (usize(rows) << 3), 0x7ff8000000000000);
    if (load<i32>(record) > NUMBER) setText(record, column, from, from);
  }
  return at;
}

/**
 * Scans whole lines, until `end`, or `mostRows`, or notes that pass `notesLimit`. Returns where to go on, or 0 if a line
 * is unusual. Sixteen bytes after `end` must be readable, and one row's notes must fit after the limit.
 */
export function scan(
  from: usize,
  end: usize,
  records: usize,
  width: i32,
  mostRows: i32,
  notesAt: usize,
  notesLimit: usize,
): usize {
  notes = notesAt;
  rows = 0;
  for (let column = 0; column < width; column++) store<i32>(records + usize(column) * RECORD, -1, 12);
  let at = from;
  while (at < end && rows < mostRows && notes < notesLimit) {
    let ending = blankEnd(at);
    if (ending) note(BLANK_LINE, 0, at, ending);
    else {
      ending = takeRow(at, records, width);
      if (ending === 0) return 0;
      rows++;
    }
    at = ending + (u32(load<u16>(ending)) === (CR | (LF << 8)) && ending + 1 < end ? 2 : 1);
  }
  return at;
}
