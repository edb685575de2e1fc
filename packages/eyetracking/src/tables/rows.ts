// Which of a table's rows are samples.

import type { Range } from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import { type Layout, type Sheet, valuesAt } from "./sheet.js";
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

function markNumbers(values: Float64Array, mask: Uint8Array): void {
  for (let row = mask.indexOf(0); row >= 0 && row < values.length; row++)
    if (!Number.isNaN(values[row])) mask[row] = 1;
}

/** 1 for each row that has a number for gaze or for a pupil, even one that stands for a loss. */
export function rowsWithGaze(sheet: Sheet, { gaze, pupils }: Layout): Uint8Array {
  const mask = new Uint8Array(sheet.cells.length);
  const names = [...gaze.map(({ x }) => x), ...pupils.map(({ column }) => column)];
  if (names.some((name) => sheet.isWhole(name))) return mask.fill(1);
  for (const name of names) markNumbers(sheet.numbers(name) ?? new Float64Array(), mask);
  return mask;
}

/** The rows of a range for which a mask is 1. */
export function rowsIn(mask: Uint8Array, { start, stop }: Range): Int32Array {
  const rows = new Int32Array(stop - start);
  let count = 0;
  for (let row = start; row < stop; row++) if (mask[row]) rows[count++] = row;
  return rows.subarray(0, count);
}

/** Of some rows between two times, those for which there is no room. Each place of a sample goes to the nearest row. */
function surplus(
  rows: Int32Array,
  times: Float64Array,
  from: number,
  to: number,
  period: number,
): Iterable<number> {
  const places = Math.round((to - from) / period) - 1;
  // The period is not exact, so a long loss may have a few rows more.
  if (rows.length <= 1.1 * places) return [];
  const nearest = new Map<number, { row: number; distance: number }>();
  for (const row of rows) {
    const position = ((times[row] - from) / (to - from)) * (places + 1);
    const place = Math.round(position);
    const distance = Math.abs(position - place);
    if (place >= 1 && place <= places && !(distance >= (nearest.get(place)?.distance ?? 1)))
      nearest.set(place, { row, distance });
  }
  const kept = new Set([...nearest.values()].map(({ row }) => row));
  return rows.filter((row) => !kept.has(row));
}

/** The period of the samples among some rows, or NaN. */
function samplePeriod(rows: Int32Array, times: Float64Array, hasGaze: Uint8Array): number {
  const all = valuesAt(times, rows);
  const period = periodOf(all);
  let even = 0;
  for (let i = 1; i < all.length; i++) if (Math.abs(all[i] - all[i - 1] - period) < 0.35 * period) even++;
  // Where much is lost, the rows with gaze are several periods apart, and all rows together keep an even step.
  if (even > 0.9 * all.length) return period;
  let count = 0;
  for (let i = 0; i < all.length; i++) if (hasGaze[rows[i]]) all[count++] = all[i];
  return periodOf(all.subarray(0, count));
}

/**
 * A row without gaze is a lost sample, or else an event or another sensor's reading between two samples. Where no
 * column tells which, it is a sample if the rows with gaze leave room for one. These are the others.
 */
export function rowsBetween(rows: Int32Array, times: Float64Array, hasGaze: Uint8Array): number[] {
  const period = hasGaze.includes(0) ? samplePeriod(rows, times, hasGaze) : Number.NaN;
  const between: number[] = [];
  for (let i = 0; period > 0 && i < rows.length; i++) {
    if (hasGaze[rows[i]]) continue;
    const start = i;
    while (i < rows.length && !hasGaze[rows[i]]) i++;
    const [first, last] = [times[rows[start]], times[rows[i - 1]]];
    if (start === 0 && i === rows.length) break;
    const [before, after] = [
      start > 0 ? times[rows[start - 1]] : null,
      i < rows.length ? times[rows[i]] : null,
    ];
    const from = before ?? Number(after) - period * (1 + Math.round((Number(after) - first) / period));
    const to = after ?? from + period * (1 + Math.round((last - from) / period));
    for (const row of surplus(rows.subarray(start, i), times, from, to, period)) between.push(row);
  }
  return between;
}
