// The quick way through a table as a program wrote it: one pass over its bytes, which keeps only the wanted columns.
// It gives up at anything unusual. The general parser then reads the file, or says what is wrong with it.

import { isBlank, Texts, type Wanted } from "./cells.js";
import {
  BLANK_LINE,
  type Block,
  type Kernel,
  MESSAGE,
  NEW_TEXT,
  NOTE_FIELDS,
  NUMBER,
  openKernel,
  TEXT,
  WORD,
} from "./kernel.js";

/** The texts of a column that are kept by their bytes, so that one which returns is not decoded again. */
const RECENT_TEXTS = 8;
/** A number that the kernel leaves, for its many digits or its exponent. */
const EXTREME = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

export interface ScanSettings extends Wanted {
  readonly width: number;
  readonly delimiter: string;
  readonly mark: string;
  /** The rows to make room for. */
  readonly capacity: number;
  /** Whether a row of empty cells may be passed over. */
  readonly skipsEmptyRows: boolean;
  decode(bytes: Uint8Array): string;
}

function holds(bytes: Uint8Array, start: number, end: number, other: Uint8Array): boolean {
  for (let i = 0; i < other.length; i++) if (bytes[start + i] !== other[i]) return false;
  return other.length === end - start;
}

export class TableScanner {
  rows = 0;
  readonly numbers = new Map<number, Float64Array>();
  /** The columns of numbers in which the kernel left one out. All others hold only finite ones. */
  readonly holed = new Set<number>();
  readonly texts: Texts[];
  /** For each blank line, the row that follows it. */
  readonly blanks: number[] = [];
  /** The cells of each row that has fewer than the header. */
  readonly shortRows = new Map<number, number>();
  readonly #settings: ScanSettings;
  readonly #kernel: Kernel;
  readonly #recent: { bytes: Uint8Array; text: string }[][];

  private constructor(settings: ScanSettings, kernel: Kernel) {
    this.#settings = settings;
    this.#kernel = kernel;
    for (const column of new Set(settings.numbers))
      this.numbers.set(column, new Float64Array(settings.capacity));
    this.texts = Array.from({ length: settings.width }, () => new Texts());
    this.#recent = this.texts.map(() => []);
  }

  /** Null if there is no quick way on this machine. */
  static async open(settings: ScanSettings): Promise<TableScanner | null> {
    const { width, numbers, texts, message } = settings;
    const kinds = new Uint8Array(width);
    for (const column of texts) kinds[column] = TEXT;
    if (message) kinds[message.column] = MESSAGE;
    for (const column of numbers) kinds[column] |= NUMBER;
    const [delimiter, mark] = [settings.delimiter, settings.mark].map((sign) => sign.charCodeAt(0));
    const kernel = await openKernel({
      kinds,
      delimiter,
      mark,
      prefix: new TextEncoder().encode(message?.prefix),
    });
    return kernel && new TableScanner(settings, kernel);
  }

  /** Takes whole lines. False if one is unusual. */
  take(lines: Uint8Array): boolean {
    for (const block of this.#kernel(lines)) {
      if (!block) return false;
      for (const [column, values] of this.numbers) {
        const room =
          this.rows + block.rows > values.length
            ? new Float64Array(Math.ceil(1.5 * values.length) + block.rows)
            : values;
        if (room !== values) room.set(values);
        room.set(block.numbers(column), this.rows);
        this.numbers.set(column, room);
        if (!this.holed.has(column) && block.hasMissing(column)) this.holed.add(column);
      }
      if (!this.#takeNotes(block)) return false;
      this.rows += block.rows;
    }
    return true;
  }

  #takeNotes({ notes, bytes }: Block): boolean {
    const { isExport, skipsEmptyRows, mark } = this.#settings;
    for (let at = 0; at < notes.length; at += NOTE_FIELDS) {
      const kind = notes[at];
      const row = this.rows + notes[at + 1];
      const column = notes[at + 2];
      const start = notes[at + 3];
      const end = notes[at + 4];
      if (kind === NEW_TEXT) this.texts[column].add(row, this.#textOf(bytes, start, end, column));
      else if (kind === WORD) {
        const text = this.#textOf(bytes, start, end, column);
        if (text !== "" && (!EXTREME.test(text) || (mark !== "." && text.includes(".")))) return false;
        this.holed.add(column);
        (this.numbers.get(column) as Float64Array)[row] = text === "" ? Number.NaN : Number(text);
      } else if (kind === BLANK_LINE) {
        if (!skipsEmptyRows && end > start) return false;
        this.blanks.push(row);
      } else if (isExport) this.shortRows.set(row, column);
      else return false;
    }
    return true;
  }

  #textOf(bytes: Uint8Array, start: number, end: number, column: number): string {
    const recent = this.#recent[column];
    for (let k = recent.length - 1; k >= 0; k--)
      if (holds(bytes, start, end, recent[k].bytes)) return recent[k].text;
    const own = bytes.slice(start, end);
    const decoded = this.#settings.decode(own);
    const text = isBlank(decoded, this.#settings.isExport) ? "" : decoded;
    if (recent.push({ bytes: own, text }) > RECENT_TEXTS) recent.shift();
    return text;
  }
}
