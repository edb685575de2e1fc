import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import { median } from "@epochal/core-spec/plugin";
import { findRuns, maskOf } from "../gaze/ranges.js";
import { IMPOSSIBLE_VELOCITY } from "../gaze/strays.js";
import type { Angles } from "../gaze/trace.js";
import { type Bridged, findLidSweeps, widenLosses } from "./losses.js";
import { noiseLevel, quietVelocity, removeSpikes } from "./noise.js";
import { type Segments, withFixations } from "./segments.js";
import { findSteps } from "./steps.js";
import type { Velocity } from "./velocity.js";

export interface AdaptiveParameters {
  /** The least smoothing of the velocity: a Gaussian's standard deviation in seconds. The default is 0.0025. */
  readonly smoothing: number;
  /** A saccade's peak is this many times the median speed around it; its onset, half that. The default is 6. */
  readonly noiseFactor: number;
  /** Degrees a second below which no saccade starts, however clean the data. The default is 30. */
  readonly minVelocity: number;
  /** Degrees. The default is 0.3; use `engbert-kliegl` for microsaccades. */
  readonly minAmplitude: number;
}

export const ADAPTIVE_DEFAULTS: AdaptiveParameters = {
  smoothing: 0.0025,
  noiseFactor: 6,
  minVelocity: 30,
  minAmplitude: 0.3,
};

/** A saccade has arrived when it advances by fewer degrees a second than this. */
const ARRIVAL_VELOCITY = 5;
/**
 * The median speeds, in degrees a second, that noisy gaze is smoothed down to. A small saccade shows only in
 * the quieter signal, but smoothing would smear its ends.
 */
const QUIET_FOR_PEAKS = 8;
const QUIET_FOR_ENDS = 15;
/** All in seconds. */
const SHORTEST_SACCADE = 0.008;
const RESTING_WINDOW = 0.03;
const LONGEST_OSCILLATION = 0.05;
const OSCILLATION_PAUSE = 0.008;

interface Signal extends Angles, Velocity {
  readonly lost: Uint8Array;
}

function peakOf(speed: Float64Array, { start, stop }: Range): number {
  let peak = start;
  for (let i = start; i < stop; i++) if (speed[i] > speed[peak]) peak = i;
  return peak;
}

/** The unit vector of the movement over the fast samples around a peak. */
function headingAt({ x, y, speed }: Signal, peak: number, { start, stop }: Range): [number, number] {
  const belongs = (i: number): boolean => speed[i] > 0.3 * speed[peak] && x[i] * x[peak] + y[i] * y[peak] > 0;
  let first = peak;
  while (first > start && belongs(first - 1)) first--;
  let [across, down] = [0, 0];
  for (let i = first; i < stop && belongs(i); i++) {
    across += x[i];
    down += y[i];
  }
  const length = Math.hypot(across, down);
  return [across / length, down / length];
}

/**
 * From where the speed rises to where the eye stops advancing along its heading. Ending at the turn, and
 * not where the speed falls, leaves the overshoot's return to the oscillation.
 */
function saccadeAround(
  signal: Signal,
  peak: number,
  run: Range,
  earliest: number,
  onsetSpeed: number,
): Range {
  const { x, y, speed, lost } = signal;
  const [across, down] = headingAt(signal, peak, run);
  const advance = (i: number): number => x[i] * across + y[i] * down;
  let [start, stop] = [peak, peak + 1];
  while (start > earliest && !lost[start - 1] && speed[start - 1] > onsetSpeed) start--;
  // Pursuit can go on in a saccade's direction, so a slow advance counts only while it is slowing.
  const advances = (i: number): boolean =>
    advance(i) > ARRIVAL_VELOCITY && (speed[i] > onsetSpeed || advance(i) < advance(i - 1));
  while (stop < speed.length && !lost[stop] && advances(stop)) stop++;
  return { start, stop };
}

