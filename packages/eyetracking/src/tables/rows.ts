// Which of a table's rows are samples. Each function gives the row of each sample, or null when all are.

import type { DelimitedText } from "@epochal/core-spec/csv";
import { median } from "@epochal/core-spec/plugin";

/**
 * Where a table has nothing but gaze, a lost sample may be written as a row of empty cells. Skipping it as
 * a blank row would move all that follows. Its row is given as -1.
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

/**
 * Tobii's exports, among others, give each event a row between two samples. Such a row has no gaze, and its
 * neighbours are one period apart where those of a lost sample are two.
 */
export function rowsWithoutEvents(times: Float64Array, hasGaze: (row: number) => boolean): number[] | null {
  const twoPeriods = median(times.subarray(2).map((time, i) => time - times[i]));
  const rows: number[] = [];
  for (let row = 0; row < times.length; row++) {
    const span = times[row + 1] - times[rows[rows.length - 1]];
    if (hasGaze(row) || !(span >= 0 && span < 0.75 * twoPeriods)) rows.push(row);
  }
  return rows.length < times.length ? rows : null;
}
