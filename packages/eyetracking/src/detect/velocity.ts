import { differentiate } from "../gaze/series.js";
import type { Angles } from "../gaze/trace.js";

/** Degrees a second, NaN where gaze is missing. */
export interface Velocity {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly speed: Float64Array;
}

export function velocityOf({ azimuth, elevation, rate }: Angles, weights: readonly number[]): Velocity {
  const [x, y] = [differentiate(azimuth, rate, weights), differentiate(elevation, rate, weights)];
  const speed = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) speed[i] = Math.sqrt(x[i] * x[i] + y[i] * y[i]);
  return { x, y, speed };
}
