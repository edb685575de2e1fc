import { type Annotations, annotationsFromJson, expectValue, type Raw } from "@epochal/core-spec";
import { trackerInfo } from "../gaze/tracker-info.js";

/**
 * A recording's annotations, with those that its tracker logged before the first sample or after the last,
 * such as the calibration. Those lie outside the recording, so they are kept in its info. Onsets count
 * from the first sample, and may be negative.
 */
export function trackerAnnotations(raw: Raw): Annotations {
  const { annotations, info, firstTime } = expectValue(raw, "raw");
  const { outside } = trackerInfo(info);
  if (!outside) return annotations;
  return annotations.join(annotationsFromJson(outside).shift(firstTime.neg()));
}
