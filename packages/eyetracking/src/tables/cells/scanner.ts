// The quick way through a table as a program wrote it: one pass over its bytes, which keeps only the wanted columns.
// It gives up at anything unusual. The general parser then reads the file, or says what is wrong with it.

import { isBlank, Texts, type Wanted } from "./cells.js";
import { EXACT_DIGITS, longDecimal, POWERS_OF_TEN } from "./decimal.js";

const [LF, CR, SPACE, QUOTE, MINUS] = [10, 13, 32, 34, 45];
const [NUMBER, TEXT, MESSAGE] = [1, 2, 4];
/** The texts of a column that are kept by their bytes, so that one which returns is not decoded again. */
const RECENT_TEXTS = 8;

export interface ScanSettings extends Wanted {
  readonly width: number;
  /** As character codes. */
  readonly delimiter: number;
  readonly mark: number;
  /** The rows to make room for. */
  readonly capacity: number;
  /** Whether a row of empty cells may be passed over. */
  readonly skipsEmptyRows: boolean;
  decode(bytes: Uint8Array): string;
}

function startsWith(bytes: Uint8Array, at: number, prefix: Uint8Array): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[at + i] !== prefix[i]) return false;
  return true;
}

export class TableScanner {
  rows = 0;
  readonly numbers: Float64Array[];
  readonly texts: Texts[];
  /** For each blank line, the row that follows it. */
  readonly blanks: number[] = [];
  /** The cells of the last row, and of the widest. */
  lastWidth = 0;
  widest = 0;
  readonly #settings: ScanSettings;
  readonly #kinds: Uint8Array;
  readonly #prefix: Uint8Array;
  readonly #recent: { bytes: Uint8Array; text: string }[][];
  #capacity: number;

