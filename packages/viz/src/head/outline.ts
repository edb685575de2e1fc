import { type Bounds, type Drawing, intersects, overlay } from "../draw/drawing.js";
import { circlePath, element, rounded } from "../draw/scene.js";
import { label, shorten } from "../draw/text.js";
import { FONT_SIZE, INK } from "../draw/theme.js";
import type { Point } from "./layout.js";

/** From head radii to pixels around the origin, where y runs down. */
export function toPixels([x, y]: Point, radius: number): Point {
  return [x * radius, -y * radius];
}

/** A head seen from above, nose up, around the origin. */
export function headOutline(radius: number, stroke = INK): Drawing {
  const at = (x: number, y: number): string => toPixels([x, y], radius).map(rounded).join(",");
  const nose = `M${at(-0.16, 0.987)}L${at(0, 1.14)}L${at(0.16, 0.987)}`;
  const ear = (side: number): string =>
    `M${at(side * 0.99, 0.14)}C${at(side * 1.1, 0.24)} ${at(side * 1.13, -0.33)} ${at(side * 0.978, -0.21)}`;
  const outline = element("path", {
    class: "head",
    d: circlePath(radius) + nose + ear(-1) + ear(1),
    fill: "none",
    stroke,
    "stroke-width": radius < 30 ? 0.8 : 1.1,
    "stroke-linejoin": "round",
    "pointer-events": "none",
  });
  return {
    left: -1.1 * radius,
    right: 1.1 * radius,
    top: -1.15 * radius,
    bottom: radius + 1,
    nodes: [outline],
  };
}

export interface NamedPoint {
  readonly name: string;
  /** Pixels. */
  readonly at: Point;
  readonly fill?: string;
}

/**
 * Each name beside its mark, on the first side where it covers no other name or mark. A name for which there
 * is no such side is left out.
 */
export function placeNames(points: readonly NamedPoint[], markRadius: number): Drawing & { omitted: number } {
  const size = FONT_SIZE.small;
  const taken: Bounds[] = points.map(({ at: [x, y] }) => ({
    left: x - markRadius,
    right: x + markRadius,
    top: y - markRadius,
    bottom: y + markRadius,
  }));
  const [across, up] = [markRadius + 1.5, markRadius + 0.65 * size];
  const placed = points.flatMap(({ name, at: [x, y], fill }) => {
    const text = shorten(name, 90, size);
    const free = (
      [
        [0, -up, "middle"],
        [0, up, "middle"],
        [across, 0, "start"],
        [-across, 0, "end"],
      ] as const
    )
      .map(([dx, dy, anchor]) => label(text, x + dx, y + dy, { size, anchor, fill, halo: true }))
      .find((candidate) => !taken.some((other) => intersects(candidate, other)));
    if (free) taken.push(free);
    return free ?? [];
  });
  const all = overlay(placed);
  const nodes = placed.length > 0 ? [element("g", { "pointer-events": "none" }, all.nodes)] : [];
  return { ...all, nodes, omitted: points.length - placed.length };
}
