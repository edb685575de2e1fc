import { type NoticeOptions, quote, type Trials } from "@epochal/core-spec";
import type { ExactWriter } from "../exact.js";
import { dict, type Item, int, matrix, tuple, vector } from "../h5io/items.js";
import { storedNames, toRecords } from "../pandas/records.js";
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
  { onNotice }: NoticeOptions,
): string | null {
  if (!metadata) return null;
  const names = storedNames(metadata);
  const renamed = names.find((name) => !metadata.has(name));
  if (renamed) {
    const message = `MNE sees the column "index" of the metadata as ${quote(renamed)}, since it has a use for that name.`;
    onNotice?.({ code: "column-renamed", message });
  }
  // A table without rows has no records to name its columns.
  exact.add(
    "columns",
    metadata.length > 0 ? names : [],
    metadata.columns.map(({ name, type }) => ({ name, type })),
  );
  return toRecords(metadata, selection);
}
