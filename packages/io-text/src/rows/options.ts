// The options that the readers of tables share.

import { type FormatOptions, TEXT_OPTIONS } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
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
  comment: { kind: "text" },
  quotes: { kind: "switch" },
};

export const ANNOTATIONS_OPTIONS: FormatOptions<ReadAnnotationsOptions> = {
  label: {
    kind: "text",
    placeholder: "column",
    help: "in a table of events, the column that gives the descriptions",
  },
  onsetUnit: {
    kind: "choice",
    choices: ["s", "ms"],
    placeholder: "unit",
    help: "of the onsets in a table of events",
  },
  durationUnit: {
    kind: "choice",
    choices: ["s", "ms"],
    placeholder: "unit",
    help: "of the durations in a table of events",
  },
  ...TABLE_OPTIONS,
};

export const TABLE_KEYS: Keys<ReadTableOptions> = {
  encoding: true,
  decimal: true,
  delimiter: true,
  comment: true,
  quotes: true,
};
export const ANNOTATIONS_KEYS: Keys<ReadAnnotationsOptions> = {
  ...TABLE_KEYS,
  label: true,
  onsetUnit: true,
  durationUnit: true,
};
