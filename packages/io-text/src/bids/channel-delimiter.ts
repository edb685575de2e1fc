import type { NoticeOptions } from "@epochal/core-spec";
import type { DelimitedText } from "@epochal/core-spec/csv";
import { advised } from "@epochal/core-spec/diagnostics";
import { quote } from "@epochal/core-spec/plugin";
import { EXACT_COLUMN } from "../rows/settings.js";
import { type Metadata, mergeMetadata } from "./dataset.js";
import { bidsDialect, CHANNEL_DELIMITER } from "./dialect.js";
import { fieldOf, getsSidecar, isDocument } from "./sidecar.js";

/**
 * What separates the names in the `channel` column, or null when a cell is one name. BIDS wants it stated in the
 * sidecar. Our own tables use a bar, and those from 0.1.0 that have no sidecar may bear no mark of being ours.
 */
export function channelDelimiter(
  table: DelimitedText,
  file: string,
  sidecars: readonly Metadata[],
  { onNotice }: NoticeOptions,
): string | null {
  const metadata = mergeMetadata(sidecars.filter((sidecar) => !isDocument(sidecar)));
  const stated = fieldOf(metadata, "channel", "Delimiter");
  if (typeof stated === "string" && stated !== "") return stated;
  const { chNames, id, locked } = bidsDialect().columns;
  const isOwn = (name: string): boolean => [EXACT_COLUMN, id, locked].includes(name.split(":", 1)[0]);
  const column = table.find(chNames);
  const row = column < 0 ? -1 : table.cells(column).findIndex((cell) => cell.includes(CHANNEL_DELIMITER));
  if (row < 0 || table.names.some(isOwn)) return CHANNEL_DELIMITER;
  const mayBeOwn = !getsSidecar(file) || sidecars.some(isDocument);
  const problem = `No sidecar says what separates channels, and ${quote(table.cell(row, column))} was read as ${mayBeOwn ? "several" : "one"}.`;
  onNotice?.({
    code: "channels-assumed",
    ...advised(problem, { goal: "leave no doubt", step: 'state a "Delimiter" for "channel" in a sidecar' }),
    place: table.place(row, column),
  });
  return mayBeOwn ? CHANNEL_DELIMITER : null;
}
