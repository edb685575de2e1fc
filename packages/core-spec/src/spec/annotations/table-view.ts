import { checkChoice } from "../../diagnostics/choices.js";
import { type ColumnInit, Table } from "../tables/table.js";
import { secondsToDate } from "../time/dates.js";
import type { Rational } from "../time/rational.js";
import type { Scalar } from "../values/json.js";
import type { Annotation } from "./annotation.js";
import { type Origin, zeroSince1970 } from "./origin.js";

/**
 * `exact` gives fractions as strings. `date` gives onsets as dates and durations as seconds. `ms` and
 * `datetime` are MNE's words for `milliseconds` and `date`.
 */
export type TimeFormat = "seconds" | "milliseconds" | "exact" | "date" | "ms" | "datetime";

const FIELDS = ["onset", "duration", "description", "ch_names", "hed", "id", "locked"];
const TIME_CELLS: Record<Exclude<TimeFormat, "ms" | "datetime">, (time: Rational) => Scalar> = {
  seconds: (time) => time.toNumber(),
  milliseconds: (time) => time.mul(1000).toNumber(),
  exact: (time) => time.toString(),
  date: (time) => time.toNumber(),
};

export function annotationTable(items: readonly Annotation[], origin: Origin, given: TimeFormat): Table {
  const format = given === "ms" ? "milliseconds" : given === "datetime" ? "date" : given;
  checkChoice<string>(format, Object.keys(TIME_CELLS), "timeFormat");
  const cell = TIME_CELLS[format];
  const type = format === "exact" ? "string" : "number";
  const zero = format === "date" ? zeroSince1970(origin) : null;
  const optional: ColumnInit[] = [
    {
      name: "ch_names",
      values: items.map(({ chNames }) => (chNames.length > 0 ? JSON.stringify(chNames) : null)),
    },
    { name: "hed", values: items.map((item) => item.hed) },
    { name: "id", values: items.map((item) => item.id) },
    { name: "locked", values: items.map((item) => item.locked) },
  ];
  const extras = Table.fromRows(items.map((item) => item.extras));
  const freeName = (name: string): string => {
    if (!FIELDS.includes(name)) return name;
    let free = `extras.${name}`;
    while (extras.has(free)) free = `extras.${free}`;
    return free;
  };
  return new Table([
    zero
      ? { name: "onset", type: "string", values: items.map(({ onset }) => secondsToDate(zero.add(onset))) }
      : { name: "onset", type, values: items.map(({ onset }) => cell(onset)) },
    { name: "duration", type, values: items.map(({ duration }) => duration && cell(duration)) },
    { name: "description", type: "string", values: items.map((item) => item.description) },
    ...optional.filter(({ values }) => Array.from(values).some(Boolean)),
    ...extras.columns.map((column) => ({ ...column, name: freeName(column.name) })),
  ]);
}
