import type { FormatPlugin } from "@epochal/core-spec";
import { headerCells, headText } from "../rows/source.js";
import { onlyValue } from "../rows/write.js";
import { readBidsEvents } from "./read-events.js";
import { writeBidsEvents } from "./write-events.js";

/** BIDS events tables, with their sidecars. */
export const bidsEventsFormat: FormatPlugin = {
  name: "bids-events",
  extensions: [".tsv"],
  writes: ["annotations"],
  sniff: (head) => headerCells(headText(head)) !== undefined,
  read: async (source, options) => [await readBidsEvents(source, options)],
  write: async (output, values, options) =>
    writeBidsEvents(output, onlyValue(values, "annotations"), options),
};
