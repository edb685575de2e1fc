import { badArgument, EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";

/** What an extra or a table cell holds. Null means missing. */
export type Scalar = string | number | boolean | null;
export type Json = Scalar | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [key: string]: Json;
}

/** Whether a value is an object with keys, and neither a list nor null. Its members are not looked at. */
export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A checked scalar. NaN and undefined are missing, and -0 is 0, as they would be after any file. */
export function toScalar(value: unknown, field: string): Scalar {
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isNaN(value) ? null : value + 0;
  if (value === null || value === undefined) return null;
  throw badArgument(`Only a string, a number, a boolean or null fits here, not ${quote(value)}.`, field);
}

/** A deep copy of plain data that nobody can change. Typed arrays become lists. */
export function frozenCopy<Value>(value: Value, depth = 0): Value {
  if (typeof value !== "object" || value === null) return value;
  if (depth >= LIMITS.nesting) {
    throw new EpochalError("limit-exceeded", `The data are nested more than ${LIMITS.nesting} levels deep.`);
  }
  const copy = (item: unknown): unknown => frozenCopy(item, depth + 1);
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return Object.freeze(
    isList
      ? Array.from(value as Iterable<unknown>, copy)
      : Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item)])),
  ) as Value;
}

/** One text for one content: keys are sorted, and numbers that JSON lacks are spelt out. */
export function canonicalJson(value: unknown): string {
  if (typeof value === "number") return String(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(",")}]`;
  if ("toJSON" in value && typeof value.toJSON === "function") return canonicalJson(value.toJSON());
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  entries.sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${entries.map(([key, item]) => `${JSON.stringify(key)}:${canonicalJson(item)}`).join(",")}}`;
}

/** A deep copy with wire names for keys: `coilType` becomes `coil_type`. */
export function withWireNames(value: unknown): Json {
  if (typeof value !== "object" || value === null) return value as Scalar;
  if (Array.isArray(value)) return value.map(withWireNames);
  const wireName = (key: string): string => key.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [wireName(key), withWireNames(item)]));
}
