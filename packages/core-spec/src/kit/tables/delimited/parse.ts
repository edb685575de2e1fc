import type { KnownCode } from "../../../diagnostics/codes.js";
import { EpochalError, withPlace } from "../../../diagnostics/errors.js";
import type { NoticeOptions } from "../../../diagnostics/notices.js";
import type { Declared } from "../../../diagnostics/options/declared.js";
import { takeOptions } from "../../../diagnostics/options/take.js";
import { counted, quote } from "../../../diagnostics/phrases.js";
import { advised } from "../../../diagnostics/remedies.js";
import { DelimitedText } from "./delimited-text.js";
import { detectLayout, type LayoutOptions } from "./layout.js";
import type { DecimalMark } from "./numerals.js";
import { grown, Scanner } from "./scanner.js";

/** Excel's own limit. */
const MAX_COLUMNS = 16_384;
const MAX_CELLS = 250_000_000;
/** Each row takes the header's width in memory, so rows may not lack many more cells than this. */
const MAX_ABSENT_CELLS = 20_000_000;

export interface DelimitedOptions extends LayoutOptions, NoticeOptions {
  /** The file's name, for errors and notices. */
  readonly file?: string;
  /** False when the first row is data, or the names of the columns when it is. The default is true. */
  readonly header?: boolean | readonly string[];
  /** The decimal mark. By default it is worked out from the numbers. */
  readonly decimal?: DecimalMark;
  /**
   * Recognises by their names the columns that must hold numbers. Unless semicolons separate the cells, a `1,5`
   * in another column may be a list, and proves no decimal comma. By default any column of numbers proves it.
   */
  readonly holdsNumbers?: (name: string, names: readonly string[]) => boolean;
  /** A column of free text, by its index, that takes the cells by which a row is too long. By default none does. */
  readonly freeText?: number;
}

const PARSE_DELIMITED: Declared<DelimitedOptions> = {
  of: "parseDelimited",
  keys: {
    file: true,
    header: true,
    decimal: true,
    holdsNumbers: true,
    freeText: true,
    delimiter: true,
    quotes: true,
    multiline: true,
    comment: true,
    isFirstRow: true,
  },
};

/**
 * Parses CSV, TSV and their like as people save them: with any usual delimiter and line ending, quotes,
 * padding, blank rows, a title above the header, and the header again where files were joined. Decode a
 * file with `readText` first. A short row is filled with empty cells and gives a notice; a row with more
 * cells than the header is a `ragged-row` error. The limits are 16,384 columns and 250 million cells.
 */
export function parseDelimited(text: string, options: DelimitedOptions = {}): DelimitedText {
  options = takeOptions(options, PARSE_DELIMITED);
  const place = options.file === undefined ? {} : { file: options.file };
  // A byte-order mark survives some decoders, and DOS programs end a file with Ctrl-Z.
  const [start, end] = [text.startsWith("\ufeff") ? 1 : 0, text.endsWith("\x1a") ? -1 : undefined];
  return withPlace(place, () => parse(text.slice(start, end), options));
}

