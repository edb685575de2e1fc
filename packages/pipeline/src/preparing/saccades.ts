import { type Epochs, hasCode } from "@epochal/core-spec";
import { addIncomingSaccades } from "@epochal/eyetracking";

/** Epochs around fixations get the columns of their incoming saccades. Others stay as they are. */
export function withSaccades(epochs: Epochs): Epochs {
  const { metadata } = epochs;
  if (!metadata?.has("saccade_ref") || metadata.has("saccade_duration")) return epochs;
  try {
    return addIncomingSaccades(epochs);
  } catch (error) {
    if (hasCode(error, "no-eye-events")) return epochs;
    throw error;
  }
}
