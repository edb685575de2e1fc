import { EpochalError, type Range, type Remedy } from "@epochal/core-spec";
import { badArgument, selectionLength } from "@epochal/core-spec/plugin";
import { checkWhole, figure } from "../arguments.js";

const MAX_FFT = 2 ** 24;

export const KEEP_BAD_SPANS: Remedy = {
  goal: "include the bad spans",
  option: "rejectByAnnotation",
  value: false,
};

export interface SegmentOptions {
  /** The length of each FFT, which may be any. The default is 256 on arrays, and up to 2048 on recordings. */
  readonly nFft?: number | null;
  /** Samples in a segment. Zeros pad it to `nFft`, which is the default and the most. */
  readonly nPerSeg?: number;
  /** Samples that one segment shares with the next. The default is 0. */
  readonly nOverlap?: number;
}

/** A stretch of good samples that holds at least one segment. */
export interface Span extends Range {
  /** The index of its first segment among all, and its number of them. */
  readonly first: number;
  readonly count: number;
  /** Its share of the samples that segments cover. */
  readonly weight: number;
}

export interface Segmentation {
  readonly nFft: number;
  readonly length: number;
  readonly hop: number;
  readonly spans: readonly Span[];
  readonly count: number;
}

/** Lays segments over the `good` stretches of a signal. One too short for a segment is left out. */
export function segment(
  options: SegmentOptions,
  samples: number,
  good: readonly Range[],
  sfreq: number,
): Segmentation {
  const { nPerSeg, nOverlap = 0 } = options;
  const nFft = options.nFft ?? 256;
  if (checkWhole(nFft, 1, "nFft") > MAX_FFT) {
    throw new EpochalError("limit-exceeded", `An FFT has at most ${MAX_FFT} samples, not ${nFft}.`, {
      field: "nFft",
      facts: { limit: MAX_FFT },
    });
  }
  if (nPerSeg === undefined && nFft > samples) {
    throw badArgument(`An FFT of ${nFft} is longer than the signal. Use at most ${samples}.`, "nFft", {
      goal: "pad shorter segments with zeros",
      option: "nPerSeg",
    });
  }
  const length = Math.min(checkWhole(nPerSeg ?? nFft, 1, "nPerSeg"), nFft, samples);
  if (checkWhole(nOverlap, 0, "nOverlap") >= length) {
    throw badArgument(
      `An overlap of ${nOverlap} must be less than the ${length} samples of a segment.`,
      "nOverlap",
    );
  }
  const hop = length - nOverlap;
  const usable = good.filter((range) => selectionLength(range) >= length);
  if (usable.length === 0) {
    const longest = good.reduce((most, range) => Math.max(most, selectionLength(range)), 0);
    throw new EpochalError(
      "no-good-segment",
      `No good stretch of the signal holds a window of ${length} samples (${figure(length / sfreq)} s): the longest has ` +
        `${longest}. Use a shorter window.`,
      { facts: { windowSamples: length, longestSamples: longest }, remedies: [KEEP_BAD_SPANS] },
    );
  }
  const counts = usable.map((range) => Math.floor((selectionLength(range) - nOverlap) / hop));
  const covered = counts.reduce((sum, count) => sum + count * hop + nOverlap, 0);
  let total = 0;
  const spans = usable.map(({ start, stop }, i) => {
    const count = counts[i];
    total += count;
    return { start, stop, first: total - count, count, weight: (count * hop + nOverlap) / covered };
  });
  return { nFft, length, hop, spans, count: total };
}
