// What the markers and the header together say about the length and the segments of the data.
import { type Annotations, type NoticeOptions, type Rational, sampleToTime } from "@epochal/core-spec";
import { breakMarks, counted, coveredSamples } from "@epochal/core-spec/plugin";
import { count } from "../samples/layout.js";
import { findEntry, type Sections } from "../text/sections.js";
import { NEW_SEGMENT } from "./fields.js";

/** Seconds. The last markers of a whole recording may come a little after its last sample. */
const OVERHANG = 1;

interface Extent {
  readonly header: Sections;
  readonly file: string;
  readonly sfreq: Rational;
  readonly nTimes: number;
}

/** Where the header states no length, only markers far past the end show that the data are cut. */
export function reportCut(
  { items }: Annotations,
  { header, file, sfreq, nTimes }: Extent,
  { onNotice }: NoticeOptions,
): void {
  const [end, last] = [nTimes / sfreq.toNumber(), items.at(-1)?.onset.toNumber() ?? 0];
  if (last <= end + OVERHANG || count(header, "Common Infos", "DataPoints") > 0) return;
  const late = counted(items.filter(({ onset }) => onset.toNumber() > end).length, "more marker");
  const [from, to] = [end, last].map((seconds) => Number(seconds.toFixed(3)));
  const message = `The data seem to be cut short: they end at ${from} s, with ${late} up to ${to} s.`;
  onNotice?.({ code: "truncated-file", message, place: { file } });
}

/** With a joint between each two segments of a segmented export, also where no marker says so. */
export function withSegments(annotations: Annotations, { header, sfreq, nTimes }: Extent): Annotations {
  const kind = findEntry(header, "Common Infos", "SegmentationType")?.value ?? "";
  const length = Number(findEntry(header, "Common Infos", "SegmentDataPoints")?.value);
  if (
    !/^(MARKERBASED|FIXTIME)$/i.test(kind) ||
    !(length > 1) ||
    !Number.isInteger(length) ||
    nTimes % length !== 0
  )
    return annotations;
  const joints = annotations.items.filter(({ description }) => breakMarks(description).length > 0);
  const marked = new Set(joints.map((joint) => coveredSamples(joint, sfreq).start));
  const starts = Array.from({ length: nTimes / length - 1 }, (_, i) => (i + 1) * length);
  return annotations.append(
    starts
      .filter((start) => !marked.has(start))
      .map((start) => ({ onset: sampleToTime(start, sfreq), description: `${NEW_SEGMENT}/` })),
  );
}
