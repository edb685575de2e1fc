import type { FormatOptions, FormatPlugin } from "@epochal/core-spec";
import { headText, onlyValue } from "@epochal/core-spec/plugin";
import { ANNOTATIONS_OPTIONS } from "../rows/options.js";
import { headerCells } from "../rows/source.js";
import { type ReadAnnotationsBidsOptions, readAnnotationsBids } from "./read-events.js";
import { validateBidsHed } from "./validate-hed.js";
import { writeAnnotationsBids } from "./write-events.js";

/** BIDS events tables, with their sidecars. */
export const bidsEventsFormat: FormatPlugin = {
  name: "bids-events",
  title: "BIDS events TSV",
  extensions: [".tsv"],
  reads: ["annotations"],
  writes: ["annotations"],
  readOptions: {
    ...ANNOTATIONS_OPTIONS,
    sfreq: { kind: "fraction", positive: true },
    firstSample: { kind: "whole" },
  } satisfies FormatOptions<ReadAnnotationsBidsOptions>,
  writeOptions: {},
  sniff: (head) => headerCells(headText(head)) !== undefined,
  read: async (source, options) => [await readAnnotationsBids(source, options)],
  write: async (output, values, options) =>
    writeAnnotationsBids(output, onlyValue(values, "annotations"), options),
  validateHed: validateBidsHed,
};
