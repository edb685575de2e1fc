import { KIND_NAMES, type Value } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";
import type { Source } from "./options.js";

export function isAnyValue(thing: unknown): thing is Value {
  return Object.hasOwn(KIND_NAMES, (thing as Value | null)?.type ?? "");
}

/** The values of a source that is no file. */
export function valuesIn(source: unknown): readonly Value[] | undefined {
  if (source instanceof Promise) throw badArgument("This is a promise: await it.");
  if (!Array.isArray(source)) return isAnyValue(source) ? [source] : undefined;
  if (source.length > 0 && source.every(isAnyValue)) return source;
  throw badArgument("A list here holds one value or more, as a file would. Give files one at a time.");
}

/** The name of a source that is a file and has one. */
export function nameOf(source: Source): string | undefined {
  if (typeof source === "string" || source instanceof URL) return String(source);
  return "name" in source ? source.name : undefined;
}

/** The name of an average's condition. */
export function commentOf(value: Value): string {
  return "comment" in value ? value.comment : "";
}

/** Whether this is a decomposition that a file holds after its data, as an EEGLAB set does. */
export function isAttached(value: Value, values: readonly Value[]): boolean {
  return value.type === "ica" && values[0].type !== "ica";
}
