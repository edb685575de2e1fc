import { isEpochalError } from "../../../diagnostics/errors.js";
import { type Delimiter, type Dialect, Scanner } from "./scanner.js";

/** Where two fit, the earlier wins: a comma may be a decimal mark, and a space may be part of a name. */
const DELIMITERS: readonly Delimiter[] = ["\t", ";", ",", "|", " "];
const SAMPLE_RECORDS = 200;
const SAMPLE_CHARACTERS = 2 ** 22;
/** The line by which Excel is told a file's delimiter. */
const STATED_DELIMITER = /^"?sep=([\t;,| ])"?[\t;,]*(?:\r\n?|\n)/i;

export interface LayoutOptions {
  /** By default it is detected: a tab, a semicolon, a comma, a bar, or runs of spaces. */
  readonly delimiter?: Delimiter;
  /** Whether cells may be in double quotes. The default is true. */
  readonly quotes?: boolean;
  /**
   * Whether a quoted cell may hold line breaks. The default is true. With false, as in BIDS, a row is a line,
   * and a quotation mark that the line does not close is text.
   */
  readonly multiline?: boolean;
  /** Lines that start with this are skipped. By default none are. */
  readonly comment?: string;
  /**
   * Recognises the table's first row, usually its header, below any title. Where no row passes, and by
   * default, it is the first that is as wide as those below it.
   */
  readonly isFirstRow?: (cells: readonly string[]) => boolean;
}

export interface Layout extends Dialect {
  /** The line of the table's first row. */
  readonly firstLine: number;
}

interface SampleRecord {
  readonly line: number;
  readonly width: number;
  readonly cells: readonly string[];
}

function sampleRecords(text: string, dialect: Dialect): SampleRecord[] {
  const scanner = new Scanner(text.slice(0, SAMPLE_CHARACTERS), dialect);
  const records: SampleRecord[] = [];
  try {
    while (records.length < SAMPLE_RECORDS && scanner.next()) {
      const width = dialect.delimiter === " " ? scanner.filled : scanner.width;
      records.push({ line: scanner.line, width, cells: scanner.cells() });
    }
  } catch (error) {
    // An open quote may be the sample's end, or the wrong delimiter. The full scan reports a real one.
    if (!isEpochalError(error)) throw error;
  }
  return records;
}

/** The most common of some widths, and the greatest of those that tie. */
function usualWidth(widths: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

/** The delimiter of a text, and where its table starts. */
export function detectLayout(text: string, options: LayoutOptions): Layout {
  const { quotes = true, multiline = true, comment, isFirstRow } = options;
  const stated = STATED_DELIMITER.exec(text)?.[1] as Delimiter | undefined;
  const given = options.delimiter ?? stated;
  const guesses: (Layout & { fit: number })[] = [];
  for (const delimiter of given ? [given] : DELIMITERS) {
    const dialect = { delimiter, quotes, multiline, comment };
    const records = sampleRecords(text, dialect).filter(({ line }) => !stated || line > 1);
    const known = isFirstRow && records.find(({ cells }) => isFirstRow(cells));
    if (known && known.cells.length > 1) return { ...dialect, firstLine: known.line };
    // A spreadsheet pads a title with empty cells, so only those up to the last filled one count.
    const filled = usualWidth(records.map(({ cells }) => cells.length));
    const first = known ?? records.find(({ cells }) => cells.length >= filled && !cells[0].startsWith("# "));
    const { line = records[0]?.line ?? 1, width = 0 } = first ?? {};
    const alike = width > 1 ? records.filter((record) => record.width === width).length : 0;
    // Text with spaces in it is more often one column than several.
    const isProse = delimiter === " " && (alike < 0.8 * records.length || line > (records[1]?.line ?? 0) + 4);
    guesses.push({ ...dialect, firstLine: line, fit: isProse ? 0 : alike });
  }
  const best = Math.max(...guesses.map(({ fit }) => fit));
  return guesses.find(({ fit }) => fit >= 0.6 * best) ?? guesses[0];
}
