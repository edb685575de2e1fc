import { EpochalError } from "../../../diagnostics/errors.js";

/** A space stands for any run of spaces and tabs. */
export type Delimiter = "\t" | ";" | "," | "|" | " ";

export interface Dialect {
  readonly delimiter: Delimiter;
  /** Whether a cell may be put in double quotes, as RFC 4180 has it. */
  readonly quotes: boolean;
  /** Whether a quoted cell may hold line breaks. Otherwise a quote that its line does not close is text. */
  readonly multiline: boolean;
  /** Lines that start with this are skipped. */
  readonly comment?: string;
}

const [TAB, LF, CR, SPACE, QUOTE, NO_BREAK_SPACE] = [9, 10, 13, 32, 34, 160];

/** Finds the cells of one record after another, as offsets into the text, so that no string is made. */
export class Scanner {
  /** Where the next record starts. */
  position = 0;
  /** The line on which the last record started, from 1, and its offset. */
  line = 0;
  start = 0;
  /** The cells of the last record, and how many there are without the empty ones at its end. */
  width = 0;
  filled = 0;
  /** Two offsets for each cell. A quoted cell's are around its quotes, and its start is stored as `~start`. */
  bounds = new Int32Array(64);
  #nextLine = 1;
  #quotesHoldDelimiters = true;
  readonly text: string;
  readonly dialect: Dialect;

  constructor(text: string, dialect: Dialect) {
    this.text = text;
    this.dialect = dialect;
  }

  /** Moves to the next record that has something in it. False at the end of the text. */
  next(): boolean {
    const { text } = this;
    const { comment } = this.dialect;
    while (this.position < text.length) {
      this.line = this.#nextLine++;
      this.start = this.position;
      let at = this.position;
      this.filled = 0;
      if (comment !== undefined && text.startsWith(comment, at)) {
        while (at < text.length && text.charCodeAt(at) !== LF && text.charCodeAt(at) !== CR) at++;
      } else {
        at = this.#readCells(at);
      }
      this.position = at + (text.charCodeAt(at) === CR && text.charCodeAt(at + 1) === LF ? 2 : 1);
      if (this.filled > 0) return true;
    }
    return false;
  }

  /** The text of the last record's cells, without the empty ones at its end. */
  cells(): string[] {
    return Array.from({ length: this.filled }, (_, i) =>
      cellText(this.text, this.bounds[2 * i], this.bounds[2 * i + 1]),
    );
  }

  /** Whether the last record has a line break in a cell. */
  get spansLines(): boolean {
    return this.#nextLine > this.line + 1;
  }

  /** Reads the last line again with every delimiter ending a cell, and keeps that if it gives `width` cells. */
  splitQuoted(width: number): void {
    this.#quotesHoldDelimiters = false;
    this.filled = 0;
    this.#readCells(this.start);
    this.#quotesHoldDelimiters = true;
    if (this.width === width) return;
    this.filled = 0;
    this.#readCells(this.start);
  }

  /** Makes one cell of the one at `index` and the `more` after it, with the delimiters between them. */
  joinCells(index: number, more: number): void {
    const start = this.bounds[2 * index];
    this.bounds.copyWithin(2 * index + 1, 2 * (index + more) + 1, 2 * this.width);
    this.bounds[2 * index] = start < 0 ? ~start : start;
  }

  #readCells(from: number): number {
    const { text } = this;
    const { length } = text;
    const { quotes } = this.dialect;
    const delimiter = this.dialect.delimiter.charCodeAt(0);
    const runs = delimiter === SPACE;
    const other = runs ? TAB : delimiter;
    const padding = delimiter === TAB ? SPACE : TAB;
    let width = 0;
    for (let at = from; ; at++) {
      let code = at < length ? text.charCodeAt(at) : LF;
      while (code === SPACE || code === padding || code === NO_BREAK_SPACE) {
        code = ++at < length ? text.charCodeAt(at) : LF;
      }
      let start = at;
      let end = quotes && code === QUOTE ? this.#closingQuote(at, delimiter, other) : -1;
      const quoted = end >= 0;
      if (quoted) {
        at = end;
        code = at < length ? text.charCodeAt(at) : LF;
      }
      while (code !== delimiter && code !== LF && code !== CR && code !== other) {
        code = ++at < length ? text.charCodeAt(at) : LF;
      }
      if (!quoted) {
        for (end = at; end > start; end--) {
          const last = text.charCodeAt(end - 1);
          if (last !== SPACE && last !== padding && last !== NO_BREAK_SPACE) break;
        }
      }
      if (end - start > (quoted ? 2 : 0)) this.filled = width + 1;
      if (quoted) start = ~start;
      if (2 * width === this.bounds.length) this.bounds = grown(this.bounds, 4 * width);
      this.bounds[2 * width] = start;
      this.bounds[2 * width + 1] = end;
      width++;
      if (code === LF || code === CR) {
        this.width = width;
        return at;
      }
    }
  }

  /** The offset after a cell's closing quote, or -1 where the quotes are part of its text: `"a" or "b"`. */
  #closingQuote(opening: number, delimiter: number, other: number): number {
    const { text } = this;
    const { multiline } = this.dialect;
    let closing = text.indexOf('"', opening + 1);
    while (closing >= 0 && text.charCodeAt(closing + 1) === QUOTE) closing = text.indexOf('"', closing + 2);
    if (closing < 0) {
      if (!multiline) return -1;
      throw new EpochalError("unclosed-quote", "A cell starts with a quotation mark that is never closed.", {
        line: this.line,
      });
    }
    let after = closing + 1;
    while (delimiter !== SPACE && text.charCodeAt(after) === SPACE) after++;
    const next = after < text.length ? text.charCodeAt(after) : LF;
    if (next !== delimiter && next !== other && next !== LF && next !== CR) return -1;
    for (let at = opening; at < closing; at++) {
      const code = text.charCodeAt(at);
      if (!multiline && (code === LF || code === CR)) return -1;
      if (code === delimiter && !this.#quotesHoldDelimiters) return -1;
      if (code === LF || (code === CR && text.charCodeAt(at + 1) !== LF)) this.#nextLine++;
    }
    return closing + 1;
  }
}

/** The text between two of a scanner's offsets, without its quotes. */
export function cellText(text: string, start: number, end: number): string {
  return start >= 0 ? text.slice(start, end) : text.slice(~start + 1, end - 1).replaceAll('""', '"');
}

export function grown(values: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
  larger.set(values);
  return larger;
}
