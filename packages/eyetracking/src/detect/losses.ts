import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import { findRuns, uniteRanges } from "../gaze/ranges.js";
import { drawLine, gaussianWeights, roughMedian } from "../gaze/series.js";
import type { Angles } from "../gaze/trace.js";
import { velocityOf } from "./velocity.js";

/** Gaze with its brief dropouts filled in, and the losses that remain. */
export interface Bridged extends Angles {
  readonly losses: readonly Range[];
  /** The gaze with its steady motion, where that was taken out. */
  readonly moving?: Angles;
}

/** Fills losses of up to `longest` seconds with straight lines. They are too short to be blinks. */
export function bridgeGaps(angles: Angles, longest: number): Bridged {
  const [azimuth, elevation] = [angles.azimuth.slice(), angles.elevation.slice()];
  const losses: Range[] = [];
  for (const run of findRuns(azimuth.length, (i) => Number.isNaN(azimuth[i]))) {
    if (run.start === 0 || run.stop === azimuth.length || (run.stop - run.start) / angles.rate > longest) {
      losses.push(run);
    } else {
      drawLine(azimuth, run);
      drawLine(elevation, run);
    }
  }
  return { rate: angles.rate, azimuth, elevation, losses };
}

/** Degrees down and up again, each within this many seconds. Two saccades would need a rest between them. */
const SWEEP_DEPTH = 3;
const SWEEP_TIME = 0.04;

/** The lowest points of blinks through which the tracker kept the pupil: the lid drags the gaze down and lets it go. */
export function findLidSweeps({ elevation, rate }: Angles): Range[] {
  const reach = Math.max(1, Math.round(SWEEP_TIME * rate));
  const isBelow = (i: number, other: number): boolean => elevation[i] - elevation[other] > SWEEP_DEPTH;
  return findRuns(
    elevation.length - reach,
    (i) => i >= reach && isBelow(i, i - reach) && isBelow(i, i + reach),
  ).filter(({ start, stop }) => stop - start >= reach / 2);
}

/** The eyelid's movement is measured through this much smoothing, in seconds. */
const LID_SMOOTHING = 0.01;
/** Degrees a second, and multiples of the median speed, above which the lid is still moving. */
const LID_VELOCITY = 15;
const LID_NOISE_FACTOR = 4;
/** The seconds of calm that end a blink, and the most that the lid takes to close or to open. */
const LID_CALM = 0.016;
const LID_LONGEST = 0.3;

/**
 * Widens each loss over the movement on either side. A lid that covers part of the pupil drags the
 * reported gaze along, and that would pass for a saccade.
 */
export function* widenLosses(angles: Angles, losses: readonly Range[]): Steps<Range[]> {
  if (losses.length === 0) return [];
  const { rate } = angles;
  const { speed } = yield* velocityOf(angles, gaussianWeights(rate, LID_SMOOTHING));
  const threshold = Math.max(LID_VELOCITY, LID_NOISE_FACTOR * roughMedian(speed) || 0);
  const [calm, longest] = [Math.ceil(LID_CALM * rate), LID_LONGEST * rate];
  const reach = (edge: number, step: number): number => {
    let last = edge;
    for (let i = edge + step; i >= 0 && i < speed.length; i += step) {
      if (Math.abs(i - last) > calm || Math.abs(i - edge) > longest) break;
      if (!(speed[i] < threshold)) last = i;
    }
    return last;
  };
  return uniteRanges(
    losses.map(({ start, stop }) => ({ start: reach(start, -1), stop: reach(stop - 1, 1) + 1 })),
  );
}
