import type { Steps } from "@epochal/core-spec/diagnostics";
import { differentiate } from "../gaze/series.js";
import type { Angles } from "../gaze/trace.js";

/** Degrees a second, NaN where gaze is missing. */
export interface Velocity {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly speed: Float64Array;
}

const SAMPLES_PER_STEP = 2 ** 16;

/** `differentiate`, a part at a time. Each part brings the neighbours that its window reaches. */
function* slopesOf(values: Float64Array, rate: number, weights: readonly number[]): Steps<Float64Array> {
  const slopes = new Float64Array(values.length);
  for (let start = 0; start < values.length; start += SAMPLES_PER_STEP) {
    const lead = Math.min(start, weights.length);
    const part = values.subarray(start - lead, start + SAMPLES_PER_STEP + weights.length);
    slopes.set(differentiate(part, rate, weights).subarray(lead, lead + SAMPLES_PER_STEP), start);
    yield;
  }
  return slopes;
}

export function* velocityOf(
  { azimuth, elevation, rate }: Angles,
  weights: readonly number[],
): Steps<Velocity> {
  const x = yield* slopesOf(azimuth, rate, weights);
  const y = yield* slopesOf(elevation, rate, weights);
  const speed = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) speed[i] = Math.sqrt(x[i] * x[i] + y[i] * y[i]);
  return { x, y, speed };
}
