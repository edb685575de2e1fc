import { EpochalError, type KnownCode, type NoticeOptions, type Rational } from "@epochal/core-spec";
import { columnKey, type DelimitedText } from "@epochal/core-spec/csv";
import { advised } from "@epochal/core-spec/diagnostics";
import { quote, quoteList } from "@epochal/core-spec/plugin";
import type { Dialect } from "./dialect.js";
import { percentDecode, percentEncode } from "./percent.js";
import { EXACT_COLUMN } from "./settings.js";
import { timeColumns, timeName, type UnitOptions } from "./units.js";

/** Columns that hold nothing but the description, so that they do not become extras too. */
export const DESCRIPTION_COLUMNS = ["description", "trial_type", "label"];
const OTHER_LABELS = ["event_type", "value"];
const EXTRAS_PREFIX = "extras.";
/** What no format keeps intact in a column's name. */
const AWKWARD_NAME = /[\p{Cc}"%\ufeff]|^[\s'=+\-@]|\s$/gu;

/** The column of each field, or -1, and the extras' columns by key. */
export interface Roles {
  readonly onset: number;
  readonly duration: number;
  /** Seconds per unit of those two. */
  readonly units: readonly [Rational, Rational];
  readonly description: number;
  readonly chNames: number;
  readonly hed: number;
  readonly id: number;
  readonly locked: number;
  readonly exact: number;
  readonly extras: ReadonlyMap<string, number>;
}

/** Whether a row names an onset column. One that starts with a number is data, with "onset" for a description. */
export function isHeader(cells: readonly string[]): boolean {
  const isOnset = (name: string): boolean => timeName(name)?.field === "onset";
  return cells.some(isOnset) && !/^[+-]?\.?\d[\d.,/]*$/.test(cells[0]);
}

function isExactName(name: string): boolean {
  return columnKey(name.split(":", 1)[0]) === EXACT_COLUMN;
}

/** The settings that follow the name of the column of exact values. */
export function settingsInNames(names: readonly string[]): string {
  return names.find(isExactName)?.slice(EXACT_COLUMN.length + 1) ?? "";
}

/** The column for an extra: its key, unless a field has that name or a file would change it. */
export function extraColumnName(key: string, fields: readonly string[]): string {
  const escaped = percentEncode(key, AWKWARD_NAME);
  // MNE refuses an extra named "description", and so mne-bids a column.
  const isTaken =
    key === "description" ||
    fields.includes(columnKey(key)) ||
    isExactName(key) ||
    key.startsWith(EXTRAS_PREFIX);
  const isAwkward = key === "" || escaped !== key.replaceAll("%", "%25");
  return isTaken || isAwkward ? EXTRAS_PREFIX + escaped : key;
}

/** The column that descriptions come from when nobody names one, or -1. */
export function defaultLabel(table: DelimitedText, dialect: Dialect, taken: readonly number[] = []): number {
  const own = table.find(dialect.columns.description);
  if (own >= 0 && dialect.missing === "") return own;
  const isFilled = (column: number): boolean => column >= 0 && !table.cells(column).every(dialect.isMissing);
  const named = [own, ...[...DESCRIPTION_COLUMNS, ...OTHER_LABELS].map((name) => table.find(name))].find(
    isFilled,
  );
  if (named !== undefined || own >= 0) return named ?? own;
  return table.names.findIndex(
    (_, column) => !taken.includes(column) && table.values(column).some((value) => typeof value === "string"),
  );
}

export function findRoles(
  table: DelimitedText,
  dialect: Dialect,
  options: NoticeOptions & UnitOptions & { label?: string },
): Roles {
  const { label, onNotice } = options;
  const place = { ...table.place(0), line: table.headerLine };
  const notify = (code: KnownCode, message: string): void => onNotice?.({ code, message, place });
  const lacks = (code: KnownCode, name: string): EpochalError =>
    new EpochalError(code, `There is no column ${quote(name)}. There are: ${quoteList(table.names)}.`, {
      ...place,
      facts: { column: name, choices: table.names },
    });
  const [onsets, durations] = timeColumns(table, options);
  const [onset, duration] = [onsets.column, durations.column];
  if (onset < 0) throw lacks("missing-column", "onset");
  const filled = (column: number): string[] => table.cells(column).filter((cell) => !dialect.isMissing(cell));
  const ifAll = (name: string, holds: (cells: string[]) => boolean, otherwise: string): number => {
    const column = table.find(name);
    if (column < 0 || holds(filled(column))) return column;
    notify(
      "kept-as-extra",
      `The column ${quote(table.names[column])} ${otherwise}, so it is kept as an extra.`,
    );
    return -1;
  };
  const fields = {
    onset,
    duration,
    chNames: table.find(dialect.columns.chNames, "ch_names"),
    hed: table.find(dialect.columns.hed, "hed_string"),
    id: ifAll(
      dialect.columns.id,
      (ids) => new Set(ids.map(dialect.fromCell)).size === ids.length,
      "repeats a value",
    ),
    locked: ifAll(
      dialect.columns.locked,
      (cells) => cells.every((cell) => /^(?:true|false)$/i.test(cell)),
      "is not true or false",
    ),
    exact: table.names.findIndex(isExactName),
  };
  const taken = Object.values(fields);
  const description = label === undefined ? defaultLabel(table, dialect, taken) : table.find(label);
  if (label !== undefined && description < 0) throw lacks("unknown-column", label);
  const labelKey = columnKey(table.names[description] ?? "");
  if (DESCRIPTION_COLUMNS.includes(labelKey)) taken.push(description);
  else if (label === undefined && table.length > 0) {
    const source =
      description < 0 ? "no column has labels" : `they come from ${quote(table.names[description])}`;
    const problem = `The column ${quote(dialect.columns.description)} gives no descriptions; ${source}.`;
    onNotice?.({
      code: "label-assumed",
      ...advised(problem, { goal: "choose the column", option: "label" }),
      place,
    });
  }
  const extras = new Map<string, number>();
  for (const [column, cell] of table.names.entries()) {
    if (taken.includes(column)) continue;
    const name = dialect.fromCell(cell);
    const key = name.startsWith(EXTRAS_PREFIX) ? percentDecode(name.slice(EXTRAS_PREFIX.length)) : name;
    if (extras.has(key)) throw new EpochalError("duplicate-column", `Two columns hold ${quote(key)}.`, place);
    extras.set(key, column);
  }
  return { ...fields, units: [onsets.secondsPerUnit, durations.secondsPerUnit], description, extras };
}
