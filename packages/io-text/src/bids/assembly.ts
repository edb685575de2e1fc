import { EpochalError, type NoticeOptions } from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import { quote, quoteList } from "@epochal/core-spec/plugin";
import { isBidsMissing } from "./dialect.js";
import { type Entry, entriesOf, type SidecarHed } from "./sidecar.js";

const REFERENCE = /\{([^{}]*)\}/g;
const HED_COLUMN = "HED";
const MAX_CHARACTERS = 100_000;

export function referencesIn(text: string): string[] {
  return Array.from(text.matchAll(REFERENCE), (match) => match[1].trim());
}

/** Without the commas and groups that an empty `{column}` leaves behind. */
function withoutGaps(text: string): string {
  const kept: string[] = [];
  for (const [token] of text.matchAll(/[(),]|[^(),]+/g)) {
    if (token === ")" && kept.at(-1) === ", ") kept.pop();
    if (token === ")" && kept.at(-1) === "(") kept.pop();
    else if (token !== ",") kept.push(...[token.trim()].filter(Boolean));
    else if (kept.length > 0 && kept.at(-1) !== "(" && kept.at(-1) !== ", ") kept.push(", ");
  }
  return kept.join("").replace(/, $/, "");
}

/**
 * Puts a row's HED together as BIDS says: the string of each column with HED, in the columns' order. A
 * column that any `{column}` refers to appears only there, and a cell of `n/a` adds nothing.
 */
export class HedAssembler {
  readonly #table: DelimitedText;
  readonly #sidecar: SidecarHed;
  /** The table's columns that have HED, by their names in the sidecar. */
  readonly #columns: Map<string, number>;
  readonly #referenced: Set<string>;
  readonly #unknownLevels = new Map<number, Map<string, number>>();
  readonly #cleaned = new Map<string, string>();

  constructor(table: DelimitedText, sidecar: SidecarHed) {
    this.#table = table;
    this.#sidecar = sidecar;
    const columns = [...new Set([...sidecar.columns.keys(), HED_COLUMN])].map(
      (name) => [name, table.find(name)] as const,
    );
    this.#columns = new Map(columns.filter(([, column]) => column >= 0).sort((a, b) => a[1] - b[1]));
    const entries = [...sidecar.columns.values()].flatMap(entriesOf);
    this.#referenced = new Set(entries.flatMap(({ text }) => referencesIn(text)));
  }

  /** `own` is the row's HED cell. */
  assemble(row: number, own: string | null): string | null {
    if (this.#columns.size === (this.#columns.has(HED_COLUMN) ? 1 : 0)) return own;
    const textOf = (name: string): string => (name === HED_COLUMN ? (own ?? "") : this.#textOf(row, name));
    let length = 0;
    const counted = (text: string): string => {
      length += text.length;
      if (length <= MAX_CHARACTERS) return text;
      throw new EpochalError(
        "limit-exceeded",
        `The row's HED has over ${MAX_CHARACTERS} characters.`,
        this.#table.place(row),
      );
    };
    const parts = [...this.#columns.keys()].flatMap((name) => {
      if (this.#referenced.has(name)) return [];
      const text = counted(textOf(name));
      if (name === HED_COLUMN || !text.includes("{")) return text;
      const filled = text.replace(REFERENCE, (_, other: string) => counted(textOf(other.trim())));
      const cleaned = this.#cleaned.get(filled) ?? withoutGaps(filled);
      this.#cleaned.set(filled, cleaned);
      return cleaned;
    });
    return parts.filter(Boolean).join(", ") || null;
  }

  /** The sidecar's strings that a row's cells select. */
  entriesFor(row: number): Entry[] {
    return [...this.#columns.keys()].flatMap((name) => this.#entryOf(row, name) ?? []);
  }

  /** One notice for each column that had a level without HED. */
  reportUnknownLevels({ onNotice }: NoticeOptions): void {
    for (const [column, levels] of this.#unknownLevels) {
      const message = `The sidecar has no HED for ${quoteList(levels.keys())} in the column ${quote(this.#table.names[column])}.`;
      const [row] = levels.values();
      onNotice?.({ code: "hed-sidecar-key-missing", message, place: this.#table.place(row, column) });
    }
  }

  #entryOf(row: number, name: string): Entry | undefined {
    const column = this.#columns.get(name) ?? -1;
    const [hed, cell] = [this.#sidecar.columns.get(name), this.#table.cell(row, column)];
    if (!hed || isBidsMissing(cell)) return undefined;
    if ("text" in hed) return hed;
    // A table that passed through pandas has 5.0 for the level 5.
    const entry = hed.get(cell) ?? hed.get(cell.replace(/^(-?\d+)[.,]0+$/, "$1"));
    if (entry) return entry;
    const levels = this.#unknownLevels.get(column) ?? new Map<string, number>();
    this.#unknownLevels.set(column, levels.set(cell, levels.get(cell) ?? row));
    return undefined;
  }

  #textOf(row: number, name: string): string {
    const entry = this.#entryOf(row, name);
    if (!entry || isBidsMissing(entry.text.trim())) return "";
    if (entry !== this.#sidecar.columns.get(name)) return entry.text;
    const column = this.#columns.get(name) ?? -1;
    const cell = this.#table.cell(row, column);
    const value = cell.includes(",") ? (this.#table.numeral(row, column) ?? cell) : cell;
    return entry.text.replace("#", () => value);
  }
}