/** Degrees between the resting places before and after. A burst of noise comes back to where it began. */
function displacement({ azimuth, elevation, rate }: Signal, { start, stop }: Range): number {
  const reach = Math.ceil(RESTING_WINDOW * rate);
  const shift = (values: Float64Array): number =>
    median(values.subarray(stop - 1, stop + reach)) -
    median(values.subarray(Math.max(0, start - reach), start + 1));
  return Math.hypot(shift(azimuth), shift(elevation));
}

/** The end of the movement that follows a saccade, allowing for the pauses at its turning points. */
function settlingOf({ speed, lost, rate }: Signal, from: number, limit: number, threshold: number): number {
  const last = Math.min(limit, from + Math.round(LONGEST_OSCILLATION * rate));
  let settled = from;
  for (let i = from; i < last && !lost[i] && i - settled <= OSCILLATION_PAUSE * rate; i++) {
    if (speed[i] > threshold) settled = i + 1;
  }
  return settled;
}

/**
 * Finds peaks of speed that stand out from the noise around them, and traces each to its two ends. In noisy gaze,
 * what is left is then searched for steps.
 */
export function* detectAdaptive(gaze: Bridged, parameters: AdaptiveParameters): Steps<Segments> {
  const { smoothing, noiseFactor, minVelocity, minAmplitude } = parameters;
  const { rate } = gaze;
  const angles = { rate, azimuth: removeSpikes(gaze.azimuth), elevation: removeSpikes(gaze.elevation) };
  const velocity = yield* quietVelocity(angles, smoothing, QUIET_FOR_ENDS);
  const { speed: smooth } = yield* quietVelocity(angles, smoothing, QUIET_FOR_PEAKS);
  const { speed } = velocity;
  const { length } = speed;
  const [noise, smoothNoise] = [yield* noiseLevel(speed, rate), yield* noiseLevel(smooth, rate)];
  const losses = yield* widenLosses(angles, [
    ...gaze.losses,
    ...findLidSweeps(angles),
    ...findRuns(length, (i) => speed[i] > IMPOSSIBLE_VELOCITY),
  ]);
  const signal = { ...angles, ...velocity, lost: maskOf(length, losses) };

  const saccades: (Range & { peak: number })[] = [];
  const isFast = (i: number): boolean =>
    !signal.lost[i] &&
    (speed[i] > Math.max(minVelocity, noiseFactor * noise(i)) ||
      smooth[i] > Math.max(minVelocity, noiseFactor * smoothNoise(i)));
  let examined = 0;
  for (const run of findRuns(length, isFast)) {
    yield;
    for (let from = Math.max(run.start, examined); from < run.stop; from = examined) {
      const rest = { start: from, stop: run.stop };
      const peak = peakOf(speed, rest);
      const previous = saccades.at(-1);
      const onsetSpeed = Math.max(minVelocity, (noiseFactor / 2) * noise(peak));
      const found = saccadeAround(signal, peak, rest, previous?.stop ?? 0, onsetSpeed);
      examined = found.stop;
      const isEcho =
        previous &&
        found.start - previous.stop < LONGEST_OSCILLATION * rate &&
        speed[peak] < speed[previous.peak];
      if (isEcho || found.stop - found.start < SHORTEST_SACCADE * rate) continue;
      if (displacement(signal, found) >= minAmplitude) saccades.push({ ...found, peak });
    }
  }

  const oscillations = saccades.flatMap(({ stop: start, peak }, k) => {
    const threshold = Math.max(minVelocity, noiseFactor * noise(peak)) / 2;
    const stop = settlingOf(signal, start, saccades[k + 1]?.start ?? length, threshold);
    return stop > start ? { start, stop } : [];
  });
  const segments = withFixations(length, { saccades, oscillations, losses });
  // Steps allow for steady motion themselves, and would be found where its estimate lags.
  const steps = yield* findSteps(gaze.moving ?? gaze, segments.fixations, minAmplitude);
  return steps.length === 0
    ? segments
    : withFixations(length, { ...segments, saccades: [...saccades, ...steps] });
}
