import {
  type Annotations,
  EpochalError,
  type NoticeOptions,
  type Range,
  type Rational,
  sampleToTime,
  spanToSamples,
} from "@epochal/core-spec";
import { counted } from "@epochal/core-spec/plugin";
import type { Run } from "./layout.js";

const SKIP = "BAD_ACQ_SKIP";
/** An end may be off by this much of itself for rounding alone. */
const FLOAT32_STEP = 2 ** -23;
/** Gaps take no room in a file, so nothing else bounds them. They may pass one of these limits, but not both. */
const MOST_GAP_VALUES = 2 ** 25;
const MOST_GAP_RATIO = 1000;

export interface Timeline {
  readonly runs: readonly Run[];
  readonly statedStart: number;
  /** False when the data end early because the file is cut or a part is missing. */
  readonly complete: boolean;
  readonly sfreq: Rational;
}

/**
 * The samples that a recording spans, and its annotations with one for each gap.
 *
 * A skip before the first buffer only says when the data start. But MNE stores no samples under a
 * `BAD_ACQ_SKIP`, so where one reaches past either end of the buffers, the recording does too.
 */
export function markSkips(
  { runs, statedStart, complete, sfreq }: Timeline,
  annotations: Annotations,
  { onNotice }: NoticeOptions,
): { extent: Range; annotations: Annotations } {
  const offset = annotations.offset ?? 0;
  const marked = annotations.items
    .filter(({ description }) => description === SKIP)
    .map(({ onset, duration }) => spanToSamples({ onset: onset.add(offset), duration }, sfreq));
  let [{ start }, { stop }] = [runs[0], runs[runs.length - 1]];
  if (marked.some((skip) => skip.start <= statedStart && skip.stop > statedStart)) start = statedStart;
  for (const skip of complete ? marked : []) {
    if (skip.start <= stop && skip.stop - stop > Math.abs(stop) * FLOAT32_STEP) stop = skip.stop;
  }

  const stored = runs.reduce((sum, run) => sum + run.stop - run.start, 0);
  const skipped = stop - start - stored;
  if (skipped === 0) return { extent: { start, stop }, annotations };
  const gaps = [...runs.map((run) => run.start), stop]
    .map((end, i) => ({
      start: i === 0 ? start : runs[i - 1].stop,
      stop: end,
      at: (runs[i] ?? runs[i - 1]).at,
    }))
    .filter((gap) => gap.stop > gap.start);
  if (skipped * runs[0].scales.length > MOST_GAP_VALUES && skipped > MOST_GAP_RATIO * stored) {
    const reason = `The file skips ${skipped} samples, over ${MOST_GAP_RATIO} times the ${stored} that it holds.`;
    throw new EpochalError("limit-exceeded", reason, { byte: gaps[0].at });
  }
  const message = `${counted(skipped, "sample")} in ${counted(gaps.length, "gap")} were not recorded, and read as zeros marked ${SKIP}.`;
  onNotice?.({ code: "gaps-filled", message, facts: { count: gaps.length } });
  const added = gaps
    .filter((gap) => !marked.some((skip) => skip.start <= gap.start && skip.stop >= gap.stop))
    .map((gap) => ({
      onset: sampleToTime(gap.start, sfreq).sub(offset),
      duration: sampleToTime(gap.stop - gap.start, sfreq),
      description: SKIP,
    }));
  return { extent: { start, stop }, annotations: annotations.append(added) };
}
