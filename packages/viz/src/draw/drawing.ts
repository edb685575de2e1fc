// Layout. A drawing knows how far it reaches around its origin, which for a plot is the top left corner of
// the data. Margins therefore grow with the labels, and drawings side by side keep their axes in line.
import { element, rounded, type SceneNode } from "./scene.js";

export interface Bounds {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Drawing extends Bounds {
  readonly nodes: readonly SceneNode[];
}

/** Nodes that fill the rectangle from the origin to `width` and `height`. */
export function block(width: number, height: number, nodes: readonly SceneNode[] = []): Drawing {
  return { left: 0, top: 0, right: width, bottom: height, nodes };
}

/** Drawings on top of each other, sharing one origin. */
export function overlay(parts: readonly (Drawing | false | undefined)[]): Drawing {
  const present = parts.filter((part): part is Drawing => Boolean(part));
  if (present.length === 0) return block(0, 0);
  const reach = (side: keyof Bounds, pick: (a: number, b: number) => number): number =>
    present.reduce((most, part) => pick(most, part[side]), present[0][side]);
  return {
    left: reach("left", Math.min),
    top: reach("top", Math.min),
    right: reach("right", Math.max),
    bottom: reach("bottom", Math.max),
    nodes: present.flatMap((part) => part.nodes),
  };
}

export function move({ left, top, right, bottom, nodes }: Drawing, x: number, y: number): Drawing {
  const moved = element("g", { transform: `translate(${rounded(x)},${rounded(y)})` }, nodes);
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y, nodes: [moved] };
}

export function below(upper: Drawing, lower: Drawing | false | undefined, gap: number): Drawing {
  return overlay([upper, lower && move(lower, 0, Math.ceil(upper.bottom + gap - lower.top))]);
}

export function above(lower: Drawing, upper: Drawing | false | undefined, gap: number): Drawing {
  return overlay([lower, upper && move(upper, 0, Math.floor(lower.top - gap - upper.bottom))]);
}

export function beside(first: Drawing, second: Drawing | false | undefined, gap: number): Drawing {
  return overlay([first, second && move(second, Math.ceil(first.right + gap - second.left), 0)]);
}

export function intersects(a: Bounds, b: Bounds): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

/** Drawings in rows, their origins in line along each row and each column. `last` has those of the last column and row. */
export function grid(cells: readonly Drawing[], columns: number, gap: number): Drawing & { last: number[] } {
  const origins = (lineOf: (index: number) => number, start: keyof Bounds, end: keyof Bounds): number[] => {
    const lines: Drawing[][] = [];
    for (const [index, cell] of cells.entries())
      lines[lineOf(index)] = [...(lines[lineOf(index)] ?? []), cell];
    const reach = lines.map(overlay);
    const places = [0];
    for (let i = 1; i < reach.length; i++)
      places.push(Math.ceil(places[i - 1] + reach[i - 1][end] + gap - reach[i][start]));
    return places;
  };
  const xs = origins((index) => index % columns, "left", "right");
  const ys = origins((index) => Math.floor(index / columns), "top", "bottom");
  const all = overlay(cells.map((cell, i) => move(cell, xs[i % columns], ys[Math.floor(i / columns)])));
  return { ...all, last: [xs[xs.length - 1], ys[ys.length - 1]] };
}
