// Generated from packages/core-spec/src/spec/schemas by "npm run generate". Do not edit.
/** The `type` of a value. */
export type ValueType = "annotations" | "events" | "raw" | "epochs" | "evoked" | "raw_tfr" | "epochs_tfr" | "average_tfr" | "spectrum" | "ica" | "comparison" | "decisions";
export const VALUE_TYPES: readonly ValueType[] = ["annotations", "events", "raw", "epochs", "evoked", "raw_tfr", "epochs_tfr", "average_tfr", "spectrum", "ica", "comparison", "decisions"];
/** The types of value that have channels and data. */
export const CONTAINER_TYPES = ["raw", "epochs", "evoked", "raw_tfr", "epochs_tfr", "average_tfr", "spectrum"] as const;
/** The types of value whose whole content is their JSON form. */
export const JSON_TYPES = ["annotations", "events", "ica", "comparison", "decisions"] as const;

/** What to call each type of value in a sentence: `a recording`. */
export const KIND_NAMES: Readonly<Record<ValueType, string>> = {
  annotations: "annotations",
  events: "an event list",
  raw: "a recording",
  epochs: "epochs",
  evoked: "evoked data",
  raw_tfr: "a continuous TFR",
  epochs_tfr: "a single-trial TFR",
  average_tfr: "an average TFR",
  spectrum: "a spectrum",
  ica: "a decomposition",
  comparison: "a test's result",
  decisions: "a reviewer's decisions",
};

/** The version of the specification that introduced each type of value. */
export const KIND_VERSIONS: Readonly<Record<ValueType, string>> = {
  annotations: "1.0",
  events: "1.0",
  raw: "1.0",
  epochs: "1.0",
  evoked: "1.0",
  raw_tfr: "1.0",
  epochs_tfr: "1.0",
  average_tfr: "1.0",
  spectrum: "1.0",
  ica: "1.1",
  comparison: "1.1",
  decisions: "1.1",
};
