import {
  type Annotations,
  expectValue,
  type FormatPlugin,
  type Input,
  type Notice,
  type Output,
  Rational,
  type WriteOptions,
} from "@epochal/core-spec";
import { guardFormula, unguardFormula } from "@epochal/core-spec/csv";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted, headText, onlyValue, writeContent } from "@epochal/core-spec/plugin";
import { settingsInNames } from "../rows/columns.js";
import { type Dialect, MNE_DIALECT } from "../rows/dialect.js";
import { ANNOTATIONS_KEYS, ANNOTATIONS_OPTIONS } from "../rows/options.js";
import { type ReadAnnotationsOptions, readSheet } from "../rows/read.js";
import { decodeSettings } from "../rows/settings.js";
import { clockOf, headerCells, parseOnsetTable, UNDATED_SECONDS, withText } from "../rows/source.js";
import { stampClock } from "../rows/stamps.js";
import { renderColumns, type WrittenRows, withExactColumn, writeRows } from "../rows/write.js";
import { mneLosses } from "./losses.js";

const CSV: Dialect = { ...MNE_DIALECT, toCell: guardFormula, fromCell: unguardFormula };

const READ_ANNOTATIONS_CSV: Declared<ReadAnnotationsOptions> = {
  of: "readAnnotationsCsv",
  keys: ANNOTATIONS_KEYS,
};

/**
 * Reads MNE's annotation CSV, or any table with an `onset` column. A plain number is seconds, and a date
 * without a zone is UTC. MNE's files state no origin, so their dates count from the earliest; dates
 * within a year of 1970 are undated seconds. Other columns become extras.
 */
export async function readAnnotationsCsv(
  input: Input,
  given: ReadAnnotationsOptions = {},
): Promise<Annotations> {
  given = takeOptions(given, READ_ANNOTATIONS_CSV);
  return withText(input, given, (text, { name }, options) => {
    const table = parseOnsetTable(text, { ...options, file: name });
    const settings = decodeSettings(settingsInNames(table.names));
    return readSheet({ table, dialect: CSV, clock: clockOf(table, settings, options), settings }, options);
  });
}

const WRITE_ANNOTATIONS_CSV: Declared<WriteOptions> = {
  of: "writeAnnotationsCsv",
  keys: { overwrite: true },
};

/** Writes MNE's annotation CSV, with onsets as dates. It reads back exactly; notices say what MNE will see otherwise. */
export async function writeAnnotationsCsv(
  output: Output,
  annotations: Annotations,
  options: WriteOptions = {},
): Promise<void> {
  options = takeOptions(options, WRITE_ANNOTATIONS_CSV);
  const { origTime, offset, items } = expectValue(annotations, "annotations");
  const rows = writeRows(annotations, CSV, stampClock({ origTime, offset }));
  const limit = Rational.of(UNDATED_SECONDS - 1);
  const looksDated = origTime === null && items.some(({ onset }) => onset.abs().gt(limit));
  const settings = { ...rows.settings, ...(looksDated && { origTime: null }) };
  await writeContent(output, renderColumns(withExactColumn(rows, CSV, settings)), options);
  for (const notice of [...csvLosses(annotations, rows), ...mneLosses(annotations, rows)])
    options.onNotice?.(notice);
}

function csvLosses({ items, origTime }: Annotations, { columns }: WrittenRows): Notice[] {
  if (items.length === 0)
    return [{ code: "unreadable-by-mne", message: "MNE cannot read a CSV file without rows." }];
  const notices: Notice[] = [];
  if (origTime === null && items[0].onset.sign !== 0) {
    const message =
      "MNE will date these undated annotations to 1970 and count them from the first. For MNE, write a .txt file.";
    notices.push({ code: "changed-for-mne", message });
  }
  let guarded = 0;
  for (const cells of columns.values())
    for (const cell of cells) if (unguardFormula(cell) !== cell) guarded++;
  if (guarded > 0) {
    const message = `An apostrophe keeps a spreadsheet from running the text of ${counted(guarded, "cell")}. MNE will show it.`;
    notices.push({ code: "text-escaped", message });
  }
  const labels = columns.get("description") ?? [];
  if (
    labels.every((cell) => cell !== "" && !Number.isNaN(Number(cell))) &&
    !labels.every((cell) => /^(?:0|[1-9]\d{0,14})$/.test(cell))
  ) {
    const message = "MNE will read the descriptions as numbers, and may spell them otherwise.";
    notices.push({ code: "changed-for-mne", message });
  }
  return notices;
}

/** Whether a file's start has a header with an onset column, and is not better read as a BIDS table. */
export function startsLikeCsv(text: string): boolean {
  const cells = headerCells(text);
  return cells !== undefined && (!text.includes("\t") || cells.some((cell) => /^description$/i.test(cell)));
}

/** MNE's annotation CSV. */
export const csvFormat: FormatPlugin = {
  name: "csv",
  title: "CSV (MNE)",
  extensions: [".csv"],
  reads: ["annotations"],
  writes: ["annotations"],
  readOptions: ANNOTATIONS_OPTIONS,
  writeOptions: {},
  sniff: (head) => startsLikeCsv(headText(head)),
  read: async (source, options) => [await readAnnotationsCsv(source, options)],
  write: async (output, values, options) =>
    writeAnnotationsCsv(output, onlyValue(values, "annotations"), options),
};
