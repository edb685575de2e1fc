import { hasCode, type Place } from "@epochal/core-spec";
import { type DelimitedText, isMissingCell } from "@epochal/core-spec/csv";
import { firstIndexWhere } from "@epochal/core-spec/plugin";

/** A column of texts, in runs of rows that have the same one. Most columns of an export change seldom. */
export class Texts {
  readonly starts: number[] = [];
  readonly texts: string[] = [];

  /** Rows must come in order. */
  add(row: number, text: string): void {
    if (text === this.texts[this.texts.length - 1]) return;
    this.starts.push(row);
    this.texts.push(text);
  }

  at(row: number): string {
    return this.texts[firstIndexWhere(this.starts.length, (k) => this.starts[k] > row) - 1] ?? "";
  }

  /** The text of each of some rows. It is quickest when they are in order. */
  ofRows(rows: Int32Array): string[] {
    const { starts, texts } = this;
    const found = new Array<string>(rows.length).fill("");
    for (let i = 0, k = 0; i < rows.length && texts.length > 0; i++) {
      const row = rows[i];
      if (starts[k] > row || (k + 1 < starts.length && starts[k + 1] <= row))
        k = firstIndexWhere(starts.length, (run) => starts[run] > row) - 1;
      found[i] = texts[k];
    }
    return found;
  }

  /** Calls `visit` for each run in a table of `length` rows. */
  forEach(length: number, visit: (text: string, start: number, stop: number) => void): void {
    for (let k = 0; k < this.texts.length; k++)
      visit(this.texts[k], this.starts[k], this.starts[k + 1] ?? length);
  }
}

/** The columns that will be asked for, by their indices. */
export interface Wanted {
  /** A column is listed once for each use of it. */
  readonly numbers: readonly number[];
  readonly texts: readonly number[];
  /** A cell of this column that starts with the prefix is a message up to the line's end. The column has no other text. */
  readonly message?: { readonly column: number; readonly prefix: string };
  /** Whether a tracker wrote the table. Its rows may then be short, and a dash is an empty cell. */
  readonly isExport: boolean;
  /** The columns whose numbers are far below a thousand, so that a comma in them is a decimal mark. */
  readonly small: readonly number[];
}

/** The wanted columns of a table. */
export interface Cells {
  readonly names: readonly string[];
  /** The lines above the table. */
  readonly preamble: readonly string[];
  readonly length: number;
  /** NaN where a number is missing. The array is shared between calls. */
  numbers(column: number): Float64Array;
  /** True if each of a column's numbers is known to be finite, which spares a search. */
  isWhole(column: number): boolean;
  /** Empty where a cell is, or says `n/a` or its like. */
  texts(column: number): Texts;
  place(row: number, column?: number): Place;
}

/** C's `printf` writes the last of these for NaN on Windows. */
export function isBlank(cell: string, isExport: boolean): boolean {
  return isMissingCell(cell) || (isExport && /^-(?:nan(?:\(ind\))?)?$/.test(cell));
}

/** The cells of a table that has been parsed whole. */
export function parsedCells(table: DelimitedText, { message, isExport, small }: Wanted): Cells {
  const isMessage = (row: number): boolean =>
    message !== undefined && table.cell(row, message.column).startsWith(message.prefix);
  const numberAt = (row: number, column: number): number => {
    const cell = table.cell(row, column);
    if (isBlank(cell, isExport) || (message && column >= message.column && isMessage(row))) return Number.NaN;
    if (small.includes(column) && /^\d+,\d+$/.test(cell)) return Number(cell.replace(",", "."));
    return table.number(row, column);
  };
  const readNumbers = (column: number): Float64Array => {
    try {
      if (!message) return table.numbers(column);
    } catch (error) {
      if (!isExport || !hasCode(error, "bad-number", "ambiguous-number")) throw error;
    }
    return Float64Array.from({ length: table.length }, (_, row) => numberAt(row, column));
  };
  const textAt = (row: number, column: number): string => {
    if (message && column >= message.column && isMessage(row) !== (column === message.column)) return "";
    if (column !== message?.column) return table.cell(row, column);
    const cells = table.names.slice(column).map((_, k) => table.cell(row, column + k));
    return cells.join(table.delimiter).replace(/[\t,;| ]+$/, "");
  };
  const numbers: Float64Array[] = [];
  return {
    names: table.names,
    preamble: table.preamble,
    length: table.length,
    place: (row, column) => table.place(row, column),
    numbers(column) {
      numbers[column] ??= readNumbers(column);
      return numbers[column];
    },
    isWhole: () => false,
    texts(column) {
      const texts = new Texts();
      for (let row = 0; row < table.length; row++) {
        const text = textAt(row, column);
        texts.add(row, isBlank(text, isExport) ? "" : text);
      }
      return texts;
    },
  };
}
