import {
  EpochalError,
  type Input,
  type RationalLike,
  type Raw,
  type TaskOptions,
  type TextOptions,
} from "@epochal/core-spec";
import { type DelimitedOptions, type DelimitedText, parseDelimited } from "@epochal/core-spec/csv";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, counted, readText, toRate, withInput } from "@epochal/core-spec/plugin";
import { mergeScreens, type ScreenOptions, screenToJson } from "../gaze/screen.js";
import { assembleTable, gazeSeries, pupilSeries, type Series } from "./assemble.js";
import {
  COLUMN_NAMES,
  type EyeColumns,
  findColumns,
  type GazeColumnNames,
  meaningOf,
  NAME_COLUMNS,
} from "./columns.js";
import { rowsWithBlanks, rowsWithoutEvents } from "./rows.js";
import { TICKS_PER_SECOND, type TimeUnit, timeUnitIn, timingOf } from "./timing.js";

export interface ReadGazeTableOptions
  extends ScreenOptions,
    TextOptions,
    TaskOptions,
    Pick<DelimitedOptions, "delimiter" | "decimal"> {
  /** Samples per second. It is needed when there is no time column. */
  readonly sfreq?: RationalLike;
  readonly columns?: GazeColumnNames;
  /**
   * The unit of x and y. `fraction` runs from 0 to 1 across the screen, from the top left, and becomes pixels.
   * The default is the one in their names, or else `px`.
   */
  readonly gazeUnit?: "px" | "fraction" | "deg" | "rad";
  /** The default is the one in the column's name, or else the one that gives a tracker's rate. */
  readonly timeUnit?: TimeUnit;
}

export const READ_GAZE_TABLE: Declared<ReadGazeTableOptions> = {
  of: "readGazeTable",
  keys: {
    sfreq: true,
    columns: true,
    gazeUnit: true,
    timeUnit: true,
    screen: true,
    encoding: true,
    delimiter: true,
    decimal: true,
  },
};

/** The first line of a table that is just x and y. */
const TWO_NUMBERS = /^\s*(?:-?[\d.][\d.e+-]*|nan|n\/a)[\t ,;]+(?:-?[\d.][\d.e+-]*|nan|n\/a) *(?:[\r\n]|$)/i;

/** Tables hold fractions of the screen as often as pixels, and read as pixels they would show no saccade. */
function looksLikeFractions(x: Float64Array, y: Float64Array): boolean {
  const sizes = x.map((value, i) => Math.max(Math.abs(value), Math.abs(y[i]))).filter((size) => size > 0);
  return sizes.filter((size) => size < 1.5).length > 0.9 * sizes.length;
}

function eyeSeries(
  table: DelimitedText,
  { eye, ...columns }: EyeColumns,
  options: ReadGazeTableOptions,
): Series[] {
  const stated = options.gazeUnit ?? meaningOf(table.names[columns.x]).unit;
  if (stated) checkChoice(stated, ["px", "fraction", "deg", "rad"], "gazeUnit");
  let [x, y] = [table.numbers(columns.x), table.numbers(columns.y)];
  const { resolution, origin } = options.screen ?? {};
  if (!stated && resolution && looksLikeFractions(x, y))
    throw badArgument(
      "Gaze stays below 1.5, which is not like pixels. State its unit: fraction, deg, rad or px.",
      "gazeUnit",
    );
  if (stated === "fraction") {
    if (!resolution)
      throw badArgument("Fractions need the screen's resolution in pixels.", "gazeUnit", {
        goal: "state it",
        option: "screen.resolution",
      });
    [x, y] = [x, y].map((values, k) => values.map((value) => (origin?.[k] ?? 0) + value * resolution[k]));
  }
  const unit = !stated || stated === "fraction" ? "px" : stated;
  let zeros = 0;
  for (let i = 0; unit === "px" && !origin && i < x.length; i++) {
    if (x[i] !== 0 || y[i] !== 0) continue;
    x[i] = y[i] = Number.NaN;
    zeros++;
  }
  if (zeros > 0) {
    const message = `Took ${counted(zeros, "sample")} at exactly (0, 0) for lost, as trackers write that.`;
    options.onNotice?.({ code: "zeros-as-lost", message, facts: { count: zeros } });
  }
  const gaze = [gazeSeries("xpos", eye, unit, x), gazeSeries("ypos", eye, unit, y)];
  if (columns.pupil < 0) return gaze;
  return [
    ...gaze,
    pupilSeries(eye, meaningOf(table.names[columns.pupil]).unit, table.numbers(columns.pupil)),
  ];
}

