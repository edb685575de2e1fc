// The annotations of a recording whose records lie in segments.
import { type AnnotationInit, type NoticeOptions, type Rational, sampleToTime } from "@epochal/core-spec";
import { counted, JOINT_MARKS, PAUSE_MARK } from "@epochal/core-spec/plugin";
import type { StoredTal } from "../annotations/scan.js";
import type { Tal } from "../annotations/tal.js";
import type { Segment } from "./segments.js";

/** The last of the sorted segments that has begun, or else the first. */
function lastBegun(segments: readonly Segment[], hasBegun: (segment: Segment) => boolean): Segment {
  let [low, high] = [0, segments.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (hasBegun(segments[middle])) low = middle;
    else high = middle - 1;
  }
  return segments[low];
}

/** The lists in seconds from the first sample, each moved with its segment. A time that two have is that of the list's own. */
export function placeLists(tals: readonly StoredTal[], segments: readonly Segment[], sfreq: Rational): Tal[] {
  const byStamp = segments.toSorted((a, b) => a.stamp.compare(b.stamp));
  const covers = ({ stamp, start, stop }: Segment, time: Rational): boolean =>
    stamp.le(time) && time.sub(stamp).lt(sampleToTime(stop - start, sfreq));
  const segmentOf = ({ onset, record = 0 }: StoredTal): Segment => {
    if (segments.length === 1) return segments[0];
    const own = lastBegun(segments, ({ firstRecord }) => firstRecord <= record);
    if (covers(own, onset)) return own;
    const latest = lastBegun(byStamp, ({ stamp }) => stamp.le(onset));
    return covers(latest, onset) || !covers(segments[0], onset) ? latest : segments[0];
  };
  return tals.map((tal) => {
    const { start, stamp } = segmentOf(tal);
    return { ...tal, onset: sampleToTime(start, sfreq).sub(stamp).add(tal.onset) };
  });
}

/**
 * A span for each gap between segments, and a joint where one follows another at once or the amplifier was
 * restarted. `restarts` count the samples of the records alone.
 */
export function markBreaks(
  segments: readonly Segment[],
  restarts: readonly number[],
  sfreq: Rational,
  { onNotice }: NoticeOptions,
): AnnotationInit[] {
  const perRecord = segments[0].stop / segments[0].recordCount;
  const between = segments.slice(1).map(({ start }, i) => ({ start: segments[i].stop, stop: start }));
  const gaps = between.filter(({ start, stop }) => stop > start);
  const joints = new Set(between.filter(({ start, stop }) => stop === start).map(({ start }) => start));
  for (const sample of restarts) {
    const { start, firstRecord } = lastBegun(
      segments,
      (segment) => segment.firstRecord * perRecord <= sample,
    );
    if (sample > firstRecord * perRecord) joints.add(start + sample - firstRecord * perRecord);
  }
  if (gaps.length > 0) {
    const message = `Filled ${counted(gaps.length, "gap")} with zeros, marked as BAD_ACQ_SKIP.`;
    onNotice?.({ code: "gaps-filled", message, facts: { count: gaps.length } });
  }
  const onsets = [...joints].sort((a, b) => a - b).map((sample) => sampleToTime(sample, sfreq));
  if (onsets.length > 0) {
    const message = `The recording was paused or cut at ${counted(onsets.length, "place")}, first at ${onsets[0].toNumber()} s. No filter or epoch will cross such a joint.`;
    onNotice?.({ code: "joints-marked", message, facts: { count: onsets.length } });
  }
  return [
    ...gaps.map(({ start, stop }) => ({
      onset: sampleToTime(start, sfreq),
      duration: sampleToTime(stop - start, sfreq),
      description: PAUSE_MARK,
    })),
    ...onsets.flatMap((onset) => JOINT_MARKS.map((description) => ({ onset, description }))),
  ];
}
