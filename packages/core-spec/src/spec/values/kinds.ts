import { KIND_VERSIONS, type ValueType } from "../generated/kinds.js";
import { SPEC_VERSION } from "./version.js";

/** The types of value that hold time-frequency data. */
export const TFR_TYPES = ["average_tfr", "epochs_tfr", "raw_tfr"] as const;
/** The types of value that hold signals over time. */
export const SERIES_TYPES = ["raw", "epochs", "evoked"] as const;

/** The version of the specification that documents of a type are written in. */
export function versionOf(type: unknown): string {
  const isKind = typeof type === "string" && Object.hasOwn(KIND_VERSIONS, type);
  return isKind ? KIND_VERSIONS[type as ValueType] : SPEC_VERSION;
}
