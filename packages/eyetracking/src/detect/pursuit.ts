// Tells smooth pursuit from fixation by how far the gaze gets between two saccades. Speed cannot do that: a fixating
// eye drifts as fast as slow pursuit does, but it stays near its target.
import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import type { Angles } from "../gaze/trace.js";
import { type LineFitter, lineFitter, slopeOf, splitWhereBest } from "./lines.js";
import { positionNoise } from "./noise.js";
import type { Segments } from "./segments.js";

export interface PursuitParameters {
  /** Degrees that the gaze must glide between two saccades to be pursuit, or half that amid pursuit. The default is 1.2. */
  readonly minPursuitAmplitude: number;
}

export const PURSUIT_DEFAULTS: PursuitParameters = { minPursuitAmplitude: 1.2 };

/** All in seconds. The eye still settles after a saccade, and the lid still drags it near a loss. */
const SETTLING = 0.04;
const AFTER_LOSS = 0.2;
const BEFORE_LOSS = 0.05;
/** Seconds. A change of velocity is judged over `BEND_REACH` on each side, and tried at every `BEND_STRIDE`. */
const SHORTEST_LEG = 0.15;
const LONGEST_LEG = 2;
const BEND_REACH = 0.4;
const BEND_STRIDE = 0.02;
/** Degrees a second by which the velocity must change, times the root of the seconds over which that is known. */
const BEND = 2;
/** Seconds. What is shorter is the rest of a saccade, however far it goes. */
const SHORTEST_PURSUIT = 0.08;
/** Pursuit is expected where this share of the time, up to `CONTEXT` seconds away, is plainly pursuit. */
const CONTEXT = 3;
const CONTEXT_SHARE = 0.2;
/** Pursuit that slows to this share of its speed, with no saccade between, has stopped. */
const STOPPED = 0.2;
/** The variances of the tracker's noise that are taken off a squared distance, for plain and for expected pursuit. */
const [SURE, LIKELY] = [14, 6];

/** A part of the time between two saccades, in which the gaze has one velocity. */
interface Leg extends Range {
  /** Degrees a second. */
  readonly velocity: readonly number[];
  readonly speed: number;
  readonly seconds: number;
  /** The degrees covered, and the variance that the noise gives them. */
  readonly distance: number;
  readonly variance: number;
}

function* straightParts(lineOver: LineFitter, whole: Range, rate: number, noise: number): Steps<Range[]> {
  const [least, reach, stride] = [SHORTEST_LEG, BEND_REACH, BEND_STRIDE].map((time) =>
    Math.ceil(time * rate),
  );
  const parts = yield* splitWhereBest(whole, { least, gap: 0, stride }, (at, { start, stop }) => {
    const [a, b] = [lineOver(Math.max(start, at - reach), at), lineOver(at, Math.min(stop, at + reach))];
    const [from, to] = [slopeOf(a), slopeOf(b)];
    const ofEye = (BEND ** 2 / rate) * (1 / a.count + 1 / b.count);
    const ofTracker = SURE * noise ** 2 * (1 / a.spread + 1 / b.spread);
    return ((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2) / (ofEye + ofTracker) - 1;
  });
  // Over many seconds even a fixation gets far, and a target that turns slowly gets nowhere.
  return parts.flatMap(({ start, stop }) => {
    const count = Math.ceil((stop - start) / (LONGEST_LEG * rate));
    const edge = (k: number): number => start + Math.round((k * (stop - start)) / count);
    return Array.from({ length: count }, (_, k) => ({ start: edge(k), stop: edge(k + 1) }));
  });
}

function* legsOf(gaze: Angles, rests: readonly Range[]): Steps<Leg[]> {
  const { rate, azimuth } = gaze;
  const noiseAt = yield* positionNoise(gaze, rests);
  const legs: Leg[] = [];
  for (const rest of rests) {
    const [lineOver, noise] = [lineFitter(gaze, rest), noiseAt((rest.start + rest.stop) >> 1)];
    const settled = rest.start + Math.floor(Math.min(SETTLING * rate, (rest.stop - rest.start) / 3));
    for (const { start, stop } of yield* straightParts(lineOver, { ...rest, start: settled }, rate, noise)) {
      const line = lineOver(start, stop);
      const velocity = slopeOf(line).map((slope) => slope * rate || 0);
      const [speed, seconds] = [Math.hypot(...velocity), line.count / rate];
      const around = azimuth.subarray(Math.max(0, start - AFTER_LOSS * rate), stop + BEFORE_LOSS * rate);
      const trust = around.includes(Number.NaN) ? 0.5 : 1;
      legs.push({
        start: start === settled ? rest.start : start,
        stop,
        velocity,
        speed,
        seconds,
        distance: trust * speed * seconds,
        variance: (trust * noise * line.count) ** 2 / line.spread,
      });
    }
  }
  return legs;
}

function goesFar({ distance, variance, seconds }: Leg, degrees: number, doubt: number): boolean {
  return seconds > SHORTEST_PURSUIT && distance ** 2 - doubt * variance > degrees ** 2;
}

/** The share of the time around a leg that the `plain` ones take. */
function shareAround(legs: readonly Leg[], plain: readonly boolean[], k: number, reach: number): number {
  const [from, to] = [legs[k].start - reach, legs[k].stop + reach];
  let [first, all, some] = [k, 0, 0];
  while (first > 0 && legs[first - 1].stop > from) first--;
  for (let i = first; i < legs.length && legs[i].start < to; i++) {
    const length = Math.min(to, legs[i].stop) - Math.max(from, legs[i].start);
    all += length;
    if (plain[i]) some += length;
  }
  return some / all;
}

function findPursuing(legs: readonly Leg[], rate: number, degrees: number): boolean[] {
  const plain = legs.map((leg) => goesFar(leg, degrees, SURE));
  return legs.map((leg, k) => {
    if (plain[k]) return true;
    const hasStopped = [legs[k - 1], legs[k + 1]].some(
      (other) =>
        (other?.stop === leg.start || other?.start === leg.stop) && leg.speed < STOPPED * other.speed,
    );
    const expected = Math.min(1, shareAround(legs, plain, k, CONTEXT * rate) / CONTEXT_SHARE) ** 2;
    return !hasStopped && goesFar(leg, degrees * (1 - expected / 2), SURE + expected * (LIKELY - SURE));
  });
}

/** Parts the fixations into those that are, and pursuits. A pursuit ends where it has turned by a right angle. */
export function* separatePursuit(
  gaze: Angles,
  segments: Segments,
  { minPursuitAmplitude }: PursuitParameters,
): Steps<Segments> {
  const legs = yield* legsOf(gaze, segments.fixations);
  const pursuing = findPursuing(legs, gaze.rate, minPursuitAmplitude);
  const [fixations, pursuits]: Range[][] = [[], []];
  let heading: readonly number[] = [];
  for (const [k, { start, stop, velocity }] of legs.entries()) {
    const events = pursuing[k] ? pursuits : fixations;
    const hasTurned = pursuing[k] && velocity[0] * heading[0] + velocity[1] * heading[1] < 0;
    const begun = events.at(-1)?.stop === start && !hasTurned ? events.pop() : undefined;
    events.push({ start: begun?.start ?? start, stop });
    if (!begun) heading = velocity;
  }
  return { ...segments, fixations, pursuits };
}
