import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import { median } from "@epochal/core-spec/plugin";
import { gaussianWeights, roughMedian } from "../gaze/series.js";
import type { Angles } from "../gaze/trace.js";
import { lineFitter } from "./lines.js";
import { type Velocity, velocityOf } from "./velocity.js";

/** The most smoothing, in seconds, that leaves a saccade its shape. */
const WIDEST = 0.01;
/** The noise level is worked out every `HOP` seconds, from the samples up to `REACH` seconds away. */
const HOP = 0.1;
const REACH = 0.3;
const LEVELS_PER_STEP = 100;

/** The median of each three samples. It takes out one-sample spikes, and leaves a steady rise as it is. */
export function removeSpikes(values: Float64Array): Float64Array {
  const result = values.slice();
  for (let i = 1; i < values.length - 1; i++) {
    const before = values[i - 1];
    const after = values[i + 1];
    const middle = Math.max(Math.min(before, after), Math.min(Math.max(before, after), values[i]));
    if (!Number.isNaN(middle)) result[i] = middle;
  }
  return result;
}

/** The velocity through the least smoothing, from `smoothing` seconds up, that brings the median speed down to `quiet`. */
export function* quietVelocity(angles: Angles, smoothing: number, quiet: number): Steps<Velocity> {
  for (let width = smoothing; ; width *= 1.25) {
    const velocity = yield* velocityOf(angles, gaussianWeights(angles.rate, width));
    if (width >= WIDEST || !(roughMedian(velocity.speed) > quiet)) return velocity;
  }
}

/** The median of the values up to `reach` away, worked out at every `hop`. It is 0 where all are missing. */
export function* runningMedian(
  values: Float64Array,
  hop: number,
  reach: number,
): Steps<(index: number) => number> {
  const levels = new Float64Array(Math.ceil(values.length / hop));
  for (let k = 0; k < levels.length; k++) {
    const centre = k * hop + (hop >> 1);
    levels[k] = median(values.subarray(Math.max(0, centre - reach), centre + reach)) || 0;
    if (k % LEVELS_PER_STEP === 0) yield;
  }
  return (index) => levels[Math.floor(index / hop)];
}

/** The median speed around each sample. The eye is mostly still, so that is the tracker's noise. */
export function noiseLevel(speed: Float64Array, rate: number): Steps<(sample: number) => number> {
  return runningMedian(speed, Math.ceil(HOP * rate), Math.ceil(REACH * rate));
}

/** The noise of positions is measured on means over `BLOCK` seconds, up to `POSITION_REACH` seconds away. */
const BLOCK = 0.04;
const POSITION_REACH = 3;
/** The median length of a vector whose two parts have a standard deviation of 1. */
export const MEDIAN_LENGTH = Math.sqrt(2 * Math.LN2);
const MOST_STEPS = 4096;

/** The standard deviation, in degrees, of white noise with the gaze's median step from sample to sample, or 0. */
export function sampleNoise({ azimuth, elevation }: Angles): number {
  const stride = Math.ceil(azimuth.length / MOST_STEPS);
  const steps: number[] = [];
  for (let i = 1; i < azimuth.length; i += stride)
    steps.push(Math.hypot(azimuth[i] - azimuth[i - 1], elevation[i] - elevation[i - 1]));
  return median(steps) / (Math.SQRT2 * MEDIAN_LENGTH) || 0;
}

/**
 * The standard deviation, in degrees, of the white noise that would make a mean position as unsure as it is in these
 * `rests`. It comes from second differences of means, so it allows for a tracker's smoothing and ignores steady motion.
 */
export function* positionNoise(gaze: Angles, rests: readonly Range[]): Steps<(sample: number) => number> {
  const block = Math.max(1, Math.round(BLOCK * gaze.rate));
  const stride = Math.ceil(block / 2);
  const bends = new Float64Array(Math.ceil(gaze.azimuth.length / stride)).fill(Number.NaN);
  for (const rest of rests) {
    const lineOver = lineFitter(gaze, rest);
    for (let i = rest.start; i + 3 * block <= rest.stop; i += stride) {
      const [a, b, c] = [i, i + block, i + 2 * block].map((from) => lineOver(from, from + block).mean);
      bends[Math.floor(i / stride)] = Math.hypot(a[0] - 2 * b[0] + c[0], a[1] - 2 * b[1] + c[1]);
    }
    yield;
  }
  const reach = Math.ceil((POSITION_REACH * gaze.rate) / stride);
  const level = yield* runningMedian(bends, Math.ceil(reach / 4), reach);
  return (sample) => (level(sample / stride) * Math.sqrt(block / 6)) / MEDIAN_LENGTH;
}
