import { bool, columnFromArray, float64, int64, tableFromColumns, tableToIPC, utf8 } from "@uwdata/flechette";
import { checkChoice } from "../../diagnostics/choices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { Table } from "../../spec/tables/table.js";
import type { Scalar } from "../../spec/values/json.js";

const ARROW_TYPES = { number: float64, integer: int64, string: utf8, boolean: bool, mixed: utf8 };

export interface ArrowOptions {
  /** Arrow's IPC `file` format (Feather 2, the default), or its `stream` format. */
  readonly format?: "file" | "stream";
}

const TABLE_TO_ARROW: Declared<ArrowOptions> = { of: "tableToArrow", keys: { format: true } };

/**
 * A table as Apache Arrow IPC bytes, with nullable columns of float64, int64, UTF-8 and bool. A column of
 * mixed types holds each value's JSON text, so that `"1"` and `1` stay apart.
 */
export function tableToArrow(table: Table, options: ArrowOptions = {}): Uint8Array {
  const { format = "file" } = takeOptions(options, TABLE_TO_ARROW);
  checkChoice(format, ["file", "stream"], "format");
  const asJson = (value: Scalar): Scalar => (typeof value === "string" ? JSON.stringify(value) : `${value}`);
  const columns = table.columns.map(({ name, type, values }) => {
    const cells = type === "mixed" ? values.map((value) => (value === null ? null : asJson(value))) : values;
    return [name, columnFromArray(cells as Scalar[], ARROW_TYPES[type]())] as const;
  });
  return tableToIPC(tableFromColumns(columns as [string, ReturnType<typeof columnFromArray>][]), {
    format,
  }) as Uint8Array;
}
