import { COORD_FRAME, type Info, type Position } from "@epochal/core-spec";
import { badArgument, median, quote } from "@epochal/core-spec/plugin";
import { solve } from "./linear-system.js";

/** x, y and z of the centre in the head frame, then the radius, in metres. */
export type Sphere = readonly [number, number, number, number];

export interface SphereOptions {
  /**
   * The sphere whose equator is the head's outline: a radius around the origin, a centre with a radius, or
   * `"auto"` to fit one to the digitised points. The default is a fit to the digitised head shape where there
   * is one, and otherwise 0.095 m around the origin.
   */
  readonly sphere?: number | Sphere | "auto";
}

const USUAL_RADIUS = 0.095;
const [ELECTRODE, HEAD_SHAPE] = [3, 4];

/** Least squares on |p|² = 2 p·c + (r² − |c|²), which is linear in the unknowns. */
function fitSphere(points: readonly Position[]): Sphere | null {
  const terms = points.map(([x, y, z]) => [2 * x, 2 * y, 2 * z, 1, x * x + y * y + z * z]);
  const normal = [0, 1, 2, 3].map((i) =>
    new Float64Array(5).map((_, j) => terms.reduce((sum, row) => sum + row[i] * row[j], 0)),
  );
  const [x, y, z, rest] = solve(normal);
  const radius = Math.sqrt(rest + x * x + y * y + z * z);
  return points.length >= 4 && radius > 0.03 && radius < 0.15 ? [x, y, z, radius] : null;
}

/** Points on the nose and the face, low and in front, are no part of the sphere. */
function digitised({ dig }: Info, kinds: readonly number[]): Position[] {
  return dig
    .filter(({ kind, coordFrame }) => kinds.includes(kind) && coordFrame === COORD_FRAME.head)
    .map(({ position }) => position)
    .filter(([, y, z]) => !(z < 0 && y > 0));
}

/** `sensors` are in the head frame. They set the size when they are not in metres, as on a unit sphere. */
export function sphereOf(info: Info, sensors: readonly Position[], { sphere }: SphereOptions): Sphere {
  const shape = digitised(info, [HEAD_SHAPE]);
  if (sphere === undefined) {
    const typical = median(Float64Array.from(sensors, (position) => Math.hypot(...position)));
    const radius = typical < 0.03 || typical > 0.25 ? typical : USUAL_RADIUS;
    return (shape.length >= 10 && fitSphere(shape)) || [0, 0, 0, radius];
  }
  if (sphere === "auto") {
    const fitted =
      (shape.length >= 10 && fitSphere(shape)) ||
      fitSphere(digitised(info, [ELECTRODE, HEAD_SHAPE])) ||
      fitSphere(sensors);
    if (fitted) return fitted;
    throw badArgument(
      "The digitised points fit no head-sized sphere. Give a radius, or [x, y, z, radius].",
      "sphere",
    );
  }
  const given: Sphere = typeof sphere === "number" ? [0, 0, 0, sphere] : sphere;
  if (Array.isArray(given) && given.length === 4 && given.every(Number.isFinite) && given[3] > 0)
    return given;
  throw badArgument(`${quote(sphere)} is not a radius in metres, [x, y, z, radius] or "auto".`, "sphere");
}
