import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import { findRuns, maskOf } from "../gaze/ranges.js";
import { flatWeights } from "../gaze/series.js";
import type { Angles } from "../gaze/trace.js";
import { type Bridged, widenLosses } from "./losses.js";
import { type Segments, withFixations } from "./segments.js";
import { velocityOf } from "./velocity.js";

export interface VelocityParameters {
  /** Degrees a second above which a sample is part of a saccade. The default is 30. */
  readonly velocityThreshold: number;
  /** Seconds. The default is 0.012. */
  readonly minSaccadeDuration: number;
}

export const VELOCITY_DEFAULTS: VelocityParameters = { velocityThreshold: 30, minSaccadeDuration: 0.012 };

/** The whole number of samples that lasts at least this long. */
export function samplesIn(seconds: number, rate: number): number {
  return Math.max(1, Math.ceil(seconds * rate - 1e-9));
}

/** I-VT: a saccade is a run of samples above a fixed speed. */
export function* detectByVelocity(gaze: Bridged, parameters: VelocityParameters): Steps<Segments> {
  const { speed } = yield* velocityOf(gaze, flatWeights(gaze.rate));
  const losses = yield* widenLosses(gaze, gaze.losses);
  const lost = maskOf(speed.length, losses);
  const saccades = findRuns(speed.length, (i) => !lost[i] && speed[i] > parameters.velocityThreshold).filter(
    ({ start, stop }) => stop - start >= samplesIn(parameters.minSaccadeDuration, gaze.rate),
  );
  return withFixations(speed.length, { saccades, oscillations: [], losses });
}

export interface DispersionParameters {
  /** The most that a fixation's width plus its height may be, in degrees. The default is 1. */
  readonly dispersionThreshold: number;
  /** Seconds. The default is 0.1 for `dispersion`, and 0.04 for the other methods. */
  readonly minFixationDuration: number;
}

export const DISPERSION_DEFAULTS: DispersionParameters = { dispersionThreshold: 1, minFixationDuration: 0.1 };

/** The first sample from `start` on that would spread the gaze past the threshold, or `limit`. */
function growWindow({ azimuth, elevation }: Angles, start: number, limit: number, threshold: number): number {
  let [left, right, top, bottom] = [azimuth[start], azimuth[start], elevation[start], elevation[start]];
  for (let i = start + 1; i < limit; i++) {
    left = Math.min(left, azimuth[i]);
    right = Math.max(right, azimuth[i]);
    top = Math.min(top, elevation[i]);
    bottom = Math.max(bottom, elevation[i]);
    if (right - left + bottom - top > threshold) return i;
  }
  return limit;
}

/**
 * I-DT: a fixation is a stretch that stays in a small box. A box also holds the start and the end of the
 * saccades beside it, so its fast samples at either edge are handed back to them.
 */
export function* detectByDispersion(gaze: Bridged, parameters: DispersionParameters): Steps<Segments> {
  const { dispersionThreshold, minFixationDuration } = parameters;
  const { speed } = yield* velocityOf(gaze, flatWeights(gaze.rate));
  const isFast = (i: number): boolean => speed[i] > VELOCITY_DEFAULTS.velocityThreshold;
  const losses = yield* widenLosses(gaze, gaze.losses);
  const lost = maskOf(speed.length, losses);
  const shortest = samplesIn(minFixationDuration, gaze.rate);
  const [fixations, saccades]: Range[][] = [[], []];
  for (const tracked of findRuns(speed.length, (i) => !lost[i])) {
    for (let from = tracked.start; from + shortest <= tracked.stop; from++) {
      let [start, stop] = [from, growWindow(gaze, from, tracked.stop, dispersionThreshold)];
      if (stop - start < shortest) continue;
      yield;
      from = stop - 1;
      while (stop - start > 1 && isFast(start)) start++;
      while (stop - start > 1 && isFast(stop - 1)) stop--;
      // Drift leads from one box straight into the next, with no saccade between.
      const since = fixations.at(-1)?.stop ?? 0;
      if (since > tracked.start && since < start) saccades.push({ start: since, stop: start });
      fixations.push({ start, stop });
    }
  }
  return { fixations, saccades, oscillations: [], losses };
}
