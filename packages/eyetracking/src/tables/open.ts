import { type ByteSource, EpochalError, type NoticeOptions } from "@epochal/core-spec";
import { type DelimitedText, parseDelimited } from "@epochal/core-spec/csv";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { quote, quoteList } from "@epochal/core-spec/plugin";
import type { Tracker } from "../trackers/description.js";
import { fitOf, headerGuesses, recognise, TRACKERS } from "../trackers/known.js";
import { columnFinder } from "../trackers/names.js";
import { readCells, readTableHead } from "./cells/read.js";
import { COLUMN_NAMES } from "./columns.js";
import type { ReadGazeTableOptions } from "./options.js";
import { describePlain, parsePlain, withNamedColumns } from "./plain.js";
import { rowsWithBlanks } from "./rows.js";
import { columnsOfLayout, type Layout, layoutIn, Sheet } from "./sheet.js";

export interface OpenTable {
  readonly sheet: Sheet;
  readonly layout: Layout;
  /** In a table of nothing but gaze, the row of each sample, with -1 for a row of empty cells. Null if it has none. */
  readonly blanks: number[] | null;
}

/** Says which of a description's columns the likeliest header lacks. */
function unfit(tracker: Tracker, text: string): EpochalError {
  const [choices = []] = [...headerGuesses(text)]
    .map(({ cells }) => cells)
    .sort((a, b) => b.length - a.length);
  const needed = [tracker.time, tracker.gaze?.[0]?.x, tracker.gaze?.[0]?.y, tracker.pupils?.[0]?.column];
  const [column = ""] = [needed.find((name) => name && columnFinder(choices)(name) < 0) ?? []].flat();
  const reason = `The tracker ${quote(tracker.name)} has a column ${quote(column)}, which this table lacks. It has: ${quoteList(choices)}.`;
  return new EpochalError("missing-column", reason, { facts: { column, choices } });
}

/** A user's description is for this table, so a column that it lacks is more likely a slip than left out of the export. */
function reportAbsent(
  { gaze = [], pupils = [], markers = [], events = [], skip = [] }: Tracker,
  header: readonly string[],
  { onNotice }: NoticeOptions,
): void {
  const rules = [...gaze, ...pupils].flatMap(({ lost = [] }) => lost);
  const absent = [...rules, ...skip, ...pupils, ...markers, ...events].filter(
    ({ column }) => columnFinder(header)(column) < 0,
  );
  if (absent.length === 0) return;
  const names = [...new Set(absent.map(({ column }) => [column].flat()[0]))];
  const message = `The table lacks these columns of the description, so they had no effect: ${quoteList(names)}.`;
  onNotice?.({ code: "missing-column", message, facts: { column: names[0], choices: header } });
}

/** Reads the columns that a table's description names. Without one, the header shows the tracker, or the table is plain. */
export async function openTable(
  source: ByteSource,
  given: Tracker | undefined,
  options: ReadGazeTableOptions,
): Promise<OpenTable> {
  const { encoding, decimal, signal, onNotice, onProgress } = options;
  const named = takeOptions(options.columns ?? {}, COLUMN_NAMES, options);
  const head = await readTableHead(source, options);
  const known = recognise(head.text, given ? [given] : TRACKERS);
  if (given && !known) throw unfit(given, head.text);
  if (given && known && !TRACKERS.includes(given)) reportAbsent(given, known.cells, options);

  const layoutOf = (table: DelimitedText): Layout =>
    layoutIn(
      known ? withNamedColumns(known.tracker, table, named) : describePlain(table, named),
      columnFinder(table.names),
    );
  const isAllGaze = (table: DelimitedText): boolean => {
    const { time, gaze, pupils } = layoutOf(table);
    return time === undefined && 2 * gaze.length + pupils.length === table.names.length;
  };
  const { cells, wanted, parsed } = await readCells(source, head, {
    encoding,
    decimal,
    signal,
    onNotice,
    onProgress,
    parse(text, onNotice) {
      const settings = {
        file: source.name,
        delimiter: options.delimiter ?? known?.delimiter,
        decimal,
        onNotice,
      };
      if (!known) return parsePlain(text, settings, named);
      const free = known.tracker.markers?.find(({ prefix }) => prefix !== undefined);
      const freeText = columnFinder(known.cells)(free?.column);
      return parseDelimited(text, {
        ...settings,
        isFirstRow: (cells) => fitOf(known.tracker, columnFinder(cells)) > 0,
        freeText: freeText < 0 ? undefined : freeText,
        // A quote in a free message is text. Trackers write short rows for messages, and some names twice.
        multiline: !free,
        onNotice: (notice) => ["short-rows", "column-renamed"].includes(notice.code) || onNotice(notice),
      });
    },
    choose: (table) => ({
      ...columnsOfLayout(layoutOf(table), columnFinder(table.names)),
      isExport: known !== null,
    }),
    keepsEmptyRows: isAllGaze,
  });
  const blanks =
    parsed.text !== undefined && isAllGaze(parsed.table) ? rowsWithBlanks(parsed.table, parsed.text) : null;
  return { sheet: new Sheet(cells, wanted), layout: layoutOf(parsed.table), blanks };
}
