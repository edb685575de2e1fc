// The options that the readers of tables share.
import { type FormatOptions, TEXT_OPTIONS } from "@epochal/core-spec";
import type { ReadAnnotationsOptions, ReadTableOptions } from "./read.js";

export const TABLE_OPTIONS: FormatOptions<ReadTableOptions> = {
  ...TEXT_OPTIONS,
  decimal: {
    kind: "choice",
    choices: [".", ","],
    placeholder: "mark",
    help: "of a table whose numbers can be read in two ways",
  },
  delimiter: { kind: "other" },
};

export const ANNOTATIONS_OPTIONS: FormatOptions<ReadAnnotationsOptions> = {
  label: {
    kind: "text",
    placeholder: "column",
    help: "in a table of events, the column that gives the descriptions",
  },
  ...TABLE_OPTIONS,
};
