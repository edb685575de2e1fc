import { type Column, Events, eventsFromJson, type NoticeOptions, Table, Trials } from "@epochal/core-spec";
import { tableFromRecords, withPlace } from "@epochal/core-spec/plugin";
import type { ExactReader } from "../exact.js";
import type { Field } from "../h5io/field.js";
import { isKind } from "../h5io/items.js";
import { usualEvents } from "../vocabulary.js";

function decodeEvents(state: Field, count: number, exact: ExactReader): Events {
  const items = state.find("events")?.matrix() ?? Array.from({ length: count }, (_, i) => [i, 0, 1]);
  const codes = state.find("event_id");
  const eventId = codes
    ? [...codes.entries().keys()].map((name) => [name, codes.get(name).number()])
    : items.map(([, , code]) => [code, code]);
  const usual = new Events({ items, eventId: Object.fromEntries(eventId) });
  return exact.use("events", usualEvents(usual), (wire) => eventsFromJson(wire)) ?? usual;
}

/** Without pandas, MNE keeps metadata as a list of dicts. */
function fromDicts(rows: Field): Table {
  const cell = (field: Field | undefined): string | number | boolean | null => {
    if (!field) return null;
    if (typeof field.item === "boolean") return field.item;
    return typeof field.item === "string" || isKind(field.item, "text") ? field.text() : field.number();
  };
  return Table.fromRows(
    rows
      .list()
      .map((row) => Object.fromEntries([...row.entries().keys()].map((key) => [key, cell(row.find(key))]))),
  );
}

function decodeMetadata(
  field: Field | undefined,
  events: Events,
  exact: ExactReader,
  options: NoticeOptions,
): Table | undefined {
  if (field && isKind(field.item, "frame")) return field.item.table;
  if (field && Array.isArray(field.item)) return fromDicts(field);
  const usual = field
    ? withPlace({ field: field.path }, () => tableFromRecords(field.text(), options))
    : exact.use("metadata", events.toRows(), tableFromRecords);
  if (!usual) return undefined;
  const retyped = (columns: Omit<Column, "values">[]): Table =>
    new Table(
      columns.map(({ name, type }, i) => ({
        name: String(name),
        type,
        values: usual.columns[i]?.values ?? [],
      })),
      usual.length,
    );
  return exact.use("columns", usual.names, retyped) ?? usual;
}

/** Any of the fields may be absent, as they came into MNE one by one. */
export function decodeTrials(
  state: Field,
  count: number,
  exact: ExactReader,
  options: NoticeOptions,
): Trials {
  const events = decodeEvents(state, count, exact);
  const dropLog = state
    .find("drop_log")
    ?.list()
    .map((reasons) => reasons.texts());
  const field = state.find("selection");
  const selection = field && Array.from(field.numbers());
  // Without a drop log, one is made that reaches to the last index.
  if (field && !dropLog && selection?.some((index) => index > 1e7)) throw field.invalid("indices of events");
  return new Trials({
    events,
    metadata: decodeMetadata(state.find("metadata"), events, exact, options),
    selection,
    dropLog,
  });
}
