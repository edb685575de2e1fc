import {
  type Annotations,
  dateToSeconds,
  EpochalError,
  expectValue,
  type FormatPlugin,
  type Input,
  type Notice,
  type NoticeOptions,
  type Output,
  Rational,
  type WriteOptions,
} from "@epochal/core-spec";
import { type DelimitedOptions, type DelimitedText, parseDelimited } from "@epochal/core-spec/csv";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  counted,
  headText,
  onlyValue,
  quote,
  toDate,
  withPlace,
  writeContent,
} from "@epochal/core-spec/plugin";
import { settingsInNames } from "../rows/columns.js";
import { type Dialect, MNE_DIALECT } from "../rows/dialect.js";
import { ANNOTATIONS_KEYS, ANNOTATIONS_OPTIONS } from "../rows/options.js";
import { percentDecode, percentEncode } from "../rows/percent.js";
import { type ReadAnnotationsOptions, readSheet } from "../rows/read.js";
import { decodeSettings, EXACT_COLUMN, encodeSettings, type Settings } from "../rows/settings.js";
import { clockOf, headerCells, parseOnsetTable, reportSkippedLines, withText } from "../rows/source.js";
import { writeStamp } from "../rows/stamps.js";
import { type Clock, secondsClock } from "../rows/times.js";
import { holdsTimes } from "../rows/units.js";
import { withExactColumn, writeRows } from "../rows/write.js";
import { reportDoubts } from "./bare-rows.js";
import { startsLikeCsv } from "./csv.js";
import { mneLosses } from "./losses.js";

