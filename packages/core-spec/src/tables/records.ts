// The metadata of epochs as MNE stores them, in FIF and in HDF5: a JSON list of one object per row, as pandas
// writes it, whose first key is `index`.
import { EpochalError } from "../diagnostics/errors.js";
import type { NoticeOptions } from "../diagnostics/notices.js";
import { quote } from "../diagnostics/phrases.js";
import type { Scalar } from "../values/json.js";
import { type Column, Table } from "./table.js";

const INDEX = "index";
/** A string, with what marks it as a key and its value as a float; a brace; or a number that only Python allows. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*"?)(\s*:\s*(?=(-?\d+[.eE])?))?|[{}]|NaN|Infinity/g;
/** Records may leave cells out, so the size of the text does not bound that of the table. */
const MOST_CELLS = 50_000_000;

function cellText({ type, values }: Column, row: number): string {
  const value = values[row];
  if (typeof value !== "number") return JSON.stringify(value);
  // pandas makes a column of floats only of numbers that are written as floats.
  return type === "number" && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

/**
 * A table as the JSON records in which MNE stores metadata. `index` labels the rows. MNE would drop a column
 * named `index`, so that one gets a `_` after its name, with a notice.
 */
export function tableToRecords(table: Table, index: readonly number[], options: NoticeOptions = {}): string {
  let standIn = `${INDEX}_`;
  while (table.has(standIn)) standIn += "_";
  if (table.has(INDEX)) {
    const message = `MNE sees the column "index" of the metadata as ${quote(standIn)}, since it has a use for that name.`;
    options.onNotice?.({ code: "column-renamed", message });
  }
  const keys = table.names.map((name) => JSON.stringify(name === INDEX ? standIn : name));
  const records = index.map((label, row) => {
    const cells = table.columns.map((column, i) => `,${keys[i]}:${cellText(column, row)}`);
    return `{"${INDEX}":${label}${cells.join("")}}`;
  });
  return `[${records.join(",")}]`;
}

/** The JSON, with what `JSON.parse` forgets: the order of keys such as "2", and whose values have a `1.0`. */
function parse(text: string): { records: unknown; isFloat: Map<string, boolean> } {
  const keys = new Map<string, boolean>();
  let depth = 0;
  const json = text.replace(TOKEN, (token, string: string, colon?: string, float?: string) => {
    if (token === "{" || token === "}") depth += token === "{" ? 1 : -1;
    else if (colon && depth === 1 && !keys.get(string)) keys.set(string, float !== undefined);
    return token === "NaN" ? "null" : token === "Infinity" ? "1e999" : token;
  });
  try {
    const isFloat = new Map(Array.from(keys, ([key, float]) => [JSON.parse(key), float]));
    return { records: JSON.parse(json), isFloat };
  } catch (cause) {
    throw new EpochalError("corrupt-file", "The metadata are not valid JSON.", { cause });
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The table in MNE's JSON records, without their index. A list or a dict in a cell becomes its JSON text. */
export function tableFromRecords(text: string): Table {
  const { records, isFloat } = parse(text);
  if (!Array.isArray(records) || !records.every(isRecord))
    throw new EpochalError("corrupt-file", "The metadata are not a list of records.");
  if (isFloat.size * records.length > MOST_CELLS)
    throw new EpochalError("limit-exceeded", `The metadata have over ${MOST_CELLS} cells.`);
  // pandas names the index `level_0` when a column has its usual name.
  isFloat.delete(isFloat.has(INDEX) && isFloat.keys().next().value === "level_0" ? "level_0" : INDEX);
  const columns = Array.from(isFloat, ([name, float]) => {
    const values = records.map((record) => {
      const value = Object.hasOwn(record, name) ? record[name] : null;
      return (typeof value === "object" && value !== null ? JSON.stringify(value) : value) as Scalar;
    });
    const isNumber = float && values.every((value) => value === null || typeof value === "number");
    return { name, values, type: isNumber ? ("number" as const) : undefined };
  });
  return new Table(columns, records.length);
}
