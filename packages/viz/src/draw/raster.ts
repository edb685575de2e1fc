import { encode } from "fast-png";
import { type Cells, type ColorScale, type Opener, type Raster, toBase64 } from "../page/live.js";
import { verticalAxis } from "./axis.js";
import { block, type Drawing, move, overlay } from "./drawing.js";
import type { Quantity } from "./numbers.js";
import { paint, paintIndexed } from "./paint.js";
import { element, type SceneElement, segments } from "./scene.js";
import { INK } from "./theme.js";
import type { Position } from "./ticks.js";

const BAR_WIDTH = 11;

/** The borders of cells around their centres: halfway between neighbours, or halfway in ratio when `log`. */
export function cellEdges(centres: ArrayLike<number>, { log = false, lone = 1 } = {}): Float64Array {
  const at = Float64Array.from(centres, (value) => (log ? Math.log(value) : value));
  const last = at.length - 1;
  const beyond = (end: number, next: number): number => 2 * at[end] - at[next];
  const [before, after] = last === 0 ? [at[0] - lone, at[0] + lone] : [beyond(0, 1), beyond(last, last - 1)];
  const edges = new Float64Array(at.length + 1).map((_, i) => ((at[i - 1] ?? before) + (at[i] ?? after)) / 2);
  return log ? edges.map(Math.exp) : edges;
}

/** Cells with these borders and centres, in the units of an axis. */
export function cellsOn(
  position: Position,
  edges: Float64Array,
  centres: ArrayLike<number>,
  quantity: Quantity,
): Cells {
  return { edges: edges.map((edge) => position(edge)), values: Float64Array.from(centres), quantity };
}

/** `count` even cells from one position in pixels to another. */
export function evenCells(count: number, from: number, to: number): Cells {
  return { edges: new Float64Array(count + 1).map((_, i) => from + ((to - from) * i) / count) };
}

function image(raster: Raster, scale: ColorScale): SceneElement {
  // A palette leaves a quarter of the bytes to compress, but has no room for a second opacity of each colour.
  const png = encode(
    raster.opacity
      ? { ...paint(raster, scale), channels: 4 }
      : { ...paintIndexed(raster, scale), channels: 1 },
  );
  return element("image", {
    width: raster.width,
    height: raster.height,
    preserveAspectRatio: "none",
    ...(!raster.smooth && { "image-rendering": "optimizeSpeed", style: "image-rendering:pixelated" }),
    "xlink:href": `data:image/png;base64,${toBase64(png)}`,
  });
}

/** An image of values, with its top left corner at the origin. */
export function rasterImage(raster: Raster, scale: ColorScale, opens?: Opener): SceneElement {
  return { ...image(raster, scale), live: { kind: "raster", ...raster, quantity: scale.quantity, opens } };
}

/** The outline of the cells for which `inside` holds, along their exact borders. */
export function cellOutline({ columns, rows }: Raster, inside: (index: number) => boolean): string {
  const [xs, ys] = [columns.edges, rows.edges];
  const [width, height] = [xs.length - 1, ys.length - 1];
  const has = (row: number, column: number): boolean =>
    row >= 0 && row < height && column >= 0 && column < width && inside(row * width + column);
  const lines: number[][] = [];
  for (let row = 0; row <= height; row++) {
    for (let column = 0; column <= width; column++) {
      const [x, y, here] = [xs[column], ys[row], has(row, column)];
      if (here !== has(row - 1, column)) lines.push([x, y, xs[column + 1], y]);
      if (here !== has(row, column - 1)) lines.push([x, y, x, ys[row + 1]]);
    }
  }
  return segments(lines);
}

export function colorbar(scale: ColorScale, height: number): Drawing {
  const steps = scale.palette.length / 3;
  const ramp: Raster = {
    width: BAR_WIDTH,
    height,
    columns: evenCells(1, 0, BAR_WIDTH),
    rows: evenCells(steps, height, 0),
    values: new Float32Array(steps).map((_, i) => i / (steps - 1)),
    smooth: true,
  };
  const frame = element("rect", { width: BAR_WIDTH, height, fill: "none", stroke: INK, "stroke-width": 0.6 });
  const all = overlay([
    block(BAR_WIDTH, height, [image(ramp, { ...scale, limits: [0, 1] }), frame]),
    move(verticalAxis({ ...scale, domain: scale.limits }, height, "right"), BAR_WIDTH, 0),
  ]);
  return {
    ...all,
    nodes: [element("g", { class: "colorbar" }, all.nodes, { kind: "colorbar", ...scale, height })],
  };
}

interface BarPlace {
  readonly height: number;
  readonly top?: number;
  /** The x that the bar comes after: a plot's width, as its last tick label may pass under the bar. */
  readonly after?: number;
  readonly show?: boolean;
}

/** With a colour bar on its right. In a page, the bar governs the images in this drawing. */
export function withColorbar(
  drawing: Drawing,
  scale: ColorScale,
  { height, top = 0, after = drawing.right, show = true }: BarPlace,
): Drawing {
  if (!show) return drawing;
  const all = overlay([drawing, move(colorbar(scale, height), Math.ceil(after) + 10, top)]);
  return { ...all, nodes: [element("g", { class: "color-scale" }, all.nodes)] };
}
