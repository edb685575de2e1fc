import { solveLinear } from "@epochal/core-spec/analysis";
import { mean } from "../channels/combine.js";
import { distance, type Point } from "./layout.js";

/** Head radii within which sensors are one knot: nearer knots with different values make the surface swing. */
const SAME_KNOT = 0.01;
const RIM = { knots: 24, neighbours: 3, beyond: 1.35 };

export interface Knot {
  readonly point: Point;
  readonly value: number;
}

function merged(knots: readonly Knot[]): Knot[] {
  const clusters: Knot[][] = [];
  for (const knot of knots) {
    const near = clusters.find(([first]) => distance(first.point, knot.point) < SAME_KNOT);
    if (near) near.push(knot);
    else clusters.push([knot]);
  }
  return clusters.map((all) => ({
    point: all[0].point,
    value: mean(Float64Array.from(all, ({ value }) => value)),
  }));
}

/** Knots around the map that hold the mean of their nearest sensors, so that the edge invents no extreme. */
function rimAround(knots: readonly Knot[], reach: number): Knot[] {
  return Array.from({ length: RIM.knots }, (_, i) => {
    const angle = (2 * Math.PI * i) / RIM.knots;
    const point: Point = [RIM.beyond * reach * Math.cos(angle), RIM.beyond * reach * Math.sin(angle)];
    const nearest = knots.toSorted((a, b) => distance(a.point, point) - distance(b.point, point));
    return { point, value: mean(Float64Array.from(nearest.slice(0, RIM.neighbours), ({ value }) => value)) };
  });
}

function bend(dx: number, dy: number): number {
  const square = dx * dx + dy * dy;
  return square === 0 ? 0 : square * Math.log(square);
}

/** The thin-plate spline through the knots: the surface that passes through them and bends least. */
export function thinPlateSpline(sensors: readonly Knot[], reach: number): (x: number, y: number) => number {
  const inner = merged(sensors);
  const knots = [...inner, ...rimAround(inner, reach)];
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(knots, ({ point }) => point[axis]));
  const count = knots.length;
  const [weights] = solveLinear([
    ...knots.map(({ point: [x, y], value }) =>
      Float64Array.of(...xs.map((_, j) => bend(x - xs[j], y - ys[j])), 1, x, y, value),
    ),
    ...[xs.map(() => 1), xs, ys].map((row) => Float64Array.of(...row, 0, 0, 0, 0)),
  ]);
  return (x, y) => {
    let sum = weights[count] + weights[count + 1] * x + weights[count + 2] * y;
    for (let i = 0; i < count; i++) sum += weights[i] * bend(x - xs[i], y - ys[i]);
    return sum;
  };
}
