import type { Scalar } from "@epochal/core-spec";

/** How one format spells the fields of an annotation. */
export interface Dialect {
  /** The columns that it writes. */
  readonly columns: Readonly<Record<"description" | "chNames" | "hed" | "id" | "locked", string>>;
  /** The cell for a missing value, and the one for an unknown duration. */
  readonly missing: string;
  readonly unknownDuration: string;
  /** What a missing cell means among the extras, unless the file says otherwise. */
  readonly missingExtra: "null" | "absent";
  isMissing(cell: string): boolean;
  /** Text as a cell that the format's own tools can read. It need not be reversible. */
  toCell(text: string): string;
  fromCell(cell: string): string;
  /** What else the parser may make of a written cell, in a format that has no quoting to protect it. */
  readingsOf?(cell: string): string[];
  joinChannels(names: readonly string[]): string;
  splitChannels(text: string): string[];
}

/** The cell for a value, or for the lack of one. */
export function cellFor(value: Scalar | undefined, dialect: Dialect): string {
  if (value === null || value === undefined || value === "") return dialect.missing;
  return typeof value === "string" ? dialect.toCell(value) : String(value);
}

export function isNameList(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((name) => typeof name === "string");
}

/** Channel names as MNE's files have them, between colons, or as a JSON list or a Python tuple from a table view. */
export function splitMneChannels(text: string): string[] {
  if (/^\[(?:".*")?\]$/s.test(text)) {
    try {
      const names: unknown = JSON.parse(text);
      if (isNameList(names)) return names;
    } catch {
      // Then the brackets are part of a name.
    }
  }
  if (/^[([](?:'.*',?)?[)\]]$/.test(text))
    return Array.from(text.matchAll(/'([^']*)'/g), (match) => match[1]);
  return text.split(":").map((name) => name.replaceAll("{COLON}", ":"));
}

/** What MNE's CSV and TXT files share. */
export const MNE_DIALECT: Omit<Dialect, "toCell" | "fromCell"> = {
  columns: { description: "description", chNames: "ch_names", hed: "hed", id: "id", locked: "locked" },
  missing: "",
  unknownDuration: "nan",
  missingExtra: "absent",
  isMissing: (cell) => cell === "",
  joinChannels: (names) => names.map((name) => name.replaceAll(":", "{COLON}")).join(":"),
  splitChannels: splitMneChannels,
};
