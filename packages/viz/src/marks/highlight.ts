// Windows that the caller points out, and the bar that shows where a mask is set.
import { Rational, type RationalLike } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";
import { clamp, formatRange, type Interval } from "../draw/numbers.js";
import type { Plot } from "../draw/plot.js";
import { cellEdges } from "../draw/raster.js";
import { element, type SceneNode } from "../draw/scene.js";
import { INK } from "../draw/theme.js";

/** A start and an end. Null is the edge of the plot. */
export type Span = readonly [RationalLike | null, RationalLike | null];

export interface HighlightOptions {
  /** A window `[start, end]` along the horizontal axis, or several. They are shaded, and on an image framed. */
  readonly highlight?: Span | readonly Span[];
}

const BAR_HEIGHT = 3.5;

/** The pixels that a window covers along one axis of a plot, in rising order. */
export function pixelsOf(span: Span, plot: Plot, direction: "x" | "y" = "x"): Interval {
  const { domain, quantity } = direction === "x" ? plot.xAxis : plot.yAxis;
  if (!Array.isArray(span) || span.length !== 2)
    throw badArgument("A window is a pair: [start, end].", "highlight");
  const [start, end] = span.map((at, side) => (at === null ? domain[side] : Rational.from(at).toNumber()));
  if (start > end || end < domain[0] || start > domain[1]) {
    const [window, shown] = [[start, end], domain].map(([low, high]) =>
      formatRange(low, high, quantity.unit),
    );
    const fault =
      start > end && !span.includes(null)
        ? "ends before it starts"
        : `lies outside the figure, which shows ${shown}`;
    throw badArgument(`The window ${window} ${fault}.`, "highlight");
  }
  const [a, b] = [start, end].map((at) => plot[direction](clamp(at, ...domain)));
  return [Math.min(a, b), Math.max(a, b, Math.min(a, b) + 1)];
}

export function spansOf({ highlight = [] }: HighlightOptions): readonly Span[] {
  const isList = Array.isArray(highlight) && (highlight.length === 0 || Array.isArray(highlight[0]));
  return isList ? (highlight as readonly Span[]) : [highlight as Span];
}

/** Shades, to go under lines. */
export function shades(plot: Plot, options: HighlightOptions): SceneNode[] {
  return spansOf(options).map((span) => {
    const [left, right] = pixelsOf(span, plot);
    const box = { x: left, width: right - left, height: plot.height };
    return element("rect", { class: "highlight", ...box, fill: "#f0e442", "fill-opacity": 0.3 });
  });
}

/** A frame, to go over an image: a shade would change the colours that stand for its values. */
export function frame([left, right]: Interval, [top, bottom]: Interval): SceneNode {
  const box = { x: left, y: top, width: right - left, height: bottom - top, fill: "none" };
  return element("g", { "pointer-events": "none" }, [
    element("rect", { ...box, stroke: "#fff", "stroke-width": 2.4 }),
    element("rect", {
      class: "highlight",
      ...box,
      stroke: INK,
      "stroke-width": 1.1,
      "stroke-dasharray": "6 2",
    }),
  ]);
}

/** The points along the horizontal axis at which a mask is set. */
export interface Marked {
  readonly xs: Float64Array;
  readonly flags: Uint8Array;
}

/** A bar along the foot of a plot for each run of marked points. With `shaded`, the plot's whole height. */
export function maskBars(plot: Plot, marked: Marked | undefined, shaded = false): SceneNode[] {
  if (!marked) return [];
  const { xs, flags } = marked;
  const edges = cellEdges(xs, { log: plot.xAxis.log }).map((edge) => plot.x(edge));
  const look = shaded
    ? { height: plot.height, fill: "#d4d4d4" }
    : { y: plot.height - BAR_HEIGHT, height: BAR_HEIGHT, fill: INK };
  return [...flags.keys()]
    .filter((i) => flags[i] && !flags[i - 1])
    .map((start) => {
      const stop = flags.indexOf(0, start);
      const width = edges[stop < 0 ? flags.length : stop] - edges[start];
      return element("rect", { class: "mask", x: edges[start], width, ...look });
    });
}
