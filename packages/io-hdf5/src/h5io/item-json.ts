// Items as JSON, for `info.foreign.hdf5`. None, booleans, strings, ints and lists are themselves. Anything
// else is an object whose `type` says what Python has.
import type { Json, JsonObject } from "@epochal/core-spec";
import { badArgument, elementCount } from "@epochal/core-spec/plugin";
import { isNumberType } from "../hdf5/elements.js";
import type { Dict, Item } from "./items.js";

/** JSON has no NaN or Infinity, so those are spelt out. */
const spell = (value: number): Json => (Number.isFinite(value) ? value : String(value));

export function entriesToJson(entries: Dict): JsonObject {
  return Object.fromEntries([...entries].map(([key, item]) => [key, itemToJson(item)]));
}

function itemToJson(item: Item): Json {
  if (typeof item === "bigint") return Number(item);
  if (typeof item === "number") return { type: "float", value: spell(item) };
  if (typeof item !== "object" || item === null) return item;
  if (Array.isArray(item)) return item.map(itemToJson);
  switch (item.kind) {
    case "tuple":
      return { type: "tuple", items: item.items.map(itemToJson) };
    case "dict":
      return { type: "dict", entries: entriesToJson(item.entries) };
    case "object":
      return { type: item.title, entries: entriesToJson(item.entries) };
    case "text":
      return { type: item.title, text: item.text };
    case "array":
      return {
        type: "ndarray",
        dtype: item.dtype,
        shape: item.shape,
        values: Array.from(item.values, spell),
      };
    default:
      return null;
  }
}

export function entriesFromJson(entries: Json): Dict {
  return new Map(Object.entries(entries ?? {}).map(([key, json]) => [key, itemFromJson(json)]));
}

function itemFromJson(json: Json): Item {
  if (typeof json === "number") return Number.isInteger(json) ? BigInt(json) : json;
  if (typeof json !== "object" || json === null) return json;
  if (Array.isArray(json)) return json.map(itemFromJson);
  const { type, value, items, entries, text, dtype, shape, values } = json as JsonObject;
  if (type === "float") return Number(value);
  if (type === "tuple" && Array.isArray(items)) return { kind: "tuple", items: items.map(itemFromJson) };
  if (type === "dict") return { kind: "dict", entries: entriesFromJson(entries) };
  if (typeof type === "string" && entries)
    return { kind: "object", title: type, entries: entriesFromJson(entries) };
  if (typeof type === "string" && typeof text === "string") return { kind: "text", title: type, text };
  if (
    isNumberType(dtype) &&
    Array.isArray(shape) &&
    Array.isArray(values) &&
    values.length === elementCount(shape)
  )
    return { kind: "array", dtype, shape, values: values.map(Number) };
  throw badArgument("This holds an object that is not one of Python's values.", "info.foreign.hdf5");
}