function parse(text: string, options: DelimitedOptions): DelimitedText {
  const { file, decimal, holdsNumbers, header = true, onNotice } = options;
  const notify = (code: KnownCode, message: string, line: number): void =>
    onNotice?.({ code, message, place: { ...(file !== undefined && { file }), line } });
  const layout = detectLayout(text, options);
  const scanner = new Scanner(text, layout);
  let more = scanner.next();
  while (more && scanner.line < layout.firstLine) more = scanner.next();
  if (!more && header === true) throw new EpochalError("empty-file", "There is no table, only blank lines.");
  const preamble = (more ? text.slice(0, scanner.start) : text)
    .split(/\r\n?|\n/)
    .filter((line) => line.trim());
  const headerLine = scanner.line;
  if (more && scanner.filled > MAX_COLUMNS) {
    throw new EpochalError("limit-exceeded", `There are over ${MAX_COLUMNS} columns.`, { line: headerLine });
  }
  const given = typeof header === "object" ? header : more ? scanner.cells() : [];
  const names = uniqueNames(header === false ? given.map(() => "") : given, (name, renamed) =>
    notify("column-renamed", `A second column named ${quote(name)} is now ${quote(renamed)}.`, headerLine),
  );
  const headerText = header === true ? text.slice(scanner.start, scanner.position) : null;
  if (header === true) more = scanner.next();

  const step = 2 * names.length;
  let [bounds, lines] = [new Int32Array(16 * step), new Int32Array(16)];
  let [rows, absent] = [0, 0];
  const [short, repeats, swallowing]: number[][] = [[], [], []];
  for (; more; more = scanner.next()) {
    if (!layout.multiline && scanner.width < names.length) scanner.splitQuoted(names.length);
    const { start, line, width, filled } = scanner;
    if (scanner.spansLines && linesAreRows(scanner, names.length)) swallowing.push(line);
    if (headerText !== null && names.length > 1) {
      const at = text.charCodeAt(start) === 0xfeff ? start + 1 : start;
      if (scanner.position - at === headerText.length && text.startsWith(headerText, at)) {
        repeats.push(line);
        continue;
      }
    }
    if (filled > names.length && options.freeText !== undefined) {
      scanner.joinCells(options.freeText, (layout.delimiter === " " ? filled : width) - names.length);
    } else if (filled > names.length) {
      const reason = `This row has ${counted(filled, "cell")}, but the table has ${counted(names.length, "column")}. Put a cell that holds ${quote(layout.delimiter)} in double quotes.`;
      throw new EpochalError("ragged-row", reason, { line });
    }
    if (width < names.length) {
      short.push(line);
      absent += names.length - width;
    }
    if (absent > MAX_ABSENT_CELLS || rows * names.length > MAX_CELLS) {
      const limit = absent > MAX_ABSENT_CELLS ? `lack over ${MAX_ABSENT_CELLS}` : `have over ${MAX_CELLS}`;
      throw new EpochalError("limit-exceeded", `The rows ${limit} cells.`, { line });
    }
    if (rows === lines.length) {
      // The rows so far show how many there will be, which spares most of the copying.
      const expected = Math.ceil((1.05 * rows * text.length) / start);
      const capacity = Math.min(Math.max(expected, Math.ceil(1.25 * rows)), 16 * rows);
      [bounds, lines] = [grown(bounds, capacity * step), grown(lines, capacity)];
    }
    const found = scanner.bounds;
    for (let i = 0, count = Math.min(step, 2 * width); i < count; i++) bounds[rows * step + i] = found[i];
    lines[rows++] = line;
  }
  if (short.length > 0) {
    const message = `${counted(short.length, "row has", "rows have")} fewer cells than there are columns; the rest are taken as empty.`;
    notify("short-rows", message, short[0]);
  }
  if (repeats.length > 0) {
    notify(
      "header-repeated",
      `The header, repeated ${counted(repeats.length, "time")}, was skipped.`,
      repeats[0],
    );
  }
  if (swallowing.length > 0) {
    const problem = `In ${counted(swallowing.length, "row")}, quotation marks make one cell of lines that each look like a row.`;
    onNotice?.({
      code: "quotes-assumed",
      ...advised(
        problem,
        { goal: "keep them as rows", step: "take the quotation marks out" },
        { goal: "read quotation marks as text", option: "quotes", value: false },
      ),
      place: { ...(file !== undefined && { file }), line: swallowing[0] },
    });
  }
  const cells = { bounds: bounds.subarray(0, rows * step), lines: lines.subarray(0, rows) };
  const { delimiter } = layout;
  const numbers = { decimal, holdsNumbers, onNotice };
  return new DelimitedText({ text, names, preamble, delimiter, headerLine, file, ...numbers, ...cells });
}

/** Whether each line of the last record has cells enough for a row, as when a stray quote swallows rows. */
function linesAreRows({ text, start, position, dialect }: Scanner, columns: number): boolean {
  const lines = text.slice(start, position).split(/[\r\n]+/);
  return columns > 1 && lines.every((line) => line === "" || line.split(dialect.delimiter).length >= columns);
}

function uniqueNames(given: readonly string[], onRename: (name: string, renamed: string) => void): string[] {
  const taken = new Set(given);
  const copies = new Map<string, number>();
  return given.map((name, index) => {
    let copy = (copies.get(name) ?? 0) + 1;
    let free = name === "" ? `column_${index + 1}` : name;
    if (name === "" || copy > 1) {
      const stem = free;
      if (name !== "") free = `${stem}_${copy}`;
      while (taken.has(free)) free = `${stem}_${++copy}`;
      taken.add(free);
      if (name !== "") onRename(name, free);
    }
    copies.set(name, copy);
    return free;
  });
}
