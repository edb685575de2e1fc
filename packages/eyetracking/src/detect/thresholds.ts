import type { Range } from "@epochal/core-spec";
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
export function detectByVelocity(gaze: Bridged, parameters: VelocityParameters): Segments {
  const { speed } = velocityOf(gaze, flatWeights(gaze.rate));
  const losses = widenLosses(gaze, gaze.losses);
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

/** I-DT: a fixation is a stretch that stays in a small box, and a saccade is the move from one box to another. */
export function detectByDispersion(gaze: Bridged, parameters: DispersionParameters): Segments {
  const { dispersionThreshold, minFixationDuration } = parameters;
  const { azimuth, elevation, rate } = gaze;
  const losses = widenLosses(gaze, gaze.losses);
  const lost = maskOf(azimuth.length, losses);
  const shortest = Math.max(3, samplesIn(minFixationDuration, rate));
  const [fixations, saccades]: Range[][] = [[], []];
  for (const tracked of findRuns(azimuth.length, (i) => !lost[i])) {
    let previous: { start: number; stop: number } | null = null;
    for (let start = tracked.start; start + shortest <= tracked.stop; start++) {
      const fixation = { start, stop: growWindow(gaze, start, tracked.stop, dispersionThreshold) };
      if (fixation.stop - start < shortest) continue;
      if (previous) {
        const last = previous.stop - 1;
        const jump = Math.abs(azimuth[start] - azimuth[last]) + Math.abs(elevation[start] - elevation[last]);
        // Drift leaves a box without any saccade. A real one includes the samples that it leaves and reaches.
        if (start > previous.stop || jump > dispersionThreshold / 2) {
          saccades.push({ start: --previous.stop, stop: ++fixation.start });
        }
      }
      fixations.push(fixation);
      previous = fixation;
      start = fixation.stop - 1;
    }
  }
  return { fixations, saccades, oscillations: [], losses };
}
