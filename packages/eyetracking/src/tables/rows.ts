// Which of a table's rows are samples.

import type { Range } from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import type { Layout, Sheet } from "./sheet.js";
import { periodOf } from "./timing.js";

/**
 * Where a table has nothing but gaze, a lost sample may be written as a row of empty cells. Skipping it as
 * a blank row would move all that follows. Its row is given as -1. Null when there is none.
 */
export function rowsWithBlanks(table: DelimitedText, text: string): number[] | null {
  const lineOf = (row: number): number => table.place(row).line ?? 0;
  if (table.length === 0 || lineOf(table.length - 1) - table.headerLine === table.length) return null;
  const lines = text.split(/\r\n?|\n/);
  const isEmptyRow = (line: string): boolean => line.includes(table.delimiter) && /^[\s,;|"]*$/.test(line);
  const rows: number[] = [];
  for (let row = 0, line = table.headerLine + 1; row < table.length; row++, line++) {
    for (; line < lineOf(row); line++) if (isEmptyRow(lines[line - 1])) rows.push(-1);
    rows.push(row);
  }
  return rows.length > table.length ? rows : null;
}

/** 1 for each row that has a number for gaze or for a pupil, even one that stands for a loss. */
export function rowsWithGaze(sheet: Sheet, { gaze, pupils }: Layout): Uint8Array {
  const mask = new Uint8Array(sheet.cells.length);
  for (const name of [...gaze.map(({ x }) => x), ...pupils.map(({ column }) => column)]) {
    const values = sheet.numbers(name) ?? [];
    for (let row = 0; row < values.length; row++) if (!Number.isNaN(values[row])) mask[row] = 1;
  }
  return mask;
}

/** The rows of a range for which a mask is 1. */
export function rowsIn(mask: Uint8Array, { start, stop }: Range): Int32Array {
  const rows = new Int32Array(stop - start);
  let count = 0;
  for (let row = start; row < stop; row++) if (mask[row]) rows[count++] = row;
  return rows.subarray(0, count);
}

/** Of some rows between two times, as many as there is room for samples: for each place, the nearest. */
function fitting(
  rows: Int32Array,
  times: Float64Array,
  from: number,
  to: number,
  period: number,
): Iterable<number> {
  const places = Math.round((to - from) / period) - 1;
  // The period is not exact, so a long loss may have a few rows more.
  if (rows.length <= 1.1 * places) return rows;
  const nearest = new Map<number, { row: number; distance: number }>();
  for (const row of rows) {
    const position = ((times[row] - from) / (to - from)) * (places + 1);
    const place = Math.round(position);
    const distance = Math.abs(position - place);
    if (place >= 1 && place <= places && !(distance >= (nearest.get(place)?.distance ?? 1)))
      nearest.set(place, { row, distance });
  }
  return [...nearest.values()].map(({ row }) => row);
}

/**
 * A row without gaze is a lost sample, or else an event or another sensor's reading between two samples. Where no
 * column tells which, it is a sample if the rows with gaze leave room for one.
 */
export function withoutRowsBetween(rows: Int32Array, times: Float64Array, hasGaze: Uint8Array): Int32Array {
  if (rows.every((row) => hasGaze[row] === 1)) return rows;
  const stampsOf = (some: Int32Array): Float64Array => Float64Array.from(some, (row) => times[row]);
  const [ofAll, ofGaze] = [rows, rows.filter((row) => hasGaze[row])].map((some) => periodOf(stampsOf(some)));
  if (!(ofGaze > 0)) return rows;
  // Where much is lost, the rows with gaze are several periods apart, and all rows together keep an even step.
  const even = rows.filter((row, i) => Math.abs((times[row] - times[rows[i - 1]]) / ofAll - 1) < 0.35).length;
  const period = even > 0.9 * rows.length ? ofAll : ofGaze;
  const kept = Uint8Array.from(hasGaze);
  for (let i = 0; i < rows.length; i++) {
    if (hasGaze[rows[i]]) continue;
    const start = i;
    while (i < rows.length && !hasGaze[rows[i]]) i++;
    const [first, last] = [times[rows[start]], times[rows[i - 1]]];
    const [before, after] = [times[rows[start - 1]], times[rows[i]]];
    const from = before ?? after - period * (1 + Math.round((after - first) / period));
    const to = after ?? before + period * (1 + Math.round((last - before) / period));
    for (const row of fitting(rows.subarray(start, i), times, from, to, period)) kept[row] = 1;
  }
  return rows.filter((row) => kept[row]);
}
