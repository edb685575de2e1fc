// Metadata as MNE stores it with a TFR: a JSON list of one object per epoch, the first key being `index`.
import { type ColumnInit, EpochalError, type Scalar, Table } from "@epochal/core-spec";

const INDEX = "index";
/** A string, with what marks it as a key and its value as a float; or a number that only Python allows. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:\s*(?=(-?\d+[.eE])?))?|NaN|Infinity/g;

/** The names that the columns are stored under. MNE would take one named `index` for the index, and drop it. */
export function storedNames({ names }: Table): string[] {
  let spare = `${INDEX}_`;
  while (names.includes(spare)) spare += "_";
  return names.map((name) => (name === INDEX ? spare : name));
}

export function toRecords(table: Table, index: readonly number[]): string {
  const keys = storedNames(table).map((name) => JSON.stringify(name));
  const spell = (value: Scalar, float: boolean): string => {
    if (typeof value !== "number") return JSON.stringify(value);
    // pandas makes a column of floats only of numbers that are written as floats.
    return float && /^-?\d+$/.test(String(value)) ? `${value}.0` : String(value);
  };
  const records = index.map((label, row) => {
    const cells = table.columns.map(
      ({ type, values }, i) => `,${keys[i]}:${spell(values[row], type === "number")}`,
    );
    return `{"${INDEX}":${label}${cells.join("")}}`;
  });
  return `[${records.join(",")}]`;
}

/** A table from rows of Python values. A list or a dict in a cell becomes its JSON text. */
export function fromRecords(text: string): Table {
  // JavaScript loses both the order of keys such as "2" and the difference between 1 and 1.0.
  const isFloat = new Map<string, boolean>();
  let records: unknown;
  try {
    const json = text.replace(TOKEN, (token, string?: string, colon?: string, float?: string) => {
      if (string === undefined) return token === "NaN" ? "null" : "1e999";
      if (colon && !isFloat.get(string)) isFloat.set(string, float !== undefined);
      return token;
    });
    records = JSON.parse(json);
  } catch (cause) {
    throw new EpochalError("corrupt-file", "The metadata are not valid JSON.", { cause });
  }
  if (!Array.isArray(records) || !records.every((record) => typeof record === "object" && record !== null))
    throw new EpochalError("corrupt-file", "The metadata are not a list of records.");
  const rows: Record<string, unknown>[] = records;
  const present = new Set(rows.flatMap(Object.keys));
  // pandas names the index `level_0` when a column has its usual name.
  present.delete(
    present.has("level_0") && present.has(INDEX) && isFloat.keys().next().value === '"level_0"'
      ? "level_0"
      : INDEX,
  );
  const columns: ColumnInit[] = [];
  for (const [key, float] of isFloat) {
    const name: string = JSON.parse(key);
    if (!present.delete(name)) continue;
    const values = rows.map((row) => {
      const value = Object.hasOwn(row, name) ? row[name] : null;
      return (typeof value === "object" && value !== null ? JSON.stringify(value) : value) as Scalar;
    });
    const numeric = float && values.every((value) => value === null || typeof value === "number");
    columns.push({ name, values, type: numeric ? "number" : undefined });
  }
  return new Table(columns, rows.length);
}
