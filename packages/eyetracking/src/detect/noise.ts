import type { Steps } from "@epochal/core-spec/diagnostics";
import { median } from "@epochal/core-spec/plugin";
import { gaussianWeights, roughMedian } from "../gaze/series.js";
import type { Angles } from "../gaze/trace.js";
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

/** The median speed around each sample. The eye is mostly still, so that is the tracker's noise. */
export function* noiseLevel(speed: Float64Array, rate: number): Steps<(sample: number) => number> {
  const [hop, reach] = [Math.ceil(HOP * rate), Math.ceil(REACH * rate)];
  const levels = new Float64Array(Math.ceil(speed.length / hop));
  for (let k = 0; k < levels.length; k++) {
    const centre = k * hop + (hop >> 1);
    levels[k] = median(speed.subarray(Math.max(0, centre - reach), centre + reach)) || 0;
    if (k % LEVELS_PER_STEP === 0) yield;
  }
  return (sample) => levels[Math.floor(sample / hop)];
}
