// The metadata of epochs as MNE stores them, in FIF and in HDF5: a JSON list of one object per row, as pandas
// writes it, whose first key is `index`.

import { EpochalError } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import { quote, quoteList } from "../../diagnostics/phrases.js";
import { type Column, Table } from "../../spec/tables/table.js";
import type { Scalar } from "../../spec/values/json.js";
import { isJsonObject } from "../../spec/values/json.js";

const INDEX = "index";
/** A string, with what marks it as a key and the start of its value; a brace; or a number that only Python allows. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*"?)(\s*:\s*(?=(-?\d+[.eE]?|[[{])?))?|[{}]|NaN|Infinity/g;
/** Records may leave cells out, so the size of the text does not bound that of the table. */
const MOST_CELLS = 50_000_000;

function cellText({ type, values }: Column, row: number): string {
  const value = values[row];
  if (typeof value !== "number") return JSON.stringify(value);
  // pandas makes a column of floats only of numbers that are written as floats.
  return type === "number" && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
}

const TABLE_TO_RECORDS: Declared<NoticeOptions> = { of: "tableToRecords", keys: {} };

/**
 * A table as the JSON records in which MNE stores metadata. `index` labels the rows. MNE would drop a column
 * named `index`, so that one gets a `_` after its name, with a notice.
 */
export function tableToRecords(table: Table, index: readonly number[], options: NoticeOptions = {}): string {
  options = takeOptions(options, TABLE_TO_RECORDS);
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

/** What `JSON.parse` forgets of a column's values. */
interface Spelling {
  /** One is written as a float, such as `1.0`. */
  float: boolean;
  /** One is a list, a dict, or a whole number with more digits than a double keeps. */
  unfit: boolean;
}

/** The JSON, and the keys of its records in their order, which an object loses for keys such as "2". */
function parse(text: string): { records: unknown; keys: Map<string, Spelling> } {
  const quoted = new Map<string, Spelling>();
  let depth = 0;
  const json = text.replace(TOKEN, (token, key: string, colon?: string, start = "") => {
    if (token === "{" || token === "}") depth += token === "{" ? 1 : -1;
    if (colon && depth === 1) {
      const spelling = quoted.get(key) ?? { float: false, unfit: false };
      if (/[.eE]$/.test(start)) spelling.float = true;
      else if (start && String(Number(start)) !== start) spelling.unfit = true;
      quoted.set(key, spelling);
    }
    return token === "NaN" ? "null" : token === "Infinity" ? "1e999" : token;
  });
  try {
    const keys = new Map(Array.from(quoted, ([key, spelling]) => [JSON.parse(key), spelling]));
    return { records: JSON.parse(json), keys };
  } catch (cause) {
    throw new EpochalError("corrupt-file", "The metadata are not valid JSON.", { cause });
  }
}

const TABLE_FROM_RECORDS: Declared<NoticeOptions> = { of: "tableFromRecords", keys: {} };

/**
 * The table in MNE's JSON records, without their index. A list or a dict in a cell becomes its JSON text, and a
 * whole number past 2^53 the nearest double, each with a notice.
 */
export function tableFromRecords(text: string, options: NoticeOptions = {}): Table {
  options = takeOptions(options, TABLE_FROM_RECORDS);
  const { records, keys } = parse(text);
  if (!Array.isArray(records) || !records.every(isJsonObject))
    throw new EpochalError("corrupt-file", "The metadata are not a list of records.");
  if (keys.size * records.length > MOST_CELLS)
    throw new EpochalError("limit-exceeded", `The metadata have over ${MOST_CELLS} cells.`);
  // pandas names the index `level_0` when a column has its usual name.
  keys.delete(keys.has(INDEX) && keys.keys().next().value === "level_0" ? "level_0" : INDEX);
  const changed = [...keys].filter(([, { unfit }]) => unfit).map(([name]) => name);
  if (changed.length > 0) {
    const message = `In the metadata's ${quoteList(changed)}, lists and dicts became text, and whole numbers past 2^53 were rounded.`;
    options.onNotice?.({ code: "metadata-changed", message });
  }
  const columns = Array.from(keys, ([name, { float }]) => {
    const values = records.map((record) => {
      const value = Object.hasOwn(record, name) ? record[name] : null;
      return (typeof value === "object" && value !== null ? JSON.stringify(value) : value) as Scalar;
    });
    const isNumber = float && values.every((value) => value === null || typeof value === "number");
    return { name, values, type: isNumber ? ("number" as const) : undefined };
  });
  return new Table(columns, records.length);
}
