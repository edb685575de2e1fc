// Lines over a shared pair of axes: what evoked responses and spectra are drawn with.
import type { ChannelType, Info } from "@epochal/core-spec";
import type { ChannelGroup } from "../channels/groups.js";
import type { Axis } from "../draw/axis.js";
import { limitsOfType, resolveLimits, type TypeLimits } from "../draw/colors.js";
import { block, type Drawing, move, overlay } from "../draw/drawing.js";
import { legend } from "../draw/legend.js";
import { band, curve, probe, type Trace, thinned } from "../draw/lines.js";
import { extent, type Interval, padded, type Quantity, TIME } from "../draw/numbers.js";
import { drawPlot, emptyRemark, makePlot, type Size, verticalRules, zeroLine } from "../draw/plot.js";
import { element } from "../draw/scene.js";
import { categoryColor, INK, MUTED } from "../draw/theme.js";
import { layoutOf, type Point, reachOf } from "../head/layout.js";
import { headOutline, toPixels } from "../head/outline.js";
import type { SphereOptions } from "../head/sphere.js";

const NAMED_CHANNELS = 8;
const KEY_RADIUS = 30;

export interface LineOptions {
  /** The ends of the vertical axis, in the units shown. */
  readonly ylim?: TypeLimits;
}

export interface Line extends Trace {
  readonly color: string;
  readonly weight: number;
  readonly dashes?: string;
  readonly opacity?: number;
  /** The lower and the upper edge of a band around it. */
  readonly limits?: readonly Float64Array[];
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

export function drawLines(
  lines: readonly Line[],
  size: Size,
  xAxis: Axis,
  yAxis: { domain: Interval; quantity: Quantity },
  { rules = [0], zero = true }: { rules?: readonly number[]; zero?: boolean } = {},
): Drawing {
  const plot = makePlot(size, xAxis, yAxis);
  const traces = lines.map((line) => thinned(line, plot));
  const style = ({
    color,
    weight,
    dashes,
    opacity,
    xs,
  }: Line): Record<string, string | number | undefined> => ({
    stroke: color,
    "stroke-width": xs.length === 1 ? 4 : weight,
    "stroke-dasharray": dashes,
    "stroke-opacity": opacity,
  });
  return drawPlot(plot, [
    ...(zero ? [zeroLine(plot)] : []),
    ...lines.flatMap(({ xs, limits, color }) => (limits?.length ? band(plot, xs, limits, color) : [])),
    ...lines.map((line, i) => curve(plot, traces[i], style(line))),
    ...verticalRules(plot, rules),
    ...(lines.some(({ ys }) => ys.some(Number.isFinite)) ? [] : emptyRemark(plot)),
    probe(plot, traces),
  ]);
}

/** Red grows to the right, green to the front and blue to the top, much as in MNE; dark enough for a thin line. */
function colorAt([x, y]: Point): string {
  const shares = [(1 + x) / 2, 0.85 * ((1 + y) / 2), 1 - 0.85 * Math.hypot(x, y)];
  return `rgb(${shares.map((share) => Math.round(235 * share))})`;
}

export interface ChannelColorOptions extends SphereOptions {
  /** Whether to colour more than 8 channels by position, with a small head as the key. The default is true. */
  readonly spatialColors?: boolean | "auto";
}

/** A colour and a weight for each channel's line, and the key to them. */
export function channelPens(
  info: Info,
  group: ChannelGroup,
  { spatialColors = true, sphere }: ChannelColorOptions,
): { pens: Pick<Line, "name" | "color" | "weight" | "opacity">[]; key?: Drawing } {
  const names = group.indices.map((index) => info.channels[index].name);
  if (names.length <= NAMED_CHANNELS) {
    const pens = names.map((name, i) => ({ name, color: categoryColor(i), weight: 1.2 }));
    return { pens, key: legend(pens.map((pen) => ({ ...pen, shape: "line" }))) };
  }
  const sensors = spatialColors ? layoutOf(info, group, { sphere }).sensors : [];
  const reach = reachOf(sensors);
  const colors = new Map(sensors.map(({ name, point: [x, y] }) => [name, colorAt([x / reach, y / reach])]));
  const weight = names.length > 70 ? 0.5 : 0.75;
  const pens = names.map((name) => ({
    name,
    color: colors.get(name) ?? (colors.size > 0 ? MUTED : INK),
    weight,
  }));
  // Many opaque lines of one colour would merge into a blot.
  const opacity = names.length > 70 ? 0.25 : 0.45;
  if (sensors.length === 0) return { pens: pens.map((pen) => ({ ...pen, opacity })) };
  const dots = sensors.map(({ name, point }) => {
    const [cx, cy] = toPixels(point, KEY_RADIUS / reach);
    return element("circle", { cx, cy, r: sensors.length > 70 ? 1.7 : 2.4, fill: colors.get(name) }, [], {
      kind: "note",
      text: name,
    });
  });
  const side = 2 * (KEY_RADIUS + 5);
  const head = overlay([headOutline(KEY_RADIUS / reach, MUTED), block(0, 0, dots)]);
  return { pens, key: overlay([block(side, side), move(head, side / 2, side / 2)]) };
}