function parseTable(text: string, file: string, options: ReadGazeTableOptions): DelimitedText {
  const { columns: named = {}, delimiter, decimal, onNotice } = options;
  const settings = { file, delimiter, decimal, onNotice };
  if (TWO_NUMBERS.test(text)) {
    onNotice?.({
      code: "header-assumed",
      message: "There is no header, so the two columns were taken for x and y.",
    });
    return parseDelimited(text, { ...settings, header: ["x", "y"], isFirstRow: () => true });
  }
  const has = (cells: readonly string[], axis: "x" | "y"): boolean =>
    cells.some((cell) => cell === named[axis] || meaningOf(cell).role === axis);
  const isFirstRow = (cells: readonly string[]): boolean => has(cells, "x") && has(cells, "y");
  // NumPy writes its header as a comment, whose mark would pass for a column.
  const table = parseDelimited(
    text.replace(/^# +(.*)/gm, (line, rest: string) => (isFirstRow(rest.split(/\s+/)) ? rest : line)),
    { ...settings, isFirstRow },
  );
  // Split at its spaces, a header such as "Foo X<tab>Foo Y" shows an x and a y, but in the wrong columns.
  if (table.delimiter === " " && table.length > 0 && table.cell(0, table.names.length - 1) === "") {
    const reason = "The header's words are more than the first row's cells.";
    throw new EpochalError("ambiguous-columns", reason, { line: table.headerLine, remedies: [NAME_COLUMNS] });
  }
  return table;
}

function readTable(text: string, file: string, options: ReadGazeTableOptions): Raw {
  const { sfreq, timeUnit, onNotice } = options;
  if (timeUnit !== undefined) checkChoice(timeUnit, Object.keys(TICKS_PER_SECOND), "timeUnit");
  const foreign = { screen: screenToJson(mergeScreens(options.screen)) };
  const table = parseTable(text, file, options);
  const { time, eyes } = findColumns(table, takeOptions(options.columns ?? {}, COLUMN_NAMES, options));
  const all = eyes.map((columns) => eyeSeries(table, columns, options));
  // An export has the columns of both eyes even when one was followed.
  const followed = all.filter(([x]) => x.values.some(Number.isFinite));
  const series = (followed.length > 0 ? followed : all).flat();
  const pick = (values: Float64Array, rows: number[] | null): Float64Array =>
    rows ? Float64Array.from(rows, (row) => values[row] ?? Number.NaN) : values;
  const pickAll = (rows: number[] | null): Series[] =>
    series.map(({ channel, values }) => ({ channel, values: pick(values, rows) }));

  if (time < 0) {
    if (sfreq === undefined)
      throw badArgument("The table has no time column, so state its sampling rate in hertz.", "sfreq");
    const rows = all.flat().length === table.names.length ? rowsWithBlanks(table, text) : null;
    if (rows) {
      const message = `Took ${counted(rows.length - table.length, "row")} of empty cells for lost samples.`;
      onNotice?.({ code: "empty-rows-as-lost", message });
    }
    return assembleTable(pickAll(rows), { sfreq: toRate(sfreq), samples: null }, foreign);
  }
  const times = table.numbers(time);
  const rows = rowsWithoutEvents(times, (row) => series.some(({ values }) => !Number.isNaN(values[row])));
  if (rows) {
    const message = `Left out ${counted(table.length - rows.length, "row")} without gaze between two samples.`;
    onNotice?.({ code: "events-skipped", message });
  }
  const unit = timeUnit ?? timeUnitIn(table.names[time]);
  const timing = timingOf(pick(times, rows), { sfreq, unit }, (k) => table.place(rows?.[k] ?? k, time));
  return assembleTable(pickAll(rows), timing, foreign);
}

/**
 * Reads gaze from delimited text with a row per sample. It needs columns for x and y, of one eye or of both,
 * and takes a pupil and a time column if there are any. Other columns are ignored. An empty cell or `n/a`
 * is a lost sample.
 */
export async function readGazeTable(input: Input, options: ReadGazeTableOptions = {}): Promise<Raw> {
  options = takeOptions(options, READ_GAZE_TABLE);
  return withInput(input, options, async (source, placed) =>
    readTable(await readText(source, placed), source.name, placed),
  );
}
