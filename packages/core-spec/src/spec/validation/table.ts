import { quote } from "../../diagnostics/phrases.js";
import { COLUMN_FIELDS, TABLE_FIELDS } from "../generated/fields.js";
import { table as tableSchema } from "../generated/validators.js";
import { type ColumnType, FITS } from "../tables/table.js";
import type { Scalar } from "../values/json.js";
import { asList, type Check, checkFieldNames, checkLength, documentCheck, eachObject } from "./document.js";
import { describeValue } from "./schema-issues.js";

export const checkTable: Check = /* @__PURE__ */ documentCheck(
  tableSchema,
  TABLE_FIELDS,
  (document, path, context) => {
    const { report } = context;
    const names = new Set<string>();
    eachObject(document.columns, `${path}/columns`, context, (column, at) => {
      const { name, type, values } = column;
      checkFieldNames(column, COLUMN_FIELDS, at, context);
      checkLength(values, document.n_rows, "row", `${at}/values`, context);
      if (typeof name === "string" && names.size === names.add(name).size) {
        report.error("duplicate-column", `${at}/name`, `An earlier column is named ${quote(name)} too.`);
      }
      if (typeof type !== "string" || !Object.hasOwn(FITS, type)) return;
      for (const [row, value] of asList(values).entries()) {
        if (value === null || FITS[type as ColumnType](value as Scalar) || report.isFull) continue;
        const message = `A column of the type ${quote(type)} cannot hold ${describeValue(value)}.`;
        report.error("wrong-type", `${at}/values/${row}`, message);
      }
    });
  },
);
