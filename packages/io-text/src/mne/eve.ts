import {
  EpochalError,
  Events,
  expectValue,
  type FormatPlugin,
  type Input,
  type Output,
  type WriteOptions,
} from "@epochal/core-spec";
import { type DelimitedText, parseDelimited } from "@epochal/core-spec/csv";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted, headText, onlyValue, quote, withPlace, writeContent } from "@epochal/core-spec/plugin";
import { TABLE_KEYS, TABLE_OPTIONS } from "../rows/options.js";
import { encodeFields } from "../rows/percent.js";
import type { ReadTableOptions } from "../rows/read.js";
import { EXACT_COLUMN } from "../rows/settings.js";
import { reportSkippedLines, withText } from "../rows/source.js";
import { checkSecondsColumn } from "./bare-rows.js";

const SETTINGS_LINE = new RegExp(`^# ${EXACT_COLUMN}: *(\\S*)`, "m");
const CODE = "code.";
const NUMBER = /^[+-]?\d[\d.,]*(?:e[+-]?\d+)?$/i;
/** A whole number, also as NumPy and spreadsheets write it. */
const WHOLE = String.raw`-?\d+(?:\.0+|\.\d+[eE]\+\d+)?`;
const ROW = new RegExp(String.raw`^[ \t]*${WHOLE}(?:[ \t]+-?[\d.]+)?[ \t]+${WHOLE}[ \t]+${WHOLE}(?:[ \t]|$)`);

const READ_EVENTS_EVE: Declared<ReadTableOptions> = {
  of: "readEventsEve",
  keys: TABLE_KEYS,
  mne: {
    include: { note: "All events are read. Select among them afterwards." },
    exclude: { note: "All events are read. Select among them afterwards." },
    mask: { note: "The codes are read as they are." },
  },
};

/**
 * Reads MNE's text event list: rows of sample, previous value and code. The older form, with seconds in a
 * second column and a comment after the fourth, is read too. Samples count from the start of the acquisition.
 */
export async function readEventsEve(input: Input, given: ReadTableOptions = {}): Promise<Events> {
  given = takeOptions(given, READ_EVENTS_EVE);
  return withText(input, given, (text, { name }, options) => {
    const fields = [...new URLSearchParams(SETTINGS_LINE.exec(text)?.[1])];
    const codes = fields.filter(([key]) => key.startsWith(CODE));
    const eventId = Object.fromEntries(codes.map(([key, code]) => [key.slice(CODE.length), Number(code)]));
    const sfreq = fields.find(([key]) => key === "sfreq")?.[1];
    // Words after a row's numbers are a comment, as is all after a `#`.
    const rows = text.replace(/#.*|(?<=\d)[ \t]+\p{L}.*/gu, "");
    const items = rows.trim() === "" ? [] : readItems(rows, { ...options, file: name });
    return withPlace({ field: EXACT_COLUMN }, () => new Events({ items, eventId, sfreq }));
  });
}

function readItems(text: string, options: ReadTableOptions & { file: string }): number[][] {
  const isFirstRow = (cells: readonly string[]): boolean =>
    cells.length >= 3 && cells.every((cell) => NUMBER.test(cell));
  const delimiter =
    options.delimiter ?? (/\d"?;/.test(text) ? ";" : /\d"?, *"?-?\d+"?,/.test(text) ? "," : " ");
  const table = parseDelimited(text, { ...options, delimiter, header: false, isFirstRow });
  const width = table.names.length;
  if ((width !== 3 && width !== 4) || !NUMBER.test(table.cell(0, 0))) {
    const reason =
      "An event list has rows of three numbers (sample, previous value, code), or of four with seconds second.";
    throw new EpochalError("wrong-format", reason, { line: table.headerLine });
  }
  const damaged = table.preamble.find((line) => /^\s*-?\d+\s+-?\d/.test(line));
  if (damaged)
    throw new EpochalError("bad-number", `The row ${quote(damaged.trim())} is not three whole numbers.`, {
      line: text.split(/\r\n?|\n/).indexOf(damaged) + 1,
    });
  reportSkippedLines(table, options);
  const columns = [0, width - 2, width - 1].map((column) => wholeNumbers(table, column));
  if (width === 4) checkSecondsColumn(table, options);
  return Array.from({ length: table.length }, (_, row) => columns.map((values) => values[row]));
}

function wholeNumbers(table: DelimitedText, column: number): Float64Array {
  const values = table.numbers(column);
  const row = values.findIndex((value) => !Number.isSafeInteger(value));
  if (row < 0) return values;
  throw new EpochalError(
    "bad-number",
    `${quote(table.cell(row, column))} is not a whole number.`,
    table.place(row, column),
  );
}

const WRITE_EVENTS_EVE: Declared<WriteOptions> = { of: "writeEventsEve", keys: { overwrite: true } };

/** Writes MNE's text event list. The codes' names and the rate go into a comment, which MNE skips. */
export async function writeEventsEve(
  output: Output,
  events: Events,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_EVENTS_EVE);
  const { items, eventId, sfreq } = expectValue(events, "events");
  const settings = encodeFields([
    ...(sfreq ? [["sfreq", sfreq.toString()] as const] : []),
    ...Object.entries(eventId).map(([name, code]) => [CODE + name, String(code)] as const),
  ]);
  const padded = (value: number, width: number): string => String(value).padStart(width);
  const rows = items.map(
    ({ sample, previous, code }) => `${padded(sample, 6)} ${padded(previous, 6)} ${padded(code, 3)}\n`,
  );
  const comment = settings !== "" || items.length === 0 ? `# ${EXACT_COLUMN}: ${settings}\n` : "";
  await writeContent(output, comment + rows.join(""), options);
  if (items.length === 0)
    options.onNotice?.({ code: "unreadable-by-mne", message: "MNE cannot read an event list without rows." });
  const sources = items.filter(({ annotation }) => annotation !== null).length;
  if (sources > 0) {
    const message = `An event list holds samples and codes, so not the annotations behind ${counted(sources, "event")}.`;
    options.onNotice?.({ code: "not-kept", message });
  }
}

/** MNE's text event lists. */
export const eveFormat: FormatPlugin = {
  name: "eve",
  title: "Events as text (MNE)",
  extensions: [".eve", "-eve.txt", "_eve.txt", ".lst"],
  writeExtensions: [".eve", "-eve.txt"],
  reads: ["events"],
  writes: ["events"],
  readOptions: TABLE_OPTIONS,
  writeOptions: {},
  sniff(head) {
    const text = headText(head);
    const firstRow = /^[ \t]*[^#\s].*/m.exec(text)?.[0];
    if (firstRow === undefined) return text.startsWith(`# ${EXACT_COLUMN}:`);
    // With one value missing it is still an event list, whose reader tells of the row. Gaze lacks two at once.
    return ROW.test(firstRow.replace(/\bn\/a\b/i, "0"));
  },
  read: async (source, options) => [await readEventsEve(source, options)],
  write: async (output, values, options) => writeEventsEve(output, onlyValue(values, "events"), options),
};
