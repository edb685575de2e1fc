import type { Json, NoticeOptions, Place } from "@epochal/core-spec";
import { splitHed } from "@epochal/core-spec/hed";
import { baseName, isJsonObject } from "@epochal/core-spec/plugin";
import { findApplicable, type Location, type Metadata, openCompanion, readMetadata } from "./dataset.js";

/** The sidecar key under which our own files list their definitions, one to a level. */
export const DEFINITIONS_KEY = "hed_definitions";
const DEFINITION = /^\(.*(?<![\w-])Definition\//is;

/** A HED string of a sidecar. Its place's field is a JSON Pointer. */
export interface Entry {
  readonly text: string;
  readonly place: Place;
}

export interface SidecarHed {
  /** By column: one template in which `#` is the cell, or a string for each level. */
  readonly columns: ReadonlyMap<string, Entry | ReadonlyMap<string, Entry>>;
  readonly definitions: readonly Entry[];
  /** Where `HED` is neither a string nor an object of strings. */
  readonly malformed: readonly Place[];
}

export function ownSidecarName(name: string): string {
  return `${baseName(name).replace(/\.[^.]*(?:\.gz)?$/i, "")}.json`;
}

/** Converting `x.json` to `x.tsv` leaves a document of annotations where the sidecar would be. */
export function isDocument(metadata: Metadata): boolean {
  return typeof metadata.get("type")?.value === "string" && metadata.has("spec");
}

/** The JSON files that may describe a table, nearest first: by inheritance, or else the one of its own name. */
export async function readSidecars(
  file: Location,
  options: NoticeOptions,
): Promise<{ name: string; metadata: Metadata }[]> {
  const own = ownSidecarName(file.name);
  const isEvents = /(?:^|_)events\.json$/i.test(own);
  const sources = isEvents
    ? (await findApplicable(file, { ...options, suffix: "events", extensions: [".json"] })).flat()
    : [];
  if (file.folder && !sources.some(({ name }) => baseName(name) === own)) {
    const beside = await openCompanion(file.folder, own, {});
    if (beside) sources.unshift(beside);
  }
  const read = sources.map(async (source) => {
    // Beside a table that is not named as BIDS has it, a JSON file may be anything.
    const metadata = await readMetadata(source, options).catch((error) =>
      isEvents ? Promise.reject(error) : new Map(),
    );
    return { name: baseName(source.name), metadata };
  });
  return Promise.all(read);
}

export function fieldOf(metadata: Metadata, column: string, field: string): Json | undefined {
  const entry = metadata.get(column)?.value;
  return isJsonObject(entry) ? entry[field] : undefined;
}

export function sidecarHed(metadata: Metadata): SidecarHed {
  const columns = new Map<string, Entry | Map<string, Entry>>();
  const definitions = new Map<string, Entry>();
  const malformed: Place[] = [];
  for (const [column, { file }] of metadata) {
    const hed = fieldOf(metadata, column, "HED");
    if (hed === undefined) continue;
    const placeOf = (...keys: string[]): Place => {
      const escaped = [column, "HED", ...keys].map((key) => key.replaceAll("~", "~0").replaceAll("/", "~1"));
      return { file, field: `/${escaped.join("/")}` };
    };
    if (typeof hed === "string") columns.set(column, { text: hed, place: placeOf() });
    else if (!isJsonObject(hed)) malformed.push(placeOf());
    else {
      const levels = new Map<string, Entry>();
      for (const [level, text] of Object.entries(hed)) {
        const place = placeOf(level);
        if (typeof text !== "string") malformed.push(place);
        else if (column === DEFINITIONS_KEY) definitions.set(text, { text, place });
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
  return { columns, definitions: [...definitions.values()], malformed };
}

export function entriesOf(hed: Entry | ReadonlyMap<string, Entry>): Entry[] {
  return "text" in hed ? [hed] : [...hed.values()];
}
