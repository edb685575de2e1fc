import type { FormatPlugin } from "@epochal/core-spec";
import { headText, onlyValue } from "@epochal/core-spec/plugin";
import { headerCells } from "../rows/source.js";
import { readAnnotationsBids } from "./read-events.js";
import { writeAnnotationsBids } from "./write-events.js";

/** BIDS events tables, with their sidecars. */
export const bidsEventsFormat: FormatPlugin = {
  name: "bids-events",
  extensions: [".tsv"],
  writes: ["annotations"],
  sniff: (head) => headerCells(headText(head)) !== undefined,
  read: async (source, options) => [await readAnnotationsBids(source, options)],
  write: async (output, values, options) =>
    writeAnnotationsBids(output, onlyValue(values, "annotations"), options),
};
