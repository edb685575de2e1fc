import type { Range, Scalar } from "@epochal/core-spec";
import { angleBetween, DEGREES, directionBetween, dispersionOf } from "../gaze/angles.js";
import type { Pair } from "../gaze/screen.js";
import { differentiate, extentOver, fittedEnds, gaussianWeights, meanOver } from "../gaze/series.js";
import type { Trace } from "../gaze/trace.js";

export type Measurements = Record<string, Scalar>;

/** Six decimals are beyond any tracker, and keep files readable. NaN becomes null. */
export function rounded(value: number): number | null {
  return Number.isFinite(value) ? Math.round(value * 1e6) / 1e6 : null;
}

const POSITION_NAMES = {
  px: { mean: ["x_px", "y_px"], start: ["start_x_px", "start_y_px"], end: ["end_x_px", "end_y_px"] },
  rad: { mean: ["x_rad", "y_rad"], start: ["start_x_rad", "start_y_rad"], end: ["end_x_rad", "end_y_rad"] },
} as const;

/** Adds a position under the names of its unit. The schemas have no other units than these two. */
export function addPosition(
  extras: Measurements,
  which: "mean" | "start" | "end",
  unit: string,
  point: Pair,
): Measurements {
  if (unit !== "px" && unit !== "rad") return extras;
  const names = POSITION_NAMES[unit][which];
  extras[names[0]] = rounded(point[0]);
  extras[names[1]] = rounded(point[1]);
  return extras;
}

/** Adds a saccade's direction and its two ends. */
export function addMovement(extras: Measurements, unit: string, from: Pair, to: Pair): Measurements {
  const isStill = from[0] === to[0] && from[1] === to[1];
  extras.angle_deg = isStill ? null : rounded(directionBetween(from, to));
  return addPosition(addPosition(extras, "start", unit, from), "end", unit, to);
}

/** Seconds. With this much, peak velocities agree with an EyeLink's own from 500 to 2000 Hz. */
const VELOCITY_SMOOTHING = 0.0025;

function peakVelocity({ azimuth, elevation, rate, projection }: Trace, { start, stop }: Range): number {
  const weights = gaussianWeights(rate, VELOCITY_SMOOTHING);
  const from = Math.max(0, start - weights.length);
  const [across, down] = [azimuth, elevation].map((values) =>
    differentiate(values.subarray(from, stop + weights.length), rate, weights),
  );
  // A step in azimuth is a shorter arc away from the horizontal plane.
  const arc = (i: number): number => (projection.isFlat ? 1 : Math.cos(elevation[from + i] / DEGREES));
  const speeds = across.map((x, i) => Math.hypot(x * arc(i), down[i]));
  return extentOver(speeds, { start: start - from, stop: stop - from })[1];
}

/** From the first to the last sample of the range that has gaze. */
export function measureSaccade(trace: Trace, range: Range): Measurements {
  const { x, y, projection, channels } = trace;
  let [first, last] = [range.start, range.stop - 1];
  while (first < last && Number.isNaN(x[first])) first++;
  while (last > first && Number.isNaN(x[last])) last--;
  const [from, to] = [first, last].map((i): Pair => [x[i], y[i]]);
  const sizes = {
    amplitude_deg: rounded(angleBetween(projection, from, to)),
    peak_velocity_deg_s: rounded(peakVelocity(trace, range)),
  };
  return addMovement(sizes, channels.x.unit, from, to);
}

export function measureFixation({ x, y, pupil, projection, channels }: Trace, range: Range): Measurements {
  const size = pupil ? meanOver(pupil, range) : Number.NaN;
  return {
    ...addPosition({}, "mean", channels.x.unit, [meanOver(x, range), meanOver(y, range)]),
    dispersion_deg: rounded(dispersionOf(projection, extentOver(x, range), extentOver(y, range))),
    [channels.pupil?.unit === "m" ? "pupil_size_m" : "pupil_size_au"]: size >= 0 ? rounded(size) : null,
  };
}

/** Seconds. The path of a pursuit is taken as straight for about this long, since noise would lengthen it. */
const STRAIGHT_FOR = 0.3;

/** From lines that are fitted to its parts. */
export function measurePursuit(
  { x, y, rate, projection, channels }: Trace,
  { start, stop }: Range,
): Measurements {
  const count = Math.max(1, Math.round((stop - start) / (STRAIGHT_FOR * rate)));
  const edge = (k: number): number => start + Math.round((k * (stop - start)) / count);
  const lines = Array.from({ length: count }, (_, k) => {
    const part = { start: edge(k), stop: edge(k + 1) };
    const [across, down] = [fittedEnds(x, part), fittedEnds(y, part)];
    const [from, to] = [0, 1].map((end): Pair => [across[end], down[end]]);
    return { from, to, speed: (angleBetween(projection, from, to) * rate) / (part.stop - part.start - 1) };
  }).filter(({ speed }) => Number.isFinite(speed));
  const nowhere: Pair = [Number.NaN, Number.NaN];
  const [from, to] = [lines[0]?.from ?? nowhere, lines.at(-1)?.to ?? nowhere];
  const sizes = {
    amplitude_deg: rounded(angleBetween(projection, from, to)),
    speed_deg_s: rounded(lines.reduce((sum, { speed }) => sum + speed, 0) / lines.length),
  };
  return addMovement(sizes, channels.x.unit, from, to);
}

/** The measurements of two eyes as one: numbers are averaged, and a flag holds if it does for either. */
export function meanMeasurements(a: Readonly<Measurements>, b: Readonly<Measurements>): Measurements {
  const names = new Set([...Object.keys(a), ...Object.keys(b)]);
  const meanOf = (name: string): Scalar => {
    const [first, second] = [a[name], b[name]];
    if (typeof first === "boolean" && typeof second === "boolean") {
      return name === "is_microsaccade" ? first && second : first || second;
    }
    if (typeof first !== "number" || typeof second !== "number") return first ?? second ?? null;
    if (name !== "angle_deg") return rounded((first + second) / 2);
    const [p, q] = [first / DEGREES, second / DEGREES];
    return rounded(Math.atan2(Math.sin(p) + Math.sin(q), Math.cos(p) + Math.cos(q)) * DEGREES);
  };
  return Object.fromEntries([...names].map((name) => [name, meanOf(name)]));
}
