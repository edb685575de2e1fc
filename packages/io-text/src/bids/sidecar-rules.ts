// The rules of BIDS and HED for the form of a sidecar, which need no schema.
import type { Issue, Json, KnownCode, Place } from "@epochal/core-spec";
import { splitHed } from "@epochal/core-spec/hed";
import { isJsonObject, quote } from "@epochal/core-spec/plugin";
import { referencesIn } from "./assembly.js";
import type { Metadata } from "./dataset.js";
import { isBidsMissing } from "./dialect.js";
import { DEFINITION, type Entry, entriesOf, placeIn, type SidecarHed } from "./sidecar.js";

/** An issue with its place in the files. In its `path`, items are the table's usable rows in their own order. */
export interface PlacedIssue extends Issue {
  readonly place: Place;
}

export function placedError(code: KnownCode, message: string, place: Place): PlacedIssue {
  return { code, severity: "error", path: "", message, place };
}

/** The keys that lead to each `HED` that is not directly in a column's entry. */
function strayKeys(value: Json, keys: readonly string[]): (readonly string[])[] {
  if (keys.at(-1) === "HED") return keys.length === 2 ? [] : [keys];
  if (!isJsonObject(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) => strayKeys(inner, [...keys, key]));
}

function columnIssues(column: string, entry: Json, file: string): PlacedIssue[] {
  const invalid = (message: string, keys: readonly string[]): PlacedIssue =>
    placedError("hed-sidecar-invalid", message, placeIn(file, keys));
  const issues = strayKeys(entry, [column]).map((keys) =>
    invalid('"HED" belongs directly in the entry of a column. Here it has no effect.', keys),
  );
  const hed = isJsonObject(entry) ? entry.HED : undefined;
  const form = "HED is a string, or an object with a string for each level.";
  if (hed === undefined || typeof hed === "string") return issues;
  if (!isJsonObject(hed)) return [...issues, invalid(form, [column, "HED"])];
  const partsOf = (text: Json): string[] => (typeof text === "string" ? splitHed(text) : []);
  const hasTags = Object.values(hed)
    .flatMap(partsOf)
    .some((part) => !DEFINITION.test(part) && !isBidsMissing(part));
  for (const [level, text] of Object.entries(hed)) {
    const keys = [column, "HED", level];
    if (typeof text !== "string") issues.push(invalid(form, keys));
    else if (level === "n/a")
      issues.push(invalid("A cell of n/a has no value, so it cannot have HED.", keys));
    else if (hasTags && partsOf(text).some((part) => DEFINITION.test(part))) {
      const message =
        "A definition cannot stand among other tags. Move it to an entry that has only definitions.";
      issues.push(placedError("hed-definition-invalid", message, placeIn(file, keys)));
    }
  }
  return issues;
}

/** The rules for `#` and `{column}`. */
function templateIssues({ columns }: SidecarHed): PlacedIssue[] {
  const issues: PlacedIssue[] = [];
  const hasReferences = (hed: Entry | ReadonlyMap<string, Entry>): boolean =>
    entriesOf(hed).some(({ text }) => referencesIn(text).length > 0);
  for (const hed of columns.values()) {
    for (const { text, place } of entriesOf(hed)) {
      if (text.split("#").length - 1 !== ("text" in hed ? 1 : 0)) {
        const message = "A column's one string needs exactly one \"#\", and a level's string none.";
        issues.push(placedError("hed-placeholder-invalid", message, place));
      }
      for (const name of referencesIn(text).filter((other) => other !== "HED")) {
        const target = columns.get(name);
        if (target && !hasReferences(target)) continue;
        const why = target ? "has braces of its own" : "has no HED in the sidecar";
        const message = `The column ${quote(name)}, named in braces, ${why}.`;
        issues.push(placedError("hed-sidecar-braces-invalid", message, place));
      }
    }
  }
  return issues;
}

export function sidecarIssues(metadata: Metadata, sidecar: SidecarHed): PlacedIssue[] {
  const inColumns = [...metadata].flatMap(([column, { value, file }]) => columnIssues(column, value, file));
  return [...inColumns, ...templateIssues(sidecar)];
}
