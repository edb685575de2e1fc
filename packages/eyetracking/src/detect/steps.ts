// In slow or noisy gaze a small saccade is no faster than the noise. It still shows as a step between two resting
// places, since each of those is a mean over many samples.
import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import { roughMedian } from "../gaze/series.js";
import type { Angles } from "../gaze/trace.js";
import { type Line, lineFitter, splitWhereBest } from "./lines.js";
import { MEDIAN_LENGTH, positionNoise, removeSpikes } from "./noise.js";

/** Degrees of noise in the mean position over one second. With less, the speed shows saccades as well as steps do. */
const LEAST_NOISE = 0.008;
/** Seconds: the least rest on each side of a step, the most that is looked at, and the flight between the two. */
const SHORTEST_REST = 0.06;
const LONGEST_REST = 0.25;
const FLIGHT = 0.012;
/** Seconds between the places that are tried. The noise blurs a step by more than that. */
const STRIDE = 0.004;
/** Degrees by which two parts of one fixation differ anyway, as the eye is never quite still. */
const WANDER = 0.1;
/** The squared errors, in variances, that a step must explain; and those that a slope must, to count as drift. */
const STEP_PRICE = 15;
const DRIFT_PRICE = 6;
/** A sample this many standard deviations from its neighbours' median is no noise, and would move a mean. */
const SPIKE = 4;

/** Whether the noise from sample to sample is too strong, for this rate, for small saccades to show in the speed. */
function hidesSaccades({ azimuth, elevation, rate }: Angles): boolean {
  const moves = new Float64Array(Math.max(0, azimuth.length - 1));
  for (let i = 0; i < moves.length; i++)
    moves[i] = (azimuth[i + 1] - azimuth[i]) ** 2 + (elevation[i + 1] - elevation[i]) ** 2;
  return Math.sqrt(roughMedian(moves) / (2 * rate)) / MEDIAN_LENGTH > LEAST_NOISE;
}

/**
 * How much better a step fits than a path without one, in variances. A slope has its price on both sides, so that a
 * still eye is judged by the two means alone, and pursuit is no flight of steps, nor is its start.
 */
function evidenceOfStep(before: Line, after: Line, flight: number, noise: number): number {
  const weight = (before.count * after.count) / (before.count + after.count);
  const [back, on] = [(before.count + flight) / 2, (after.count + flight) / 2];
  const [spread, lever] = [before.spread + after.spread, weight * (back + on)];
  const gapVariance = 1 / weight + back ** 2 / before.spread + on ** 2 / after.spread;
  // The squared error that each model takes away from that of one mean.
  let [step, sharedSlope, line, bend] = [0, 0, 0, 0];
  for (let axis = 0; axis < 2; axis++) {
    const [rise, a, b] = [after.mean[axis] - before.mean[axis], before.moment[axis], after.moment[axis]];
    const gap = rise - (back * a) / before.spread - (on * b) / after.spread;
    step += weight * rise ** 2;
    sharedSlope += (a + b) ** 2 / spread;
    line += (a + b + lever * rise) ** 2 / (spread + lever * (back + on));
    bend += weight * rise ** 2 + a ** 2 / before.spread + b ** 2 / after.spread - gap ** 2 / gapVariance;
  }
  const variance = noise ** 2 + weight * WANDER ** 2;
  const price = DRIFT_PRICE * variance;
  return (step + Math.max(0, sharedSlope - price) - Math.max(0, line - price, bend - 2 * price)) / variance;
}

/** The saccades of at least `minAmplitude` degrees that the noise has hidden in some `rests`. None in clean gaze. */
export function* findSteps(gaze: Angles, rests: readonly Range[], minAmplitude: number): Steps<Range[]> {
  if (!hidesSaccades(gaze)) return [];
  const { rate } = gaze;
  const noise = yield* positionNoise(gaze, rests);
  const [azimuth, elevation] = [gaze.azimuth, gaze.elevation].map((values) =>
    removeSpikes(values).map((middle, i) =>
      Math.abs(values[i] - middle) > SPIKE * noise(i) ? middle : values[i],
    ),
  );
  const [least, most] = [SHORTEST_REST, LONGEST_REST].map((seconds) =>
    Math.max(2, Math.round(seconds * rate)),
  );
  const flight = Math.round(FLIGHT * rate);
  const stride = Math.ceil(STRIDE * rate);
  const steps: Range[] = [];
  for (const rest of rests) {
    const lineOver = lineFitter({ rate, azimuth, elevation }, rest);
    const parts = yield* splitWhereBest(rest, { least, gap: flight, stride }, (at, { start, stop }) => {
      const before = lineOver(Math.max(start, at - most), at);
      const after = lineOver(at + flight, Math.min(stop, at + flight + most));
      const evidence = evidenceOfStep(before, after, flight, noise(at)) - STEP_PRICE;
      if (evidence <= 0) return 0;
      const size = Math.hypot(after.mean[0] - before.mean[0], after.mean[1] - before.mean[1]);
      return size < minAmplitude ? 0 : evidence;
    });
    // A saccade is measured from its first to its last sample, so it takes one from each rest.
    for (const { start } of parts.slice(1)) steps.push({ start: start - flight - 1, stop: start + 1 });
  }
  return steps;
}
