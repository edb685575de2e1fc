import type { Rational, Value } from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import { KIND_NAMES } from "../files/kinds.js";

export function rounded(value: Rational | number): number {
  return Number(Number(value).toPrecision(7));
}

/** A value in a few words. */
export function summarise(value: Value): string {
  if (value.type === "annotations" || value.type === "events")
    return counted(value.length, value.type.slice(0, -1));
  const trials = "trials" in value && value.trials ? ` of ${counted(value.trials.length, "epoch")}` : "";
  // A grand average counts subjects, and no file says which it is.
  const averaged = "nave" in value && value.nave !== null ? ` (n = ${rounded(value.nave)})` : "";
  return [
    value.type === "epochs" ? counted(value.length, "epoch") : KIND_NAMES[value.type] + (trials || averaged),
    counted(value.chNames.length, "channel"),
    "freqs" in value && counted(value.freqs.length, "frequency", "frequencies"),
    "nTimes" in value && `${counted(value.nTimes, "sample")} at ${rounded(value.sfreq)} Hz`,
    value.type === "raw" && counted(value.annotations.length, "annotation"),
  ]
    .filter(Boolean)
    .join(", ");
}
