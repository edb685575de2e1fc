import type { Json, JsonObject } from "../values/json.js";
import { versionOf } from "../values/kinds.js";

/** The known fields under their names in TypeScript: `coil_type` becomes `coilType`. */
export function knownFieldsOf<Result>(object: object, known: ReadonlySet<string>): Result {
  const entries = Object.entries(object).filter(([name]) => known.has(name));
  const camelCase = (name: string): string =>
    name.replace(/_(.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(entries.map(([name, value]) => [camelCase(name), value])) as Result;
}

/** The fields of a wire object that are not among `known`, or undefined when there are none. */
export function unknownFieldsOf(object: object, known: ReadonlySet<string>): JsonObject | undefined {
  let entries: [string, Json][] | undefined;
  for (const name in object) {
    if (known.has(name)) continue;
    entries ??= [];
    entries.push([name, (object as JsonObject)[name]]);
  }
  return entries && Object.fromEntries(entries);
}

/** What a document of a later minor version has beyond this one, its `spec` included. */
export function laterFieldsOf(
  document: { spec: string; type: string },
  known: ReadonlySet<string>,
): JsonObject | undefined {
  const fields = unknownFieldsOf(document, known);
  return document.spec === versionOf(document.type) ? fields : { spec: document.spec, ...fields };
}
