import type { NoticeOptions, Trials } from "@epochal/core-spec";
import { tableFromRecords, tableToRecords } from "@epochal/core-spec/plugin";
import type { ExactWriter } from "../exact.js";
import { dict, type Item, int, matrix, tuple, vector } from "../h5io/items.js";
import { usualEvents } from "../vocabulary.js";

/** The fields that MNE has for epochs, but for the metadata. */
export function encodeTrials(
  { events, selection, dropLog }: Trials,
  exact: ExactWriter,
): Record<string, Item> {
  exact.add("events", usualEvents(events), events.toJSON());
  return {
    events: matrix(events.toRows(), 3, "int64"),
    event_id: dict(
      Object.fromEntries(Object.entries(events.eventId).map(([name, code]) => [name, int(code)])),
    ),
    selection: vector(selection, "int64"),
    drop_log: tuple(dropLog.map(tuple)),
  };
}

/** The metadata as JSON records, or null when there are none. */
export function encodeMetadata(
  { metadata, selection }: Trials,
  exact: ExactWriter,
  options: NoticeOptions,
): string | null {
  if (!metadata) return null;
  const records = tableToRecords(metadata, selection, options);
  exact.add(
    "columns",
    tableFromRecords(records, { onNotice() {} }).names,
    metadata.columns.map(({ name, type }) => ({ name, type })),
  );
  return records;
}
