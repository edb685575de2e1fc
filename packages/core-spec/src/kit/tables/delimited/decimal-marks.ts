// Which decimal mark a column has. `1,5` and `0.25` prove theirs. `1.002` proves none, so the other columns decide.
import type { NoticeOptions } from "../../../diagnostics/notices.js";
import { quote } from "../../../diagnostics/phrases.js";
import type { Place } from "../../../diagnostics/place.js";
import { advised } from "../../../diagnostics/remedies.js";
import { type DecimalMark, isMissingCell, provenMark, toNumeral } from "./numerals.js";
import type { Delimiter } from "./scanner.js";

/**
 * With `point` and `comma`, the other sign groups thousands. With `comma-only`, a point is in doubt, and with
 * `unknown` either sign is.
 */
export type ColumnMark = "point" | "comma" | "comma-only" | "unknown";

export interface MarkParts extends NoticeOptions {
  readonly text: string;
  /** A scanner's two offsets for each cell, row by row. */
  readonly bounds: Int32Array;
  readonly decimal?: DecimalMark;
  readonly holdsNumbers?: (name: string, names: readonly string[]) => boolean;
}

/** What is needed of a parsed table. */
interface Cells {
  readonly names: readonly string[];
  readonly delimiter: Delimiter;
  readonly length: number;
  cell(row: number, column: number): string;
  place(row: number, column: number): Place;
}

/** Once a column has shown something, this many further rows are enough. */
const SAMPLE_ROWS = 1000;

export class DecimalMarks {
  readonly #table: Cells;
  readonly #parts: MarkParts;
  readonly #marks: ColumnMark[] = [];
  readonly #proofs: DecimalMark[][] = [];
  #mayHaveCommas?: boolean;
  #hasReported = false;

  constructor(table: Cells, parts: MarkParts) {
    this.#table = table;
    this.#parts = parts;
  }

  of(column: number): ColumnMark {
    const { decimal } = this.#parts;
    if (decimal !== undefined) return decimal === "." ? "point" : "comma";
    this.#marks[column] ??= this.#find(column);
    return this.#marks[column];
  }

  /** Reports a cell that makes its column text only because its point may be either mark. */
  reportIfInDoubt(row: number, column: number): void {
    const cell = this.#table.cell(row, column);
    const [withPoint, withComma] = [toNumeral(cell, "."), toNumeral(cell, ",")];
    if (!cell.includes(".") || withPoint === null || withComma === null) return;
    this.#parts.onNotice?.({
      code: "decimal-assumed",
      ...advised(`${quote(cell)} could be ${withComma} or ${withPoint}, so its column was kept as text.`, {
        goal: "read it as numbers",
        option: "decimal",
      }),
      place: this.#table.place(row, column),
    });
  }

  #find(column: number): ColumnMark {
    const { delimiter } = this.#table;
    this.#mayHaveCommas ??= delimiter === ";" || this.#parts.text.includes(delimiter === "," ? '"' : ",");
    if (column < 0 || !this.#mayHaveCommas) return "point";
    if (this.#rowWith(column, ",") < 0) return this.#withoutCommas(column);
    const own = this.#provenBy(column);
    if (own.length === 0 && delimiter === ";")
      return this.#provenByAll().join() === "." ? "unknown" : "comma-only";
    const proven = own.length > 0 ? own : this.#provenByAll();
    return proven.length !== 1 ? "unknown" : proven[0] === "." ? "point" : "comma-only";
  }

  /** A column of numbers such as `998` and `1.002`, which are grouped thousands in a file with decimal commas. */
  #withoutCommas(column: number): ColumnMark {
    const { delimiter, names } = this.#table;
    const row = this.#rowWith(column, ".");
    if (row < 0 || toNumeral(this.#table.cell(row, column), ",") === null) return "point";
    const own = this.#provenBy(column);
    if (own.length > 0) return own.includes(".") ? "point" : "comma";
    const proven = this.#provenByAll();
    if (!proven.includes(",") && (proven.length > 0 || delimiter !== ";")) return "point";
    const provesComma = names.some(
      (_, other) => this.#provenBy(other).includes(",") && this.#isWitness(other),
    );
    if (provesComma && proven.length > 1) return "unknown";
    if (proven.length < 2) this.#report(row, column, provesComma ? "," : ".");
    return provesComma ? "comma" : "point";
  }

  #report(row: number, column: number, mark: DecimalMark): void {
    if (this.#hasReported) return;
    this.#hasReported = true;
    const cell = this.#table.cell(row, column);
    const why = mark === "," ? "as other columns have decimal commas" : "but its point may group thousands";
    const other = mark === "," ? "." : ",";
    this.#parts.onNotice?.({
      code: "decimal-assumed",
      ...advised(`${quote(cell)} was read as ${toNumeral(cell, mark)}, ${why}.`, {
        goal: `read it as ${toNumeral(cell, other)}`,
        option: "decimal",
      }),
      facts: { mark },
      place: this.#table.place(row, column),
    });
  }

  #isWitness(column: number): boolean {
    const [table, { holdsNumbers }] = [this.#table, this.#parts];
    if (holdsNumbers && table.delimiter !== ";") return holdsNumbers(table.names[column], table.names);
    for (let row = 0; row < Math.min(table.length, SAMPLE_ROWS); row++) {
      const cell = table.cell(row, column);
      if (!isMissingCell(cell) && (toNumeral(cell, ",") ?? toNumeral(cell, ".")) === null) return false;
    }
    return true;
  }

  /** The first row whose cell has this sign, or -1. It makes no string. */
  #rowWith(column: number, sign: DecimalMark): number {
    const { text, bounds } = this.#parts;
    const [code, step] = [sign.charCodeAt(0), 2 * this.#table.names.length];
    const onlyInQuotes = sign === this.#table.delimiter;
    for (let row = 0, at = 2 * column; at < bounds.length; row++, at += step) {
      if (bounds[at] >= 0 && onlyInQuotes) continue;
      const start = bounds[at] < 0 ? ~bounds[at] : bounds[at];
      for (let i = start; i < bounds[at + 1]; i++) if (text.charCodeAt(i) === code) return row;
    }
    return -1;
  }

  #provenBy(column: number): DecimalMark[] {
    if (this.#proofs[column]) return this.#proofs[column];
    const marks = new Set<DecimalMark>();
    for (let row = 0, stop = this.#table.length; row < stop; row++) {
      const cell = this.#table.cell(row, column);
      const mark = cell.includes(".") || cell.includes(",") ? provenMark(cell) : null;
      if (mark === null) continue;
      if (marks.size === 0) stop = Math.min(stop, row + SAMPLE_ROWS);
      marks.add(mark);
    }
    this.#proofs[column] = [...marks];
    return this.#proofs[column];
  }

  #provenByAll(): DecimalMark[] {
    return [...new Set(this.#table.names.flatMap((_, column) => this.#provenBy(column)))];
  }
}
