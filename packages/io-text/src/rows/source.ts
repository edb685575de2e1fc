import {
  type ByteSource,
  EpochalError,
  type Input,
  LIMITS,
  type NoticeOptions,
  secondsToDate,
} from "@epochal/core-spec";
import {
  type DelimitedOptions,
  type DelimitedText,
  isMissingCell,
  parseDelimited,
} from "@epochal/core-spec/csv";
import { counted, quote, readText, withInput } from "@epochal/core-spec/plugin";
import { isHeader } from "./columns.js";
import type { ReadTableOptions } from "./read.js";
import { refuseManyRows } from "./row-limit.js";
import type { Settings } from "./settings.js";
import { isStamp, stampClock, stampRange } from "./stamps.js";
import { type Clock, secondsClock } from "./times.js";
import { holdsTimes } from "./units.js";

/** MNE writes undated onsets as dates counted from 1970. No digital recording was made within a year of that. */
export const UNDATED_SECONDS = 365 * 86_400;
const HEADER_CHARACTERS = 2 ** 20;
/** A number in the second cell, and a third cell. Between spaces, the first cell has a digit too. */
const DAMAGED_ROW = /^[^,;\t]*[,;\t] *"?-?[\d.]+"? *[,;\t] *[^\s,;]|^ *(?=\S*\d)\S+ +-?[\d.]+ +\S/;
/** A number or a date, and then a number. */
const STARTS_AS_ROW = /^ *"?-?\d[\d.,:TZ +-]{0,40}"? *[,;\t] *"?(?:[\d.,]+|n\/a|nan)"? *[,;\t]/;

/** Runs `read` on a file's text, as `withInput` does on its bytes. It may have `maxRows` rows. */
export function withText<Options extends ReadTableOptions, Result>(
  input: Input,
  given: Options,
  read: (text: string, source: ByteSource, options: Options) => Result | Promise<Result>,
  maxRows: number = LIMITS.annotations,
): Promise<Result> {
  return withInput(input, given, async (source, options) => {
    const text = await readText(source, options);
    if (text.trim() === "") throw new EpochalError("empty-file", "The file has only blank lines.");
    if (text.slice(0, 1000).includes("\0\0"))
      throw new EpochalError("wrong-format", "This is not a text file.");
    refuseManyRows(text, maxRows);
    return read(text, source, options);
  });
}

/** The cells of the line that names an onset column, if one of the first lines does. */
export function headerCells(text: string): string[] | undefined {
  const lines = text.slice(0, HEADER_CHARACTERS).split(/\r\n?|\n/, 200);
  return lines
    .filter((line) => !/^\s*[#{[<]/.test(line))
    .map((line) =>
      line.split(/[\t,;|]/.test(line) ? /[\t,;|]/ : / +/).map((cell) => cell.trim().replace(/^"|"$/g, "")),
    )
    .find(isHeader);
}

/** A table whose header names an onset column. */
export function parseOnsetTable(text: string, options: DelimitedOptions): DelimitedText {
  if (!headerCells(text)) {
    const first = /\S.{0,80}/.exec(text)?.[0];
    throw new EpochalError(
      "wrong-format",
      `No row names a column "onset". The file starts with ${quote(first)}.`,
    );
  }
  const table = parseDelimited(text, { ...options, isFirstRow: isHeader, holdsNumbers: holdsTimes });
  // A spreadsheet can sort the header in among the rows.
  const above = table.preamble.filter((line) => STARTS_AS_ROW.test(line));
  if (above.length > 0) {
    const message = `Left out ${counted(above.length, "row")} above the header, from ${quote(above[0])} on.`;
    const place = { ...table.place(0), line: table.headerLine };
    options.onNotice?.({ code: "row-skipped", message, facts: { count: above.length }, place });
  }
  return table;
}

/** Without a header, a damaged first row looks like a title, so each line above the table is reported. */
export function reportSkippedLines(table: DelimitedText, { onNotice }: NoticeOptions): void {
  for (const line of table.preamble.filter((text) => !/^"?#/.test(text))) {
    const isRow = DAMAGED_ROW.test(line);
    const message = `${quote(line)} is not a row of the table, and was ${isRow ? "left out" : "taken for a title"}.`;
    onNotice?.(
      isRow ? { code: "row-skipped", message, facts: { count: 1 } } : { code: "title-skipped", message },
    );
  }
}

/** The clock of a table whose onsets are seconds, or dates. Without a stated origin, dates count from the earliest. */
export function clockOf(table: DelimitedText, settings: Settings, { onNotice }: NoticeOptions): Clock {
  const origin = { origTime: settings.origTime ?? null, offset: settings.offset ?? null };
  const column = table.find("onset");
  const cells = table.cells(column);
  if (!cells.some(isStamp)) return secondsClock(origin);
  if (settings.origTime !== undefined) return stampClock(origin);
  const [first, last] = stampRange(table, column);
  if (first.gt(-UNDATED_SECONDS) && last.lt(UNDATED_SECONDS)) return stampClock(origin);
  const plain = cells.findIndex((cell) => !isStamp(cell) && !isMissingCell(cell));
  if (plain >= 0) {
    const reason = `${quote(cells[plain])} is not a date, as the other onsets are, and the file states no origin to count it from.`;
    throw new EpochalError("bad-date", reason, table.place(plain, column));
  }
  const origTime = secondsToDate(first);
  const message = `The file does not say when its recording starts, so onsets count from its earliest date, ${origTime}, until they are attached to a recording.`;
  onNotice?.({ code: "origin-assumed", message });
  return stampClock({ origTime, offset: null });
}
