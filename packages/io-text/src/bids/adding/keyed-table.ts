import { EpochalError } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import { isBidsMissing, readingsOf } from "../dialect.js";
import { lineEndOf } from "./files.js";

/** A cell as it is read. The first of a file may follow a byte-order mark, here as three characters. */
function plain(cell = ""): string {
  return readingsOf(cell.replace(/^\u00ef\u00bb\u00bf/, ""))[1];
}

/** A TSV file with a row for each key, such as `participants.tsv`. A line that is not changed keeps every byte. */
export class KeyedTable {
  readonly #key: string;
  readonly #lineEnd: string;
  /** The header first. Blank lines are among them. */
  readonly #lines: { cells: string[]; end: string }[];

  constructor(text: string | null, key: string, file: string) {
    const parts = (text ?? `${key}\n`).split(/(\r\n?|\n)/);
    this.#key = key;
    this.#lineEnd = lineEndOf(text ?? "");
    this.#lines = parts.flatMap((line, i) =>
      i % 2 ? [] : { cells: line.split("\t"), end: parts[i + 1] ?? "" },
    );
    if (this.has(key)) return;
    const problem = `Its first line has no column ${quote(key)} between tabs, so no row can be added.`;
    throw new EpochalError("missing-column", problem, { file, line: 1 });
  }

  get names(): string[] {
    return this.#lines[0].cells.map(plain);
  }

  has(name: string): boolean {
    return this.#indexOf(name) >= 0;
  }

  /** The cells of a column that have a value. */
  values(name: string): string[] {
    const cells = this.#rows().map((cells) => plain(cells[this.#indexOf(name)]));
    return cells.filter((cell) => !isBidsMissing(cell));
  }

  get(key: string, name: string): string | undefined {
    const cell = plain(this.#rowOf(key)?.[this.#indexOf(name)]);
    return isBidsMissing(cell) ? undefined : cell;
  }

  /** Sets cells of a key's row. The row and the columns are added at the end where they are missing. */
  set(key: string, values: Readonly<Record<string, string | undefined>> = {}): void {
    const row = this.#rowOf(key) ?? this.#addRow(key);
    for (const [name, value] of Object.entries(values)) {
      if (value === undefined) continue;
      if (!this.has(name)) this.#addColumn(name);
      if (plain(row[this.#indexOf(name)]) === value) continue;
      this.#pad(row);
      row[this.#indexOf(name)] = value;
    }
  }

  delete(key: string): void {
    const row = this.#rowOf(key);
    if (row)
      this.#lines.splice(
        this.#lines.findIndex(({ cells }) => cells === row),
        1,
      );
  }

  toString(): string {
    return this.#lines.map(({ cells, end }) => cells.join("\t") + end).join("");
  }

  #indexOf(name: string): number {
    return this.names.findIndex((own) => own.toLowerCase() === name.toLowerCase());
  }

  #rows(): string[][] {
    return this.#lines.slice(1).flatMap(({ cells }) => (cells.some((cell) => cell.trim()) ? [cells] : []));
  }

  #rowOf(key: string): string[] | undefined {
    const column = this.#indexOf(this.#key);
    return this.#rows().find((cells) => plain(cells[column]) === key);
  }

  #pad(row: string[]): void {
    while (row.length < this.#lines[0].cells.length) row.push("n/a");
  }

  #addRow(key: string): string[] {
    const cells = this.names.map((_, column) => (column === this.#indexOf(this.#key) ? key : "n/a"));
    const last = this.#lines.findLastIndex((line) => line.cells.some((cell) => cell.trim()));
    this.#lines[last].end ||= this.#lineEnd;
    this.#lines.splice(last + 1, 0, { cells, end: this.#lineEnd });
    return cells;
  }

  #addColumn(name: string): void {
    this.#lines[0].cells.push(name);
    for (const row of this.#rows()) this.#pad(row);
  }
}
