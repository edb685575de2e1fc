import { type DataSource, EpochalError } from "@epochal/core-spec";
import type { Field } from "../h5io/field.js";

/** The names in `dims`, checked against the data and against the order that MNE gives its axes. */
export function checkedDims(dims: Field, data: DataSource, order: RegExp): string[] {
  const names = dims.texts();
  if (names.length !== data.shape.length)
    throw dims.invalid(`a name for each of the ${data.shape.length} axes of the data`);
  if (order.test(names.join(" "))) return names;
  throw new EpochalError("unsupported", `MNE has no data with the axes ${names.join(", ")}.`, {
    field: dims.path,
  });
}
