// Metadata are JSON records as pandas writes them, with the epoch's original index under `index`.
import { type Column, type Scalar, Table } from "@epochal/core-spec";
import { BLOCK, TAG } from "../tags/codes.js";
import { isRecord, jsonOf, jsonTag } from "../tags/json.js";
import { decodeLatin1 } from "../tags/text.js";
import { type Block, block, corrupt, tagOf } from "../tags/tree.js";

const INDEX = "index";
/** A string and, if it is a key, the colon and the start of a value that is written as a float. */
const KEY = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:\s*(-?\d+[.eE])?)?/g;
/** Records may leave cells out, so the size of the text does not bound that of the table. */
const MOST_CELLS = 50_000_000;

/** What `JSON.parse` forgets: the order of keys that are digits, and that `1.0` was a float. */
function scanKeys(json: string): Map<string, boolean> {
  const floats = new Map<string, boolean>();
  for (const [, key, colon, float] of json.matchAll(KEY)) {
    if (colon) floats.set(key, Boolean(floats.get(key) || float));
  }
  return new Map(Array.from(floats, ([key, isFloat]) => [JSON.parse(key), isFloat]));
}

export function decodeMetadata(parent: Block | undefined, length: number): Table | null {
  const tag = tagOf(parent, TAG.comment);
  if (!tag) return null;
  const records = jsonOf(tag);
  if (!Array.isArray(records) || !records.every(isRecord) || records.length !== length) {
    throw corrupt(tag, `The metadata must be a list of ${length} records, one for each epoch.`);
  }
  const keys = scanKeys(decodeLatin1(tag.bytes));
  if (keys.size * length > MOST_CELLS) throw corrupt(tag, `The metadata have over ${MOST_CELLS} cells.`);
  // pandas falls back on `level_0` when a column is called `index`.
  keys.delete(keys.has(INDEX) && keys.keys().next().value === "level_0" ? "level_0" : INDEX);
  const columns = [...keys]
    .filter(([name]) => records.some((record) => Object.hasOwn(record, name)))
    .map(([name, isFloat]) => {
      const cells = records.map((record) => (Object.hasOwn(record, name) ? record[name] : null));
      const values = cells.map((cell) =>
        cell !== null && typeof cell === "object" ? JSON.stringify(cell) : (cell as Scalar),
      );
      const isNumber = isFloat && values.every((value) => value === null || typeof value === "number");
      return { name, values, type: isNumber ? ("number" as const) : undefined };
    });
  return new Table(columns, length);
}

function cellText({ type, values }: Column, row: number): string {
  const value = values[row];
  if (typeof value !== "number") return JSON.stringify(value);
  return type === "number" && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

export function encodeMetadata(table: Table, selection: readonly number[]): Block {
  let standIn = `${INDEX}_`;
  while (table.has(standIn)) standIn += "_";
  const keys = table.names.map((name) => JSON.stringify(name === INDEX ? standIn : name));
  const records = selection.map((index, row) => {
    const cells = table.columns.map((column, i) => `,${keys[i]}:${cellText(column, row)}`);
    return `{"${INDEX}":${index}${cells.join("")}}`;
  });
  return block(BLOCK.metadata, [jsonTag(TAG.comment, `[${records.join(",")}]`)]);
}
