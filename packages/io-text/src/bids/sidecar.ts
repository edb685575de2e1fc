import type { ByteSource, Json, NoticeOptions, Place } from "@epochal/core-spec";
import { splitHed } from "@epochal/core-spec/hed";
import { baseName, isJsonObject } from "@epochal/core-spec/plugin";
import { findApplicable, type Location, type Metadata, openCompanion } from "./dataset.js";

/** The sidecar key under which our own files list their definitions, one to a level. */
export const DEFINITIONS_KEY = "hed_definitions";
export const DEFINITION = /^\(.*(?<![\w-])Definition\//is;

/** A HED string of a sidecar. Its place's field is a JSON Pointer. */
export interface Entry {
  readonly text: string;
  readonly place: Place;
}

export interface SidecarHed {
  /** By column: one template in which `#` is the cell, or a string for each level. */
  readonly columns: ReadonlyMap<string, Entry | ReadonlyMap<string, Entry>>;
  readonly definitions: readonly Entry[];
}

/** Whether a table that we write under this name gets a sidecar. */
export function getsSidecar(name: string): boolean {
  return /_events\.tsv$/i.test(name);
}

export function ownSidecarName(name: string): string {
  return `${baseName(name).replace(/\.[^.]*(?:\.gz)?$/i, "")}.json`;
}

/** Converting `x.json` to `x.tsv` leaves a document of annotations where the sidecar would be. */
export function isDocument(metadata: Metadata): boolean {
  return typeof metadata.get("type")?.value === "string" && metadata.has("spec");
}

/** Whether BIDS's inheritance applies. Beside a table of another name, a JSON file may be anything. */
export function isEventsName(name: string): boolean {
  return /(?:^|_)events\.json$/i.test(ownSidecarName(name));
}

/** The JSON files that may describe a table, nearest first: by inheritance, or else the one of its own name. */
export async function findSidecars(file: Location, options: NoticeOptions): Promise<ByteSource[]> {
  const own = ownSidecarName(file.name);
  const sources = isEventsName(file.name)
    ? (await findApplicable(file, { ...options, suffix: "events", extensions: [".json"] })).flat()
    : [];
  if (file.folder && !sources.some(({ name }) => baseName(name) === own)) {
    const beside = await openCompanion(file.folder, own, {});
    if (beside) sources.unshift(beside);
  }
  return sources;
}

export function fieldOf(metadata: Metadata, column: string, field: string): Json | undefined {
  const entry = metadata.get(column)?.value;
  return isJsonObject(entry) ? entry[field] : undefined;
}

/** A place in a JSON file, as a JSON Pointer. */
export function placeIn(file: string, keys: readonly string[]): Place {
  const escaped = keys.map((key) => key.replaceAll("~", "~0").replaceAll("/", "~1"));
  return { file, field: `/${escaped.join("/")}` };
}

export function sidecarHed(metadata: Metadata): SidecarHed {
  const columns = new Map<string, Entry | Map<string, Entry>>();
  const definitions = new Map<string, Entry>();
  for (const [column, { file }] of metadata) {
    const hed = fieldOf(metadata, column, "HED");
    if (hed === undefined) continue;
    const placeOf = (...keys: string[]): Place => placeIn(file, [column, "HED", ...keys]);
    if (typeof hed === "string") columns.set(column, { text: hed, place: placeOf() });
    else if (isJsonObject(hed)) {
      const levels = new Map<string, Entry>();
      for (const [level, text] of Object.entries(hed)) {
        const place = placeOf(level);
        if (typeof text !== "string") continue;
        if (column === DEFINITIONS_KEY) definitions.set(text, { text, place });
        else {
          const parts = splitHed(text);
          const own = parts.filter((part) => !DEFINITION.test(part));
          for (const part of parts) if (DEFINITION.test(part)) definitions.set(part, { text: part, place });
          levels.set(level, { text: own.length === parts.length ? text : own.join(", "), place });
        }
      }
      columns.set(column, levels);
    }
  }
  return { columns, definitions: [...definitions.values()] };
}

export function entriesOf(hed: Entry | ReadonlyMap<string, Entry>): Entry[] {
  return "text" in hed ? [hed] : [...hed.values()];
}
