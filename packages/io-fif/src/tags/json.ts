// Tags that hold JSON as Python writes it: ASCII only, and with bare `NaN` and `Infinity`.
import { TYPE } from "./codes.js";
import { decodeLatin1, encodeLatin1 } from "./text.js";
import { corrupt, type Tag } from "./tree.js";

const STRING_OR_NOT_FINITE = /"[^"\\]*(?:\\.[^"\\]*)*"?|NaN|Infinity/g;
const STRICT_SPELLINGS = new Map([
  ["NaN", "null"],
  ["Infinity", "1e999"],
]);

/** The tag's JSON. NaN becomes null. */
export function jsonOf(tag: Tag): unknown {
  try {
    const text = decodeLatin1(tag.bytes);
    const strict = /NaN|Infinity/.test(text)
      ? text.replace(STRING_OR_NOT_FINITE, (token) => STRICT_SPELLINGS.get(token) ?? token)
      : text;
    return JSON.parse(strict);
  } catch {
    throw corrupt(tag, `Tag ${tag.kind} must hold JSON.`);
  }
}

/** A list of lists of strings, as the drop log and the channels of annotations are. */
export function nameListsOf(tag: Tag): string[][] {
  const lists = jsonOf(tag);
  const isNames = (list: unknown): boolean =>
    Array.isArray(list) && list.every((name) => typeof name === "string");
  if (Array.isArray(lists) && lists.every(isNames)) return lists;
  throw corrupt(tag, `Tag ${tag.kind} must hold lists of strings.`);
}

/** A tag of JSON text. `&` is escaped too, as MNE would take it for the start of a reference. */
export function jsonTag(kind: number, json: string): Tag {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return { kind, type: TYPE.text, bytes: encodeLatin1(json.replace(/[&\u007f-\uffff]/g, escaped)) };
}
