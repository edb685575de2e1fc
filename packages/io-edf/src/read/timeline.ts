import {
  type AnnotationInit,
  EpochalError,
  type NoticeOptions,
  Rational,
  sampleToTime,
  timeToSample,
} from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import type { Scan } from "../annotations/scan.js";
import type { Header } from "../header/layout.js";

const LONGEST_DAYS = 366;

/** Records that follow one another without a gap. */
export interface Segment {
  readonly firstRecord: number;
  readonly recordCount: number;
  /** Its first record's stamp. */
  readonly stamp: Rational;
  /** Where its samples go in the recording. */
  readonly start: number;
  readonly stop: number;
}

/** Places the records on one grid of samples, by their stamps. Each segment starts on its nearest sample. */
export function findSegments(
  header: Header,
  { stamps }: Scan,
  perRecord: number,
  { onNotice }: NoticeOptions,
): Segment[] {
  const { recordDuration, recordCount } = header;
  const sfreq = Rational.of(perRecord).div(recordDuration);
  // A file that calls itself continuous often rounds its stamps, so there only a whole missing record is a gap.
  const leastGap = /^[EB]DF\+D/.test(header.fields.reserved) ? 1 : perRecord;
  const zero = stamps[0] ?? Rational.ZERO;
  const starts = [{ firstRecord: 0, stamp: zero, start: 0 }];
  let early = 0;
  for (let record = 1; record < Math.min(recordCount, stamps.length); record++) {
    const stamp = stamps[record];
    if (!stamp) continue;
    if (
      stamp
        .sub(zero)
        .abs()
        .gt(LONGEST_DAYS * 86_400)
    ) {
      const reason = `Record ${record + 1} is stamped over ${LONGEST_DAYS} days from the first.`;
      throw new EpochalError("limit-exceeded", reason, {
        byte: header.dataOffset + record * header.recordBytes,
        field: "time stamp",
      });
    }
    const current = starts[starts.length - 1];
    const elapsed = (record - current.firstRecord) * perRecord;
    const late = timeToSample(stamp.sub(current.stamp), sfreq) - elapsed;
    if (late >= leastGap) {
      starts.push({
        firstRecord: record,
        stamp,
        start: Math.max(current.start + elapsed, timeToSample(stamp.sub(zero), sfreq)),
      });
    } else if (late <= -leastGap) {
      early++;
    }
  }
  if (early > 0) {
    const message = `The stamps of ${counted(early, "record")} overlap earlier records. They were read in the file's order.`;
    onNotice?.({ code: "records-overlap", message, facts: { count: early } });
  }
  if (starts.length > 1) {
    onNotice?.({
      code: "gaps-filled",
      facts: { count: starts.length - 1 },
      message: `Filled ${counted(starts.length - 1, "gap")} with zeros, marked as BAD_ACQ_SKIP.`,
    });
  }
  return starts.map((segment, i) => {
    const count = (starts[i + 1]?.firstRecord ?? recordCount) - segment.firstRecord;
    return { ...segment, recordCount: count, stop: segment.start + count * perRecord };
  });
}

/** Annotations in seconds from the first sample, each moved with its segment, and a span for each gap. */
export function placeAnnotations(
  items: readonly AnnotationInit[],
  segments: readonly Segment[],
  sfreq: Rational,
): AnnotationInit[] {
  let index = 0;
  const placed = items
    .toSorted((a, b) => Rational.from(a.onset).compare(b.onset))
    .map((item) => {
      while (segments[index + 1]?.stamp.le(item.onset)) index++;
      const { start, stamp } = segments[index];
      return { ...item, onset: sampleToTime(start, sfreq).sub(stamp).add(item.onset) };
    });
  const gaps = segments.slice(1).map(({ start }, i) => ({
    onset: sampleToTime(segments[i].stop, sfreq),
    duration: sampleToTime(start - segments[i].stop, sfreq),
    description: "BAD_ACQ_SKIP",
  }));
  return [...placed, ...gaps];
}
