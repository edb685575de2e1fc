// One time-frequency plane as an image, with its mask and its edge effects.

import type { ChannelType } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import { COLORS, type ColorOptions, centralRange, colorScale } from "../draw/colors.js";
import { type Drawing, overlay } from "../draw/drawing.js";
import { clamp, extent, FREQUENCY, type Interval, TIME } from "../draw/numbers.js";
import { drawPlot, emptyRemark, makePlot, type Plot, type Size, verticalRules } from "../draw/plot.js";
import { cellEdges, cellsOn, rasterImage, withColorbar } from "../draw/raster.js";
import { element, rounded, type SceneNode } from "../draw/scene.js";
import { label, textWidth } from "../draw/text.js";
import { FONT_SIZE, INK, MUTED } from "../draw/theme.js";
import type { ColorScale, Raster } from "../page/live.js";
import { framedWindows, maskedRaster, TFR_MASK, type TfrMaskOptions } from "./mask.js";
import { type Planes, TFR_VALUES, type TfrValueOptions } from "./planes.js";

const VEIL = { fill: "#d4d4d4", "fill-opacity": 0.6, "pointer-events": "none" };

export interface TfrImageOptions extends TfrValueOptions, TfrMaskOptions, ColorOptions {
  /** The default, `auto`, is `log` for frequencies with a constant ratio. */
  readonly yscale?: "auto" | "linear" | "log";
  /**
   * Whether to veil the times that the data's edges reach, where the TFR knows them, and to leave them out of
   * the default limits and of the peak. The default is true.
   */
  readonly edges?: boolean;
}

export const TFR_IMAGE: Keys<TfrImageOptions> = {
  ...TFR_VALUES,
  ...COLORS,
  yscale: true,
  ...TFR_MASK,
  edges: true,
};

export function isLog(freqs: readonly number[], { yscale = "auto" }: TfrImageOptions): boolean {
  checkChoice(yscale, ["auto", "linear", "log"], "yscale");
  if (yscale === "log" && freqs[0] <= 0)
    throw badArgument(`A log axis cannot show ${freqs[0]} Hz.`, "yscale", {
      goal: "start above zero",
      option: "fmin",
    });
  if (yscale !== "auto") return yscale === "log";
  const sameRatio = (freq: number, i: number): boolean =>
    i === 0 || Math.abs(freq / freqs[i - 1] / (freqs[1] / freqs[0]) - 1) < 0.1 * (freqs[1] / freqs[0] - 1);
  const evenSteps =
    Math.abs((freqs.at(-1) ?? 0) - freqs[0] - (freqs.length - 1) * (freqs[1] - freqs[0])) < 1e-9;
  return freqs.length > 2 && freqs[0] > 0 && !evenSteps && freqs.every(sameRatio);
}

/** The plot that the planes fill, and the raster of any one of them. */
export function frameOf(
  planes: Planes,
  size: Size,
  options: TfrImageOptions,
): { plot: Plot; cells: Omit<Raster, "values"> } {
  const { freqs, times, timeEdges } = planes;
  const log = isLog(freqs, options);
  const rows = cellEdges(freqs, { log }).map((edge) => (freqs[0] >= 0 ? Math.max(0, edge) : edge));
  const plot = makePlot(
    size,
    { domain: [timeEdges[0], timeEdges[times.length]], quantity: TIME },
    { domain: [rows[0], rows[freqs.length]], quantity: FREQUENCY, log },
  );
  const columns = cellsOn(plot.x, timeEdges, times, TIME);
  return { plot, cells: { ...size, columns, rows: cellsOn(plot.y, rows, freqs, FREQUENCY) } };
}

/** A plane with NaN where an edge of the data reaches; or as it is, when that would leave nothing. */
export function withoutEdges(
  plane: Float32Array,
  planes: Planes,
  { edges = true }: TfrImageOptions,
): Float32Array {
  const { edgeFree, times } = planes;
  if (!edges || !edgeFree) return plane;
  const inner = plane.map((value, i) => {
    const [span, time] = [edgeFree[Math.floor(i / times.length)], times[i % times.length]];
    return span && time >= span[0] && time <= span[1] ? value : Number.NaN;
  });
  return inner.some(Number.isFinite) ? inner : plane;
}

/** One scale for the planes. With `central`, the default limits leave out the most extreme values. */
export function scaleOfPlanes(
  values: readonly Float32Array[],
  planes: Planes,
  type: ChannelType,
  options: TfrImageOptions,
  { central = false } = {},
): ColorScale {
  const inner = values.map((plane) => withoutEdges(plane, planes, options));
  const range = central ? centralRange(inner) : extent(inner);
  return colorScale(values, { ...planes, type, range }, options);
}

export function edgeVeil(
  plot: Plot,
  { rows }: Raster,
  { edgeFree, times }: Planes,
  { edges = true }: TfrImageOptions,
): SceneNode[] {
  const coversAll = (span: Interval | null): boolean =>
    span !== null && span[0] <= times[0] && span[1] >= times[times.length - 1];
  if (!edges || !edgeFree || edgeFree.every(coversAll)) return [];
  const side = (end: 0 | 1): string => {
    const steps = edgeFree.map((span, row) => {
      const x = span ? clamp(plot.x(span[end]), 0, plot.width) : plot.width / 2;
      return `H${rounded(x)}V${rounded(rows.edges[row + 1])}`;
    });
    return `M${end * plot.width},${plot.height}${steps.join("")}H${end * plot.width}Z`;
  };
  return [element("path", { class: "edge-effects", d: side(0) + side(1), ...VEIL })];
}

/** What the veil means, on the line that names the time axis: at its end, or past the end of a narrow image. */
function veilKey({ width, height }: Size): Drawing | false {
  const [words, style] = ["edge effects", { size: FONT_SIZE.small, fill: MUTED }];
  const left = Math.max(width / 2 + 46, width - textWidth(words, style.size));
  const text = label(words, left, height + 31, style);
  const swatch = element("rect", { x: left - 14, y: height + 26, width: 10, height: 10, ...VEIL });
  return text.right < width + 50 && { ...text, nodes: [swatch, ...text.nodes] };
}

/** One plane, and which of its points are in the mask. */
export interface Plane {
  readonly values: Float32Array;
  readonly flags?: Uint8Array;
}

/** With its colour bar. */
export function drawTfrImage(
  { values, flags }: Plane,
  planes: Planes,
  scale: ColorScale,
  size: Size,
  options: TfrImageOptions,
): { plot: Plot; raster: Raster; drawing: Drawing } {
  const { plot, cells } = frameOf(planes, size, options);
  const [raster, outline] = maskedRaster({ ...cells, values }, flags, options);
  const veil = edgeVeil(plot, raster, planes, options);
  const marks = [
    rasterImage(raster, scale),
    ...veil,
    ...outline,
    ...verticalRules(plot, [0], { stroke: INK }),
    ...framedWindows(plot, options),
    ...(values.some(Number.isFinite) ? [] : emptyRemark(plot)),
  ];
  const image = overlay([drawPlot(plot, marks, { boxed: true }), veil.length > 0 && veilKey(plot)]);
  const bar = { height: size.height, after: size.width, show: options.colorbar };
  return { plot, raster, drawing: withColorbar(image, scale, bar) };
}
