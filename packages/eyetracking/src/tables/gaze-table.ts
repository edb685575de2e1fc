import {
  badArgument,
  counted,
  type Input,
  openInput,
  quote,
  type RationalLike,
  type Raw,
  readText,
  type TaskOptions,
  type TextOptions,
  toRate,
  withPlace,
} from "@epochal/core-spec";
import { type DelimitedOptions, type DelimitedText, parseDelimited } from "@epochal/core-spec/table";
import { mergeScreens, type ScreenOptions, screenToJson } from "../gaze/screen.js";
import { assembleTable, gazeSeries, pupilSeries, type Series } from "./assemble.js";
import { type EyeColumns, findColumns, type GazeColumnNames, meaningOf } from "./columns.js";
import { TICKS_PER_SECOND, type TimeUnit, type Timing, timingOf } from "./timing.js";

export interface GazeTableOptions
  extends ScreenOptions,
    TextOptions,
    TaskOptions,
    Pick<DelimitedOptions, "delimiter" | "decimal"> {
  /** Samples per second. It is needed when there is no time column. */
  readonly sfreq?: RationalLike;
  readonly columns?: GazeColumnNames;
  /** The unit of x and y. The default is the one in their names, or else `px`. */
  readonly unit?: "px" | "deg" | "rad";
  /** The default is the one in the column's name, or else the one that gives a tracker's rate. */
  readonly timeUnit?: TimeUnit;
}

function timeUnitOf(name: string): TimeUnit | undefined {
  const { unit = "" } = meaningOf(name);
  return Object.hasOwn(TICKS_PER_SECOND, unit) ? (unit as TimeUnit) : undefined;
}

/**
 * Where a table has nothing but gaze, a lost sample may be written as a row of empty cells. Skipping it as
 * a blank row would move all that follows. Returns the table's row for each sample, or -1 for such a one.
 */
function rowsWithBlanks(table: DelimitedText, text: string): number[] | null {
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

function eyeSeries(
  table: DelimitedText,
  { eye, ...columns }: EyeColumns,
  options: GazeTableOptions,
): Series[] {
  const unit = options.unit ?? meaningOf(table.names[columns.x]).unit ?? "px";
  if (!["px", "deg", "rad"].includes(unit))
    throw badArgument(`Gaze is in px, deg or rad, not in ${quote(unit)}.`, "unit");
  const [x, y] = [table.numbers(columns.x), table.numbers(columns.y)];
  let zeros = 0;
  for (let i = 0; unit === "px" && !options.screen?.origin && i < x.length; i++) {
    if (x[i] !== 0 || y[i] !== 0) continue;
    x[i] = y[i] = Number.NaN;
    zeros++;
  }
  if (zeros > 0) {
    const message = `Took ${counted(zeros, "sample")} at exactly (0, 0) for lost, as trackers write that. State the screen's origin to keep them.`;
    options.onNotice?.({ code: "zeros-as-lost", message, place: { file: table.place(0).file } });
  }
  const gaze = [gazeSeries("xpos", eye, unit, x), gazeSeries("ypos", eye, unit, y)];
  if (columns.pupil < 0) return gaze;
  return [
    ...gaze,
    pupilSeries(eye, meaningOf(table.names[columns.pupil]).unit, table.numbers(columns.pupil)),
  ];
}

function readTable(text: string, file: string, options: GazeTableOptions): Raw {
  const { sfreq, columns: named = {}, delimiter, decimal, timeUnit, onNotice } = options;
  if (timeUnit !== undefined && !Object.hasOwn(TICKS_PER_SECOND, timeUnit)) {
    throw badArgument(`${quote(timeUnit)} is none of s, ms, us, ns.`, "timeUnit");
  }
  const has = (cells: readonly string[], axis: "x" | "y"): boolean =>
    cells.some((cell) => cell === named[axis] || meaningOf(cell).role === axis);
  const isFirstRow = (cells: readonly string[]): boolean => has(cells, "x") && has(cells, "y");
  const table = parseDelimited(text, { file, delimiter, decimal, onNotice, isFirstRow });
  const { time, eyes } = findColumns(table, named);
  let series = eyes.flatMap((columns) => eyeSeries(table, columns, options));
  let timing: Timing;
  if (time >= 0) {
    const unit = timeUnit ?? timeUnitOf(table.names[time]);
    timing = timingOf(table.numbers(time), { sfreq, unit }, (row) => table.place(row, time));
  } else {
    if (sfreq === undefined)
      throw badArgument("The table has no time column, so state its sampling rate in hertz.", "sfreq");
    timing = { sfreq: toRate(sfreq), samples: null };
    const rows = series.length === table.names.length ? rowsWithBlanks(table, text) : null;
    if (rows) {
      series = series.map(({ channel, values }) => ({
        channel,
        values: Float64Array.from(rows, (row) => values[row] ?? Number.NaN),
      }));
      const message = `Took ${counted(rows.length - table.length, "row")} of empty cells for lost samples.`;
      onNotice?.({ code: "empty-rows-as-lost", message, place: { file } });
    }
  }
  return assembleTable(series, timing, { screen: screenToJson(mergeScreens(options.screen)) });
}

/**
 * Reads gaze from delimited text with a row per sample. It needs columns for x and y, of one eye or of both,
 * and takes a pupil and a time column if there are any. Other columns are ignored. An empty cell or `n/a`
 * is a lost sample.
 */
export async function readGazeTable(input: Input, options: GazeTableOptions = {}): Promise<Raw> {
  const source = await openInput(input);
  const text = await readText(source, options);
  return withPlace({ file: source.name }, () => readTable(text, source.name, options));
}