const TITLE = "# MNE-Annotations";
/** MNE's reader has no quoting, ends a line at `#`, trims cells, and fails on text outside ASCII. */
const UNREADABLE = /[^ -~]|[,#"]|%(?=[0-9A-F]{2})|^ | $/gu;
const ESCAPED: Dialect = {
  ...MNE_DIALECT,
  toCell: (text) => percentEncode(text, UNREADABLE),
  fromCell: percentDecode,
};
const PLAIN: Dialect = { ...ESCAPED, fromCell: (cell) => cell };

const FIELD = String.raw`(?:onset|duration|description|ch_names)(?:[ _]?[([]?m?s[)\]]?)?`;
/** The comment that names the columns. */
const COLUMNS_LINE = new RegExp(
  String.raw`^( *"?)#[ \t]*(?=(?:.{0,500}[\t,;|] *"?)?${FIELD}"? *[\t,;| ] *"? *${FIELD}(?:[\s",;|]|$))(.*)`,
  "im",
);
/** A spreadsheet may have quoted or padded these comments. */
const DATE_LINE = /^[ \t]*"?# *orig_time *:([^"\t;\r\n]*)/im;
const SETTINGS_LINE = new RegExp(`^[ \\t]*"?# *${EXACT_COLUMN}: *([^\\s",;]*)`, "m");
/** A spreadsheet's error in the first cell, which must not pass for a comment. */
const ERROR_CELL = /^#(?=(?:N\/A|DIV\/0!|VALUE!|REF!|NUM!|NAME\?|NULL!)[,;\t])/gm;
/** Signs that another program has quoted cells. In a file as MNE left it, quotation marks are part of the text. */
const QUOTED_CELL = /^"[\d+-]|,"(?:[^",\r\n]|"")*[,\r\n](?:[^"]|""){0,1000}"[,\r\n]/m;
const NUMBER = String.raw`"?[+-]?[\d.][\d.,/eE+-]{0,40}"?`;
const BARE_ROW = new RegExp(String.raw`^ *${NUMBER} *[,;\t] *(?:${NUMBER}|nan|n/a|) *[,;\t]`, "im");
/** A row of numbers alone. Only the file's name tells whether they are seconds or an event list's samples. */
const MAY_BE_EVENT = /^(?:[\d\s.+-]*|"?\d+(?:\.0*|\.\d+e\+\d+)?[\s",;][\d\s.,;"e+-]*)(?:#.*)?$/i;

const READ_ANNOTATIONS_TXT: Declared<ReadAnnotationsOptions> = {
  of: "readAnnotationsTxt",
  keys: ANNOTATIONS_KEYS,
};

/**
 * Reads MNE's annotation TXT: rows of onset and duration in seconds, description and any further columns,
 * below `#` comments that may give the origin and name the columns. Only a line that starts with `#` is a comment.
 */
export async function readAnnotationsTxt(
  input: Input,
  given: ReadAnnotationsOptions = {},
): Promise<Annotations> {
  given = takeOptions(given, READ_ANNOTATIONS_TXT);
  return withText(input, given, (text, { name }, options) => {
    const table = parseTxt(text, { ...options, file: name, comment: "#" });
    const settings = decodeSettings(SETTINGS_LINE.exec(text)?.[1] ?? settingsInNames(table.names));
    const clock = txtClock(text, table, settings, options);
    return readSheet({ table, dialect: settings.escaped ? ESCAPED : PLAIN, clock, settings }, options);
  });
}

function parseTxt(text: string, options: DelimitedOptions): DelimitedText {
  const quotes = !/^# MNE-Annotations[\r\n]/.test(text) || QUOTED_CELL.test(text);
  const headed = text
    .replace(ERROR_CELL, " #")
    .replace(COLUMNS_LINE, (_, lead: string, names: string) => lead + names.replaceAll('," ', ',"'));
  const names = headerCells(headed);
  if (names) {
    // MNE writes a comma in a description as it is. Without extras, there is no doubt where it belongs.
    const isPlain = /^onset,duration,description(?:,ch_names)?$/.test(names.join());
    const table = parseOnsetTable(headed, { ...options, quotes, freeText: isPlain ? 2 : undefined });
    const split =
      isPlain && table.delimiter === "," ? table.cells(2).findIndex((cell) => /^\d+,/.test(cell)) : -1;
    if (split >= 0) {
      const message = `The description was read as ${quote(table.cell(split, 2))}. If the row has decimal commas, its times are wrong: write them with points.`;
      options.onNotice?.({ code: "columns-assumed", message, place: table.place(split) });
    }
    return table;
  }
  if (!BARE_ROW.test(text) && !text.startsWith(TITLE)) {
    const reason = `No row has an onset, a duration and a description. The file starts with ${quote(/\S.{0,80}/.exec(text)?.[0])}.`;
    throw new EpochalError("wrong-format", reason);
  }
  const isFirstRow = (cells: readonly string[]): boolean => /^[+-]?[\d.][\d.,/eE+-]*$/.test(cells[0]);
  // The fourth column is optional, so a short row is nothing to report.
  const header = ["onset", "duration", "description", "ch_names"];
  const onNotice = (notice: Notice): void => {
    if (notice.code !== "short-rows") options.onNotice?.(notice);
  };
  const table = parseDelimited(headed, {
    ...options,
    quotes,
    isFirstRow,
    header,
    holdsNumbers: holdsTimes,
    onNotice,
  });
  reportSkippedLines(table, options);
  if (!text.startsWith(TITLE)) reportDoubts(table, options);
  return table;
}

/** Dated onsets count from the start of the acquisition, as MNE's do. Undated ones count from the first sample. */
function originClock(origTime: string | null, offset: Rational | null): Clock {
  return secondsClock({ origTime, offset }, origTime === null ? Rational.ZERO : (offset ?? Rational.ZERO));
}

function txtClock(text: string, table: DelimitedText, settings: Settings, options: NoticeOptions): Clock {
  const line = DATE_LINE.exec(text);
  const stamp = line?.[1].replace(/,+\s*$/, "").trim() ?? "";
  if (!line || /^(?:none|)$/i.test(stamp)) {
    // With the date taken out by hand, the offset from it means nothing.
    return clockOf(table, settings.origTime && SETTINGS_LINE.test(text) ? {} : settings, options);
  }
  const place = { line: text.slice(0, line.index).split(/\r\n?|\n/).length, field: "orig_time" };
  const seen = withPlace(place, () => toDate(stamp));
  const exact = settings.origTime;
  const agrees = exact && toDate(writeStamp(dateToSeconds(exact), "T")) === seen;
  return originClock(agrees ? exact : seen, settings.origTime ? (settings.offset ?? null) : null);
}

const WRITE_ANNOTATIONS_TXT: Declared<WriteOptions> = {
  of: "writeAnnotationsTxt",
  keys: { overwrite: true },
};

/** Writes MNE's annotation TXT. It reads back exactly; notices say what MNE will see otherwise. */
export async function writeAnnotationsTxt(
  output: Output,
  annotations: Annotations,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_ANNOTATIONS_TXT);
  const { origTime, offset } = expectValue(annotations, "annotations");
  const rows = writeRows(annotations, ESCAPED, originClock(origTime, offset));
  let escapes = 0;
  for (const [name, cells] of rows.columns)
    for (const cell of [name, ...cells]) if (percentDecode(cell) !== cell) escapes++;
  const stamp = origTime === null ? null : writeStamp(dateToSeconds(origTime), " ");
  const isDateEnough = stamp !== null && toDate(stamp) === origTime && offset?.sign === 0;
  const settings = encodeSettings({
    ...rows.settings,
    escaped: escapes > 0,
    ...(isDateEnough && { origTime: undefined }),
  });
  const columns = withExactColumn(rows, ESCAPED);
  const cells = [...columns.values()];
  const lines = [
    TITLE,
    ...(stamp === null ? [] : [`# orig_time : ${stamp}`]),
    ...(settings === "" ? [] : [`# ${EXACT_COLUMN}: ${settings}`]),
    `# ${[...columns.keys()].join(", ")}`,
  ].concat(annotations.items.map((_, row) => cells.map((column) => column[row]).join(",")));
  await writeContent(output, `${lines.join("\n")}\n`, options);
  if (escapes > 0) {
    const message = `MNE's TXT cannot hold commas, # or text outside ASCII, so MNE will show %XX escapes in ${counted(escapes, "cell")}. CSV and FIF have no such limit.`;
    options.onNotice?.({ code: "text-escaped", message });
  }
  for (const notice of mneLosses(annotations, rows)) options.onNotice?.(notice);
}

/** MNE's annotation TXT. */
export const txtFormat: FormatPlugin = {
  name: "txt",
  title: "TXT (MNE)",
  extensions: [".txt"],
  reads: ["annotations"],
  writes: ["annotations"],
  readOptions: ANNOTATIONS_OPTIONS,
  writeOptions: {},
  sniff(head) {
    const text = headText(head);
    const firstRow = /^[^#\s].*/m.exec(text)?.[0] ?? "";
    const isBare = BARE_ROW.test(firstRow) && !MAY_BE_EVENT.test(firstRow);
    return /^\s*"?# MNE-Annotations/.test(text) || COLUMNS_LINE.test(text) || startsLikeCsv(text) || isBare;
  },
  read: async (source, options) => [await readAnnotationsTxt(source, options)],
  write: async (output, values, options) =>
    writeAnnotationsTxt(output, onlyValue(values, "annotations"), options),
};
