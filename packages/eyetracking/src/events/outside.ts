import {
  type Annotation,
  type Annotations,
  annotationsFromJson,
  expectValue,
  type NoticeOptions,
  type Raw,
} from "@epochal/core-spec";
import { trackerInfo, withTrackerInfo } from "../gaze/tracker-info.js";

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

/** For a reader: attaches what lies in the recording, and keeps the rest for `trackerAnnotations`. */
export function setTrackerAnnotations(raw: Raw, all: Annotations, { onNotice }: NoticeOptions): Raw {
  const end = raw.timeAt(raw.nTimes);
  const isInside = (item: Annotation): boolean =>
    item.duration?.sign
      ? item.onset.lt(end) && item.end.sign > 0
      : item.onset.sign >= 0 && item.onset.le(end);
  const outside = all.filter((item) => !isInside(item));
  return raw
    .with({ info: withTrackerInfo(raw.info, { outside: outside.toJSON() }) })
    .setAnnotations(outside.length > 0 ? all.filter(isInside) : all, { onNotice });
}
