import type { ValueType } from "./value.js";

/** What to call each type of value in a sentence: `a recording`. */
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

/** The types of value that hold time-frequency data. */
export const TFR_TYPES = ["average_tfr", "epochs_tfr", "raw_tfr"] as const;
/** The types of value that hold signals over time. */
export const SERIES_TYPES = ["raw", "epochs", "evoked"] as const;
/** The types of value that have channels and data. */
export const CONTAINER_TYPES = [
  "raw",
  "epochs",
  "evoked",
  "spectrum",
  "average_tfr",
  "epochs_tfr",
  "raw_tfr",
] as const;
