// Engbert and Kliegl (2003), Vision Research 43, 1035-1045.

import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import { median } from "@epochal/core-spec/plugin";
import { findRuns, maskOf, uniteRanges } from "../gaze/ranges.js";
import { flatWeights } from "../gaze/series.js";
import { type Bridged, widenLosses } from "./losses.js";
import { type Segments, withFixations } from "./segments.js";
import { samplesIn } from "./thresholds.js";
import { velocityOf } from "./velocity.js";

export interface EngbertKlieglParameters {
  /** The threshold on each axis, in median-based standard deviations of its velocity. The default is 6. */
  readonly lambda: number;
  readonly minSaccadeDuration: number;
  /** Seconds. Saccades closer than this are one, as a saccade and its overshoot are. The default is 0.02. */
  readonly minSeparation: number;
  /** Degrees below which a saccade has `is_microsaccade` set. The default is 1. */
  readonly microsaccadeAmplitude: number;
}

export const ENGBERT_KLIEGL_DEFAULTS: EngbertKlieglParameters = {
  lambda: 6,
  minSaccadeDuration: 0.012,
  minSeparation: 0.02,
  microsaccadeAmplitude: 1,
};

/** Degrees a second. Coarsely rounded or simulated gaze can have a median of exactly 0. */
const LEAST_SPREAD = 0.5;

function* spreadOf(all: Float64Array, lost: Uint8Array): Steps<number> {
  const velocities = all.filter((_, i) => !lost[i]);
  yield;
  const variance = median(velocities.map((value) => value * value)) - median(velocities) ** 2;
  yield;
  return Math.max(LEAST_SPREAD, Math.sqrt(variance) || 0);
}

/** A saccade is a run of samples whose velocity lies outside an ellipse that the noise sets. */
export function* detectEngbertKliegl(gaze: Bridged, parameters: EngbertKlieglParameters): Steps<Segments> {
  const { lambda, minSaccadeDuration, minSeparation } = parameters;
  const { x, y } = yield* velocityOf(gaze, flatWeights(gaze.rate));
  const losses = yield* widenLosses(gaze, gaze.losses);
  const lost = maskOf(x.length, losses);
  const [across, down] = [lambda * (yield* spreadOf(x, lost)), lambda * (yield* spreadOf(y, lost))];
  const runs = findRuns(x.length, (i) => !lost[i] && (x[i] / across) ** 2 + (y[i] / down) ** 2 > 1).filter(
    ({ start, stop }) => stop - start >= samplesIn(minSaccadeDuration, gaze.rate),
  );
  const joined = maskOf(x.length, uniteRanges(runs, samplesIn(minSeparation, gaze.rate) - 1));
  const saccades = findRuns(x.length, (i) => joined[i] === 1 && !lost[i]);
  return withFixations(x.length, { saccades, oscillations: [], losses });
}

/** Keeps the saccades that share a sample with one of the other eye, or during which that eye was lost. */
export function agreeWith(own: Segments, other: Segments, length: number): Segments {
  const allowed = maskOf(length, [...other.saccades, ...other.losses]);
  const agrees = ({ start, stop }: Range): boolean => allowed.subarray(start, stop).includes(1);
  return withFixations(length, { ...own, saccades: own.saccades.filter(agrees) });
}
