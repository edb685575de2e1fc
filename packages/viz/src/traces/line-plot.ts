// Lines over a shared pair of axes: what evoked responses and spectra are drawn with.
import type { ChannelType } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";
import type { Axis } from "../draw/axis.js";
import { limitsOfType, resolveLimits, type TypeLimits } from "../draw/colors.js";
import type { Drawing } from "../draw/drawing.js";
import { band, curve, probe, type Trace, thinned } from "../draw/lines.js";
import { extent, type Interval, padded, TIME } from "../draw/numbers.js";
import { drawPlot, emptyRemark, type Plot, verticalRules, zeroLine } from "../draw/plot.js";
import type { Attributes, SceneNode } from "../draw/scene.js";
import { type HighlightOptions, type Marked, maskBars, shades } from "../marks/highlight.js";

export interface LineOptions {
  /** The ends of the vertical axis, in the units shown. */
  readonly ylim?: TypeLimits;
}

/** Of a plot whose lines stand for a group of channels. */
export interface TraceOptions {
  /** The times of dashed lines. The default, `auto`, is time zero. */
  readonly vlines?: readonly number[] | "auto";
  /** Whether a small head shows where the channels are. The default is false. */
  readonly showSensors?: boolean;
}

export function rulesOf({ vlines = "auto" }: TraceOptions): readonly number[] {
  if (vlines === "auto") return [0];
  if (Array.isArray(vlines) && vlines.every(Number.isFinite)) return vlines;
  throw badArgument("Give a list of times in seconds.", "vlines");
}

export interface Line extends Trace {
  readonly color: string;
  readonly weight: number;
  readonly dashes?: string;
  readonly opacity?: number;
  /** The lower and the upper edge of a band around it. */
  readonly limits?: readonly Float64Array[];
  /** The points that a mask marks. There the line is thick, and elsewhere pale. */
  readonly flags?: Uint8Array;
}

export function verticalRange(
  lines: readonly Pick<Line, "ys" | "limits">[],
  type: ChannelType,
  { ylim }: LineOptions,
  includeZero = false,
): Interval {
  const all = lines.flatMap(({ ys, limits = [] }) => [ys, ...limits]);
  return resolveLimits(
    limitsOfType(ylim, type),
    all,
    padded(extent(includeZero ? [...all, [0]] : all)),
    "ylim",
  );
}

/** The first to the last of some rising values. */
export function spanOf(lines: readonly Pick<Trace, "xs">[]): Interval {
  return padded(extent(lines.map(({ xs }) => xs)), 0);
}

/** A time axis that has room for half a sample at each end, so that a round end keeps its tick. */
export function timeAxis(lines: readonly Pick<Trace, "xs">[]): Axis {
  const share = 0.5 / Math.max(1, lines[0].xs.length - 1);
  return { domain: padded(spanOf(lines), share), quantity: TIME };
}

interface LineMarks extends HighlightOptions {
  readonly rules?: readonly number[];
  readonly zero?: boolean;
  readonly marked?: Marked;
  /** Whether the plot is too small for a bar or a remark. A mask then shades it. */
  readonly isSmall?: boolean;
}

function penOf({ color, weight, dashes, opacity, xs }: Line): Attributes {
  return {
    stroke: color,
    "stroke-width": xs.length === 1 ? 4 : weight,
    "stroke-dasharray": dashes,
    "stroke-opacity": opacity,
  };
}

export function lineMarks(lines: readonly Line[], plot: Plot, marks: LineMarks): SceneNode[] {
  const { rules = [0], zero = true, marked, isSmall } = marks;
  const traces = lines.map((line) => thinned(line, plot));
  const isMasked = lines.some(({ flags }) => flags?.includes(1));
  const thick = lines.flatMap(({ flags, ...line }) => {
    if (!flags?.includes(1)) return [];
    const part = thinned({ ...line, ys: line.ys.map((y, i) => (flags[i] ? y : Number.NaN)) }, plot);
    return curve(plot, part, {
      ...penOf({ ...line, weight: line.weight + 1, opacity: undefined }),
      class: "masked",
    });
  });
  return [
    ...(isSmall ? maskBars(plot, marked, true) : []),
    ...shades(plot, marks),
    ...(zero ? [zeroLine(plot)] : []),
    ...lines.flatMap(({ xs, limits, color }) => (limits?.length ? band(plot, xs, limits, color) : [])),
    ...lines.map((line, i) =>
      curve(plot, traces[i], penOf(isMasked && line.flags ? { opacity: 0.5, ...line } : line)),
    ),
    ...thick,
    ...verticalRules(plot, rules, isSmall ? { "stroke-dasharray": undefined, "stroke-width": 0.4 } : {}),
    ...(isSmall ? [] : maskBars(plot, marked)),
    ...(isSmall || lines.some(({ ys }) => ys.some(Number.isFinite)) ? [] : emptyRemark(plot)),
    probe(plot, traces),
  ];
}

export function drawLines(lines: readonly Line[], plot: Plot, marks: LineMarks = {}): Drawing {
  return drawPlot(plot, lineMarks(lines, plot, marks));
}
