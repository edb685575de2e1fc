import { documentFields } from "./document.js";
import { count, listOf, oneOf, record, required, scalar, string } from "./schema.js";

const column = record("Column", "One column of a table.", {
  name: required(string, "Unique within the table."),
  type: required(oneOf("number", "integer", "string", "boolean", "mixed"), "What the values are."),
  values: required(listOf(scalar), "One per row. Null means missing, in a column of any type."),
});

export const table = record("Table", "Scalars in named, typed columns, such as the metadata of epochs.", {
  ...documentFields("table"),
  n_rows: required({ ...count, maximum: 2 ** 32 - 1 }, "The number of rows."),
  columns: required(listOf(column), "The columns, in order."),
});