  constructor(settings: ScanSettings) {
    const { width, numbers, texts, message, capacity } = settings;
    this.#settings = settings;
    this.#capacity = capacity;
    this.#kinds = new Uint8Array(width);
    for (const column of numbers) this.#kinds[column] |= NUMBER;
    for (const column of texts) this.#kinds[column] |= TEXT;
    if (message) this.#kinds[message.column] = (this.#kinds[message.column] & NUMBER) | MESSAGE;
    this.#prefix = new TextEncoder().encode(message?.prefix);
    this.numbers = Array.from(this.#kinds, (kind) => new Float64Array(kind & NUMBER ? capacity : 0));
    this.texts = Array.from(this.#kinds, () => new Texts());
    this.#recent = Array.from(this.#kinds, () => []);
  }

  /** Takes whole lines from `from` on. False if one is unusual. */
  take(bytes: Uint8Array, from: number): boolean {
    const { delimiter, mark, width } = this.#settings;
    const [kinds, numbers] = [this.#kinds, this.numbers];
    for (let at = from; at < bytes.length; ) {
      if (this.rows === this.#capacity) this.#grow();
      const row = this.rows;
      const lineStart = at;
      let column = 0;
      let code = 0;
      do {
        const kind = column < width ? kinds[column] : -1;
        const start = at;
        code = bytes[at];
        if (kind === NUMBER) {
          if (code === MINUS) code = bytes[++at];
          const first = at;
          let value = 0;
          for (; code >= 48 && code <= 57; code = bytes[++at]) value = value * 10 + (code - 48);
          let digits = at - first;
          if (code === mark) {
            const point = ++at;
            for (code = bytes[at]; code >= 48 && code <= 57; code = bytes[++at])
              value = value * 10 + (code - 48);
            digits += at - point;
            if (digits <= EXACT_DIGITS) value /= POWERS_OF_TEN[at - point];
          }
          const isWhole = code === delimiter || code === LF || code === CR;
          if (isWhole && digits > 0 && digits <= EXACT_DIGITS)
            numbers[column][row] = first > start ? -value : value;
          else if (isWhole && at === start && delimiter !== SPACE) numbers[column][row] = Number.NaN;
          else at = this.#takeCell(bytes, start, column);
        } else if (kind === 0 && code !== QUOTE && delimiter !== SPACE) {
          while (code !== delimiter && code !== LF && code !== CR) code = bytes[++at];
        } else at = this.#takeCell(bytes, start, column);
        if (at < 0) return false;
        code = bytes[at++];
        column++;
      } while (code === delimiter);
      // A row that starts with a digit and has all its cells needs no second look.
      const isPlain = column >= width && bytes[lineStart] >= 48 && bytes[lineStart] <= 57;
      if (isPlain) this.rows++;
      else if (!this.#endRow(bytes, lineStart, at - 1, column)) return false;
      this.lastWidth = column;
      if (column > this.widest) this.widest = column;
      if (code === CR && bytes[at] === LF) at++;
    }
    return true;
  }

  #grow(): void {
    this.#capacity = Math.ceil(1.5 * this.#capacity);
    for (const column of this.#settings.numbers) {
      const larger = new Float64Array(this.#capacity);
      larger.set(this.numbers[column]);
      this.numbers[column] = larger;
    }
  }

  #endRow(bytes: Uint8Array, start: number, end: number, cells: number): boolean {
    const { delimiter, width, isExport, skipsEmptyRows } = this.#settings;
    let at = start;
    while (at < end && (bytes[at] === delimiter || bytes[at] <= SPACE || bytes[at] === QUOTE)) at++;
    if (at === end) {
      // Any text that the line has set is empty, and the next row sets its own.
      this.blanks.push(this.rows);
      return skipsEmptyRows || cells === 1;
    }
    for (let column = cells; column < width; column++) {
      if (this.#kinds[column] & NUMBER) this.numbers[column][this.rows] = Number.NaN;
      if (this.#kinds[column] > NUMBER) this.texts[column].add(this.rows, "");
    }
    this.rows++;
    return isExport || cells >= width;
  }

  /** Takes a cell of any form, and returns its end, or -1. */
  #takeCell(bytes: Uint8Array, from: number, column: number): number {
    const { delimiter, width } = this.#settings;
    const kind = column < width ? this.#kinds[column] : 0;
    const isMessage = (kind & MESSAGE) !== 0 && startsWith(bytes, from, this.#prefix);
    const isQuoted = bytes[from] === QUOTE;
    const closing = isQuoted ? QUOTE : isMessage ? LF : delimiter;
    let start = isQuoted ? from + 1 : from;
    let end = start;
    for (let code = bytes[end]; code !== closing && code !== LF && code !== CR; ) code = bytes[++end];
    const after = isQuoted ? end + 1 : end;
    if (
      isQuoted &&
      (bytes[end] !== QUOTE || (bytes[after] !== delimiter && bytes[after] !== LF && bytes[after] !== CR))
    )
      return -1;
    if (delimiter === SPACE && (end === start || bytes.subarray(start, end).includes(9))) return -1;
    while (start < end && bytes[start] <= SPACE) start++;
    while (end > start && (bytes[end - 1] <= SPACE || (isMessage && bytes[end - 1] === delimiter))) end--;
    if (column >= width) return end > start ? -1 : after;
    if (kind & TEXT || isMessage) this.texts[column].add(this.rows, this.#textOf(bytes, start, end, column));
    else if (kind & MESSAGE) {
      if (startsWith(bytes, start, this.#prefix)) return -1;
      this.texts[column].add(this.rows, "");
    }
    if (!(kind & NUMBER)) return after;
    let value = longDecimal(bytes, start, end, this.#settings.mark);
    if (Number.isNaN(value) && !isMessage) {
      const text = this.#textOf(bytes, start, end, column);
      if (/^[+-]?\d+(?:\.\d+)?e[+-]?\d+$/i.test(text)) value = Number(text);
      else if (text !== "") return -1;
    }
    this.numbers[column][this.rows] = value;
    return after;
  }

  #textOf(bytes: Uint8Array, start: number, end: number, column: number): string {
    if (start === end) return "";
    const recent = this.#recent[column];
    for (let k = recent.length - 1; k >= 0; k--)
      if (recent[k].bytes.length === end - start && startsWith(bytes, start, recent[k].bytes))
        return recent[k].text;
    // A copy, as the chunk's memory is used again.
    const own = Uint8Array.from(bytes.subarray(start, end));
    const decoded = this.#settings.decode(own);
    const text = isBlank(decoded, this.#settings.isExport) ? "" : decoded;
    if (recent.push({ bytes: own, text }) > RECENT_TEXTS) recent.shift();
    return text;
  }
}
