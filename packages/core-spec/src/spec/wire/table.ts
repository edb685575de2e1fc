import { COLUMN_FIELDS, TABLE_FIELDS } from "../generated/fields.js";
import type { TableJson } from "../generated/wire-types.js";
import { Table } from "../tables/table.js";
import { runCheck } from "../validation/document.js";
import { throwFirstError } from "../validation/issues.js";
import { checkTable } from "../validation/table.js";
import { laterFieldsOf, unknownFieldsOf } from "./unknown-fields.js";

export function buildTable(document: TableJson): Table {
  const columns = document.columns.map((column) => ({
    name: column.name,
    type: column.type,
    values: column.values,
    unknownFields: unknownFieldsOf(column, COLUMN_FIELDS),
  }));
  return new Table(columns, document.n_rows, laterFieldsOf(document, TABLE_FIELDS));
}

/** A table from its wire form. An invalid document throws its first error. */
export function tableFromJson(document: unknown): Table {
  throwFirstError(runCheck(checkTable, document, {}));
  return buildTable(document as TableJson);
}
