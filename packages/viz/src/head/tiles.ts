// Equal rectangles near the sensors' places that do not overlap.
import { median } from "@epochal/core-spec/plugin";
import type { Size } from "../draw/plot.js";
import { distance, type Point } from "./layout.js";

const ROUNDS = 300;

/** The usual distance from a point to its nearest neighbour, leaving aside those that share its place. */
export function spacingOf(points: readonly Point[]): number {
  const nearest = Float64Array.from(points, (point) =>
    points.reduce((least, other) => {
      const gap = distance(point, other);
      return gap > 0.02 && gap < least ? gap : least;
    }, 1),
  );
  return median(nearest);
}

/** Pushes each overlapping pair apart the shorter way, once. True if there was any. */
function separate(centres: number[][], { width, height }: Size): boolean {
  let moved = false;
  for (const [i, a] of centres.entries()) {
    for (let j = 0; j < i; j++) {
      const b = centres[j];
      const [acrossX, acrossY] = [width - Math.abs(a[0] - b[0]), height - Math.abs(a[1] - b[1])];
      if (acrossX <= 0 || acrossY <= 0) continue;
      const [axis, depth] = acrossX < acrossY ? [0, acrossX] : [1, acrossY];
      const push = (a[axis] < b[axis] ? -1 : 1) * (depth / 2 + 0.25);
      a[axis] += push;
      b[axis] -= push;
      moved = true;
    }
  }
  return moved;
}

/** The centres of tiles of a size, in pixels, moved as little as is needed; and by how much the whole grew. */
export function spreadTiles(points: readonly Point[], tile: Size): { centres: Point[]; growth: number } {
  let [centres, growth] = [points.map((point) => [...point]), 1];
  for (let round = 1; separate(centres, tile); round++) {
    if (round % ROUNDS > 0) continue;
    growth *= 1.08;
    centres = centres.map(([x, y]) => [x * 1.08, y * 1.08]);
  }
  return { centres: centres.map(([x, y]) => [Math.round(x), Math.round(y)]), growth };
}
