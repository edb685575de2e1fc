import type { Info, Position } from "@epochal/core-spec";
import { badArgument, median, quote } from "@epochal/core-spec/plugin";
import { fitSphere, scalpPoints } from "@epochal/signal/kernel";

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

function fitHead(points: readonly Position[]): Sphere | null {
  const sphere = fitSphere(points);
  return sphere && sphere[3] > 0.03 && sphere[3] < 0.15 ? sphere : null;
}

/** `sensors` are in the head frame. They set the size when they are not in metres, as on a unit sphere. */
export function sphereOf(info: Info, sensors: readonly Position[], { sphere }: SphereOptions): Sphere {
  const shape = scalpPoints(info, "shape");
  if (sphere === undefined) {
    const typical = median(Float64Array.from(sensors, (position) => Math.hypot(...position)));
    const radius = typical < 0.03 || typical > 0.25 ? typical : USUAL_RADIUS;
    return (shape.length >= 10 && fitHead(shape)) || [0, 0, 0, radius];
  }
  if (sphere === "auto") {
    const fitted =
      (shape.length >= 10 && fitHead(shape)) ||
      fitHead(scalpPoints(info, "electrode", "shape")) ||
      fitHead(sensors);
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
