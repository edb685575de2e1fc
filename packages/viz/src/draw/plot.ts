import { badArgument } from "@epochal/core-spec/plugin";
import { AXIS_STROKE, type Axis, horizontalAxis, verticalAxis } from "./axis.js";
import { block, type Drawing, move, overlay } from "./drawing.js";
import { type Attributes, clipped, element, rounded, type SceneNode, segments } from "./scene.js";
import { setting } from "./setting.js";
import { label, paragraph, shorten } from "./text.js";
import { FONT_SIZE, MUTED } from "./theme.js";
import { type Position, positionOn } from "./ticks.js";

const SIDE = { least: 40, most: 4000 };

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** The rectangle that holds the data, with its two axes. */
export interface Plot extends Size {
  readonly xAxis: Axis;
  readonly yAxis: Axis;
  readonly x: Position;
  readonly y: Position;
}

/** A length in pixels that a caller gave, checked. */
export function checkedSide(length: number, field: string): number {
  if (length >= SIDE.least && length <= SIDE.most) return Math.round(length);
  throw badArgument(`A size is from ${SIDE.least} to ${SIDE.most} pixels, not ${length}.`, field);
}

export function sizeFrom(given: Partial<Size>, width: number, height: number): Size {
  return {
    width: checkedSide(given.width ?? width, "width"),
    height: checkedSide(given.height ?? height, "height"),
  };
}

export function makePlot({ width, height }: Size, xAxis: Axis, yAxis: Axis): Plot {
  return { width, height, xAxis, yAxis, x: positionOn(xAxis, [0, width]), y: positionOn(yAxis, [height, 0]) };
}

function boxOf({ width, height }: Size): string {
  return `M0,0V${rounded(height)}H${rounded(width)}V0Z`;
}

/** The marks, cut to a plot's rectangle. */
export function inPlot(size: Size, marks: readonly SceneNode[]): SceneNode {
  // The PNG renderer aborts the process on a clipped group that has nothing near the picture.
  const ground = element("path", { d: boxOf(size), "fill-opacity": 0, "pointer-events": "none" });
  return clipped(boxOf(size), [ground, ...marks]);
}

/** The marks, cut to the plot's rectangle, inside its axes. A `boxed` plot has all four sides. */
export function drawPlot(plot: Plot, marks: readonly SceneNode[], { boxed = false } = {}): Drawing {
  const [width, height] = [rounded(plot.width), rounded(plot.height)];
  const frame = element("path", { d: boxed ? boxOf(plot) : `M0,0V${height}H${width}`, ...AXIS_STROKE });
  const all = overlay([
    block(width, height, [inPlot(plot, marks), frame]),
    move(horizontalAxis(plot.xAxis, width), 0, height),
    verticalAxis(plot.yAxis, height),
  ]);
  return { ...all, nodes: [element("g", { class: "plot" }, all.nodes)] };
}

/** A drawing whose title a grid can move. */
export interface Titled extends Drawing {
  readonly parts?: { readonly body: Drawing; readonly heading: Drawing };
}

/** With a title above the left end of a plot of this width, and a quieter note beside the title or under it. */
export function titled(body: Drawing, width: number, title: string, note = ""): Titled {
  if (!title && !note) return body;
  // Room is scarce on paper, so there the lines may run on over a colour bar or a key.
  const room = setting().paperWidth ? Math.max(width, body.right) : width;
  const main = paragraph(title, 0, 0, room, { size: FONT_SIZE.title });
  const aside = label(note, width, main.bottom - Math.min(7, main.bottom / 2), {
    anchor: "end",
    fill: MUTED,
  });
  const under = note !== "" && paragraph(note, 0, title ? main.bottom : 0, room, { fill: MUTED });
  const lines = overlay([main, aside.left >= main.right + 12 ? aside : under]);
  // Room for a tick label at the very top is always left, so that neighbours' titles stay in line.
  const heading = move(lines, 0, Math.floor(Math.min(body.top, -7) - lines.bottom));
  return { ...overlay([body, heading]), parts: { body, heading } };
}

const RULE = { fill: "none", stroke: MUTED, "stroke-width": 0.7, "pointer-events": "none" };

/** Dashed vertical lines at those of the values that lie inside the plot. */
export function verticalRules(plot: Plot, values: readonly number[], style: Attributes = {}): SceneNode[] {
  const xs = values.map(plot.x).filter((x) => x > 0.5 && x < plot.width - 0.5);
  const d = segments(xs.map((x) => [x, 0, x, plot.height]));
  return d ? [element("path", { d, ...RULE, "stroke-dasharray": "3 3", ...style })] : [];
}

export function zeroLine(plot: Plot): SceneNode {
  return element("path", {
    d: segments([[0, plot.y(0), plot.width, plot.y(0)]]),
    ...RULE,
    "stroke-width": 0.5,
  });
}

/** A remark in the middle of a plot that has nothing to show. */
export function emptyRemark({ width, height }: Size, text = "No finite values"): readonly SceneNode[] {
  return label(shorten(text, width, FONT_SIZE.tick), width / 2, height / 2, {
    anchor: "middle",
    fill: MUTED,
    halo: true,
  }).nodes;
}
