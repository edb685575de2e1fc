import { EpochalError } from "../../../diagnostics/errors.js";
import { quote } from "../../../diagnostics/phrases.js";
import type { Place } from "../../../diagnostics/place.js";
import { Table } from "../../../spec/tables/table.js";
import type { Scalar } from "../../../spec/values/json.js";
import { unguardFormula } from "../formula-guard.js";
import { DecimalMarks, type MarkParts } from "./decimal-marks.js";
import { isMissingCell, shortDecimal, toNumeral } from "./numerals.js";
import { cellText, type Delimiter } from "./scanner.js";

const [COMMA, POINT] = [44, 46];
const BOOLEAN = /^(?:true|false)$/i;
const INFINITY = /^[+-]?inf(?:inity)?$/i;
/** Digits that a double would change: an identifier such as `007`, or one of twenty digits. */
const IDENTIFIER = /^[+-]?(?:0\d+|\d{16,})$/;

export interface DelimitedParts extends MarkParts {
  readonly names: readonly string[];
  readonly preamble: readonly string[];
  readonly delimiter: Delimiter;
  readonly headerLine: number;
  readonly lines: Int32Array;
  readonly file?: string;
}

/** A name without its case, and with one underscore for each run of spaces, hyphens and underscores. */
export function columnKey(name: string): string {
  return name
    .trim()
    .toLowerCase()
    .replace(/[\s_-]+/g, "_");
}

/** A parsed table whose cells are still text. Rows and columns count from 0, and lines from 1. */
export class DelimitedText {
  /** Unique, and never empty: a column without a name is `column_3`, and a second `x` is `x_2`. */
  readonly names: readonly string[];
  /** The lines above the table: a title, or comments. */
  readonly preamble: readonly string[];
  readonly delimiter: Delimiter;
  readonly headerLine: number;
  /** The number of rows, without the header and blank rows. */
  readonly length: number;
  readonly #parts: DelimitedParts;
  readonly #marks: DecimalMarks;

  constructor(parts: DelimitedParts) {
    this.names = Object.freeze(parts.names);
    this.preamble = Object.freeze(parts.preamble);
    this.delimiter = parts.delimiter;
    this.headerLine = parts.headerLine;
    this.length = parts.lines.length;
    this.#parts = parts;
    this.#marks = new DecimalMarks(this, parts);
  }

  /** The column of the first of these names that there is, whatever its case and spacing, or -1. */
  find(...names: string[]): number {
    const keys = this.names.map(columnKey);
    for (const name of names) {
      const column = this.names.includes(name) ? this.names.indexOf(name) : keys.indexOf(columnKey(name));
      if (column >= 0) return column;
    }
    return -1;
  }

  /** The file, the line and the column's name, for an error or a notice. */
  place(row: number, column?: number): Place {
    const { file, lines } = this.#parts;
    const field = column === undefined ? undefined : this.names[column];
    return { ...(file !== undefined && { file }), line: lines[row], ...(field !== undefined && { field }) };
  }

  /** A cell's text, without its quotes or the spaces around it. Column -1 is empty in every row. */
  cell(row: number, column: number): string {
    if (column < 0) return "";
    const { text, bounds } = this.#parts;
    const at = 2 * (row * this.names.length + column);
    return cellText(text, bounds[at], bounds[at + 1]);
  }

  /** A column's cells. */
  cells(column: number): string[] {
    return Array.from({ length: this.length }, (_, row) => this.cell(row, column));
  }

  /**
   * A cell's number as a plain decimal, for `Rational.from` or `Number`, or null when it holds none.
   * Decimal commas and grouped thousands are understood. One that could be either is an error.
   */
  numeral(row: number, column: number): string | null {
    const cell = this.cell(row, column);
    const mark = this.#marks.of(column);
    if (mark === "point") return toNumeral(cell, ".");
    const [withPoint, withComma] = [toNumeral(cell, "."), toNumeral(cell, ",")];
    if (mark === "comma") return withComma;
    if (withPoint === null || withComma === null || withPoint === withComma) return withPoint ?? withComma;
    if (mark === "comma-only" && cell.includes(",")) return withComma;
    throw new EpochalError("ambiguous-number", `${quote(cell)} could be ${withComma} or ${withPoint}.`, {
      ...this.place(row, column),
      facts: { text: cell },
      remedies: [
        { goal: "leave no doubt", step: "write it without a thousands separator and with a decimal point" },
        { goal: "state the decimal mark", option: "decimal" },
      ],
    });
  }

  /** A column's numbers, with NaN where one is missing. Any other text is a `bad-number` error. */
  numbers(column: number): Float64Array {
    const { text, bounds } = this.#parts;
    const values = new Float64Array(this.length);
    const known = this.#marks.of(column);
    const mark = known === "point" ? POINT : known === "unknown" ? -1 : COMMA;
    const step = 2 * this.names.length;
    for (let row = 0, at = 2 * column; row < values.length; row++, at += step) {
      const value = bounds[at] >= 0 ? shortDecimal(text, bounds[at], bounds[at + 1], mark) : Number.NaN;
      values[row] = Number.isNaN(value) ? this.number(row, column) : value;
    }
    return values;
  }

  /**
   * A column as numbers or as booleans where all its cells allow, else as text without any formula guard.
   * A cell for which `isMissing` holds is null; by default that is an empty one, or `n/a` and its like.
   */
  values(column: number, isMissing = isMissingCell): Scalar[] {
    const cells = this.cells(column);
    const numbers: (number | null)[] = [];
    for (const [row, cell] of cells.entries()) {
      const numeral = IDENTIFIER.test(cell) ? null : this.#unambiguous(row, column);
      if (numeral !== null && Number.isFinite(Number(numeral))) numbers.push(Number(numeral));
      else if (isMissing(cell) || isMissingCell(cell)) numbers.push(null);
      else break;
    }
    if (numbers.length === cells.length && numbers.some((value) => value !== null)) return numbers;
    if (numbers.length < cells.length) this.#marks.reportIfInDoubt(numbers.length, column);
    const areBooleans = cells.every((cell) => isMissing(cell) || BOOLEAN.test(cell));
    return cells.map((cell) =>
      isMissing(cell) ? null : areBooleans ? cell.toLowerCase() === "true" : unguardFormula(cell),
    );
  }

  /** Every column, typed as by `values`. */
  toTable(): Table {
    const columns = this.names.map((name, i) => ({ name: unguardFormula(name), values: this.values(i) }));
    return new Table(columns, this.length);
  }

  #unambiguous(row: number, column: number): string | null {
    const mark = this.#marks.of(column);
    if (mark === "point" || mark === "comma") return this.numeral(row, column);
    const cell = this.cell(row, column);
    // Where commas separate cells, `1,2` in quotes is a list more often than a number.
    if (this.delimiter === "," || mark === "unknown") return /[.,]/.test(cell) ? null : toNumeral(cell, ".");
    return cell.includes(".") && !cell.includes(",") ? null : toNumeral(cell, ",");
  }

  /** A cell's number, or NaN where it is missing. Any other text is a `bad-number` error. */
  number(row: number, column: number): number {
    const cell = this.cell(row, column);
    if (isMissingCell(cell)) return Number.NaN;
    const numeral = this.numeral(row, column);
    if (numeral !== null) return Number(numeral);
    if (INFINITY.test(cell)) return cell.startsWith("-") ? -Infinity : Infinity;
    throw new EpochalError("bad-number", `${quote(cell)} is not a number.`, {
      ...this.place(row, column),
      facts: { text: cell },
    });
  }
}
