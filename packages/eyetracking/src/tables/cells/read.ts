import {
  type ByteSource,
  isEpochalError,
  type Notice,
  type TaskOptions,
  type TextOptions,
} from "@epochal/core-spec";
import type { DecimalMark, DelimitedText } from "@epochal/core-spec/csv";
import {
  decodeText,
  firstIndexWhere,
  headText,
  markedEncoding,
  readHead,
  readText,
} from "@epochal/core-spec/plugin";
import { CARRIAGE_RETURN, LINE_FEED, wholeLines } from "../../gaze/lines.js";
import { type Cells, parsedCells, type Wanted } from "./cells.js";
import { TableScanner } from "./scanner.js";

/** The bytes in which the header and the decimal mark are looked for. */
const HEAD_BYTES = 2 ** 17;
/** The lines of it that are parsed, to find the header and the length of a row. */
const FIRST_LINES = /^(?:[^\n]*\n){200}/;

export interface CellRequest extends TextOptions, TaskOptions {
  readonly decimal?: DecimalMark;
  /** Parses the text, or its first lines. */
  parse(text: string, onNotice: (notice: Notice) => void): DelimitedText;
  /** The columns to keep of a table with this header. */
  choose(table: DelimitedText): Wanted;
  /** True when rows of empty cells may stand for samples. */
  keepsEmptyRows?(table: DelimitedText): boolean;
}

export interface TableHead {
  /** The first lines, all whole. */
  readonly text: string;
  readonly isUtf16: boolean;
}

export async function readTableHead(source: ByteSource, { encoding }: TextOptions): Promise<TableHead> {
  const bytes = await readHead(source, HEAD_BYTES);
  const isUtf16 = /16/.test(markedEncoding(bytes) ?? "");
  const stop =
    bytes.length < HEAD_BYTES ? bytes.length : Math.max(bytes.lastIndexOf(10), bytes.lastIndexOf(13));
  if (!isUtf16) return { isUtf16, text: decodeText(bytes.subarray(0, stop), { encoding, onNotice() {} }) };
  const text = headText(bytes);
  return { isUtf16, text: bytes.length < HEAD_BYTES ? text : text.slice(0, text.search(/[\r\n][^\r\n]*$/)) };
}

/** The mark that the first rows leave no doubt of. `1.002` alone could have a thousands separator. */
function evidentMark({ text }: TableHead, table: DelimitedText): DecimalMark | null {
  if (table.delimiter === ",") return ".";
  const rows = text
    .split(/\r\n?|\n/)
    .slice(table.headerLine)
    .join("\n");
  const proves = (mark: string): boolean =>
    new RegExp(`(?<![^\\t;|\\n "])-?(?:0${mark}\\d+|\\d+${mark}(?:\\d\\d?|\\d{4,}))(?![^\\t;|\\n "])`).test(
      rows,
    );
  if (!/\d,\d/.test(rows)) return table.delimiter !== ";" || proves("\\.") ? "." : null;
  return proves(",") && !proves("\\.") ? "," : null;
}

/** The index after `count` lines, or the lines that are still to pass as a negative number. */
function afterLines(bytes: Uint8Array, count: number): number {
  let [at, left] = [0, count];
  for (; left > 0 && at < bytes.length; at++)
    if (bytes[at] === LINE_FEED || (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED)) left--;
  return left > 0 ? -left : at;
}

export interface CellsRead {
  readonly cells: Cells;
  readonly wanted: Wanted;
  /** What the general parser made of the first lines, or of the whole `text` if it was needed for that. */
  readonly parsed: { readonly table: DelimitedText; readonly text?: string };
}

async function scan(source: ByteSource, head: TableHead, request: CellRequest): Promise<CellsRead | null> {
  // Notices wait, since the general parser gives its own if it takes over.
  const notices: Notice[] = [];
  const onNotice = (notice: Notice): void => {
    if (!notices.some(({ code }) => code === notice.code)) notices.push(notice);
  };
  const sample = head.text.match(FIRST_LINES)?.[0] ?? head.text;
  const table = request.parse(sample, onNotice);
  const mark = request.decimal ?? evidentMark(head, table);
  if (!mark || mark === table.delimiter || table.length === 0 || table.names.length < 2) return null;
  const wanted = request.choose(table);
  const encoding = head.isUtf16 ? undefined : request.encoding;
  const scanner = await TableScanner.open({
    ...wanted,
    width: table.names.length,
    delimiter: table.delimiter,
    mark,
    capacity: 16 + Math.ceil(1.1 * table.length * Math.max(1, source.size / sample.length)),
    skipsEmptyRows: !request.keepsEmptyRows?.(table),
    decode: (bytes) => decodeText(bytes, { encoding, onNotice, place: { file: source.name } }),
  });
  const firstLine = table.place(0).line ?? 1;
  if (!scanner || (request.keepsEmptyRows?.(table) && firstLine > table.headerLine + 1)) return null;
  let toPass = firstLine - 1;
  let endsInRow = false;
  for await (const { bytes, isCut } of wholeLines(source, request)) {
    const from = afterLines(bytes, toPass);
    toPass = Math.max(0, -from);
    if (from >= 0 && !scanner.take(bytes.subarray(from))) return null;
    endsInRow = isCut;
  }
  const { blanks, shortRows, rows } = scanner;
  const place: Cells["place"] = (row, column) => ({
    ...table.place(0, column),
    line: firstLine + row + firstIndexWhere(blanks.length, (k) => blanks[k] > row),
  });
  const isMessage = wanted.message && scanner.texts[wanted.message.column].at(rows - 1) !== "";
  // Some exports leave the last cells out of every row, so a cut one is shorter than the row before it too.
  const widthOf = (row: number): number => shortRows.get(row) ?? table.names.length;
  const isCut = endsInRow && widthOf(rows - 1) < widthOf(rows - 2) && !isMessage && blanks.at(-1) !== rows;
  if (isCut) {
    const message = "The file ends in the middle of a row, which was left out.";
    onNotice({ code: "truncated-file", message, place: place(rows - 1) });
  }
  for (const notice of notices) request.onNotice?.(notice);
  const length = isCut ? rows - 1 : rows;
  const cells: Cells = {
    names: table.names,
    preamble: table.preamble,
    length,
    place,
    numbers: (column) => (scanner.numbers.get(column) as Float64Array).subarray(0, length),
    isWhole: (column) => !scanner.holed.has(column),
    texts: (column) => scanner.texts[column],
  };
  return { cells, wanted, parsed: { table } };
}

/** The wanted columns of a table. */
export async function readCells(
  source: ByteSource,
  head: TableHead,
  request: CellRequest,
): Promise<CellsRead> {
  const scanned = await scan(source, head, request).catch((error) => {
    // The first lines alone may fail where the whole text does not.
    if (isEpochalError(error) && error.code !== "aborted") return null;
    throw error;
  });
  if (scanned) return scanned;
  const { encoding, signal, onNotice = () => {}, onProgress } = request;
  const text = await readText(source, { encoding, signal, onNotice, onProgress });
  const table = request.parse(text, onNotice);
  const wanted = request.choose(table);
  return { cells: parsedCells(table, wanted), wanted, parsed: { table, text } };
}
