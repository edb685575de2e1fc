import type { ValueType } from "@epochal/core-spec";

/** What to call each type of value in a sentence. */
export const KIND_NAMES: Readonly<Record<ValueType, string>> = {
  raw: "a recording",
  epochs: "epochs",
  evoked: "evoked data",
  spectrum: "a spectrum",
  raw_tfr: "a continuous TFR",
  epochs_tfr: "a single-trial TFR",
  average_tfr: "an average TFR",
  annotations: "annotations",
  events: "an event list",
};

export const TFR_TYPES = ["average_tfr", "epochs_tfr", "raw_tfr"] as const;
export const SERIES_TYPES = ["raw", "epochs", "evoked"] as const;
export const CONTAINER_TYPES = [...SERIES_TYPES, "spectrum", ...TFR_TYPES] as const;
