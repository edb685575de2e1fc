import { EpochalError } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import type { Pair, Screen } from "./screen.js";

export const DEGREES = 180 / Math.PI;

/** Turns gaze coordinates into a direction of view. */
export interface Projection {
  /** Degrees to the right of straight ahead. */
  azimuth(x: number): number;
  /** Degrees below the horizontal plane, since y grows downwards. */
  elevation(x: number, y: number): number;
  /** Whether the two are plain coordinates with one scale everywhere, and not angles on a sphere. */
  readonly isFlat?: boolean;
}

/** `onPlane` gives a coordinate on a plane at distance 1 from the eye. */
function throughPlane(onPlane: (value: number, axis: 0 | 1) => number): Projection {
  return {
    azimuth: (x) => Math.atan(onPlane(x, 0)) * DEGREES,
    elevation: (x, y) => Math.atan(onPlane(y, 1) / Math.sqrt(1 + onPlane(x, 0) ** 2)) * DEGREES,
  };
}

/** The eye's distance from the screen, in pixel widths and in pixel heights. */
function focalLengths({ resolution, size, distance, pixelsPerDegree }: Screen): Pair | null {
  if (resolution && size && distance) {
    return [(distance * resolution[0]) / size[0], (distance * resolution[1]) / size[1]];
  }
  return pixelsPerDegree ? [pixelsPerDegree[0] * DEGREES, pixelsPerDegree[1] * DEGREES] : null;
}

/** The projection for gaze in `px`, `rad` or a `fraction` of the screen, or null when the screen does not say enough. */
export function findProjection(unit: string, screen: Screen): Projection | null {
  if (unit === "rad") return throughPlane(Math.tan);
  if (unit === "fraction")
    return findProjection("px", { size: screen.size, distance: screen.distance, resolution: [1, 1] });
  const focal = focalLengths(screen);
  const { resolution, origin = [0, 0] } = screen;
  if (unit !== "px" || !focal) return null;
  // Without a centre, the best that can be done is one scale for the whole screen.
  if (!resolution)
    return {
      azimuth: (x) => (x / focal[0]) * DEGREES,
      elevation: (_, y) => (y / focal[1]) * DEGREES,
      isFlat: true,
    };
  const centre = [origin[0] + resolution[0] / 2, origin[1] + resolution[1] / 2];
  return throughPlane((value, axis) => (value - centre[axis]) / focal[axis]);
}

const GEOMETRY = [
  { field: "resolution", goal: "state its resolution in pixels" },
  { field: "size", goal: "state its size in metres" },
  { field: "distance", goal: "state its distance in metres" },
] as const;

export function requireProjection(unit: string, screen: Screen): Projection {
  const projection = findProjection(unit, screen);
  if (projection) return projection;
  if (unit !== "px" && unit !== "fraction")
    throw new EpochalError("unsupported", `Gaze must be in px or rad, not in ${quote(unit)}.`);
  const missing = GEOMETRY.filter(({ field }) => !screen[field] && (unit === "px" || field !== "resolution"));
  throw new EpochalError("screen-unknown", "Degrees of visual angle need the screen's geometry.", {
    facts: { missing: missing.map(({ field }) => field) },
    remedies: missing.map(({ field, goal }) => ({ goal, option: `screen.${field}` })),
  });
}

/** Degrees between the directions of view to two points, by the haversine formula. */
export function angleBetween(projection: Projection, from: Pair, to: Pair): number {
  const [low, high] = [projection.elevation(...from) / DEGREES, projection.elevation(...to) / DEGREES];
  const across = (projection.azimuth(to[0]) - projection.azimuth(from[0])) / DEGREES;
  if (projection.isFlat) return Math.hypot(across, high - low) * DEGREES;
  const haversine =
    Math.sin((high - low) / 2) ** 2 + Math.cos(low) * Math.cos(high) * Math.sin(across / 2) ** 2;
  return 2 * Math.asin(Math.min(1, Math.sqrt(haversine))) * DEGREES;
}

/** The direction of a movement on the screen in degrees: 0 is rightwards, 90 upwards, and 180 leftwards. */
export function directionBetween(from: Pair, to: Pair): number {
  return Math.atan2(from[1] - to[1], to[0] - from[0]) * DEGREES;
}

/** The width plus the height, in degrees, of the box with these extents. NaN for an empty one. */
export function dispersionOf(projection: Projection, [left, right]: Pair, [top, bottom]: Pair): number {
  if (!(left <= right && top <= bottom)) return Number.NaN;
  const [x, y] = [(left + right) / 2, (top + bottom) / 2];
  return angleBetween(projection, [left, y], [right, y]) + angleBetween(projection, [x, top], [x, bottom]);
}
