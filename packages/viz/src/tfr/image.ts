// One time-frequency plane as an image, with its mask and its edge effects.

import type { AnyTFR, ChannelType } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import { COLORS, type ColorOptions, centralRange, colorScale } from "../draw/colors.js";
import { type Drawing, overlay } from "../draw/drawing.js";
import { clamp, extent, FREQUENCY, type Interval, TIME } from "../draw/numbers.js";
import { drawPlot, emptyRemark, makePlot, type Plot, type Size, verticalRules } from "../draw/plot.js";
import { cellEdges, cellOutline, cellsOn, rasterImage } from "../draw/raster.js";
import { element, rounded, type SceneNode } from "../draw/scene.js";
import { label } from "../draw/text.js";
import { FONT_SIZE, INK, MUTED } from "../draw/theme.js";
import type { ColorScale, Raster } from "../page/live.js";
import { type Planes, TFR_VALUES, type TfrValueOptions } from "./planes.js";

const VEIL = { fill: "#d4d4d4", "fill-opacity": 0.6, "pointer-events": "none" };

type MaskRows = readonly ArrayLike<boolean | number>[];
type MaskFunction = (point: { freq: number; time: number; value: number }) => boolean;

export interface TfrImageOptions extends TfrValueOptions, ColorOptions {
  /** The default, `auto`, is `log` for frequencies with a constant ratio. */
  readonly yscale?: "auto" | "linear" | "log";
  /** The points to bring out: frequency x time of the whole TFR, or a function of a point as it is shown. */
  readonly mask?: MaskRows | MaskFunction;
  /** `mask` fades the other points, and `contour` outlines these. The default is `both`. */
  readonly maskStyle?: "mask" | "contour" | "both";
  /** The opacity of the faded points, from 0 to 1. The default is 0.25. */
  readonly maskAlpha?: number;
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
  mask: true,
  maskStyle: true,
  maskAlpha: true,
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

export function checkMask(
  { freqs, nTimes }: AnyTFR,
  { mask, maskStyle = "both", maskAlpha = 0 }: TfrImageOptions,
): void {
  checkChoice(maskStyle, ["mask", "contour", "both"], "maskStyle");
  if (!(maskAlpha >= 0 && maskAlpha <= 1)) throw badArgument(`${maskAlpha} is not from 0 to 1.`, "maskAlpha");
  if (!mask || typeof mask === "function") return;
  if (mask.length !== freqs.length || mask.some((row) => row.length !== nTimes))
    throw badArgument(
      `The mask must have ${freqs.length} rows of ${nTimes}: the TFR's frequencies x times.`,
      "mask",
    );
}

/** The image of a plane, faded and outlined as the mask says. */
export function maskedRaster(
  raster: Raster,
  planes: Planes,
  options: TfrImageOptions,
): [Raster, SceneNode[]] {
  const { mask, maskStyle = "both", maskAlpha = 0.25 } = options;
  if (!mask) return [raster, []];
  const inside = Array.from(raster.values, (value, i) => {
    const [row, column] = [Math.floor(i / planes.times.length), i % planes.times.length];
    if (typeof mask === "function")
      return Boolean(mask({ freq: planes.freqs[row], time: planes.times[column], value }));
    return Boolean(mask[planes.rowIndices[row]][planes.columnIndices[column]]);
  });
  const opacity = Uint8Array.from(inside, (isIn) => (isIn ? 255 : Math.round(255 * maskAlpha)));
  const stroke = { stroke: INK, "stroke-width": 0.9, "stroke-linecap": "square", "pointer-events": "none" };
  const outline = element("path", {
    class: "mask",
    d: cellOutline(raster, (i) => inside[i]),
    fill: "none",
    ...stroke,
  });
  return [maskStyle === "contour" ? raster : { ...raster, opacity }, maskStyle === "mask" ? [] : [outline]];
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

/** What the veil means, at the end of the line that names the time axis, if there is room. */
function veilKey({ width, height }: Size): Drawing | false {
  const text = label("edge effects", width, height + 31, {
    size: FONT_SIZE.small,
    anchor: "end",
    fill: MUTED,
  });
  const swatch = element("rect", { x: text.left - 14, y: height + 26, width: 10, height: 10, ...VEIL });
  return text.left > width / 2 + 50 && { ...text, nodes: [swatch, ...text.nodes] };
}

export function drawTfrImage(
  values: Float32Array,
  planes: Planes,
  scale: ColorScale,
  size: Size,
  options: TfrImageOptions,
): { plot: Plot; raster: Raster; drawing: Drawing } {
  const { plot, cells } = frameOf(planes, size, options);
  const [raster, outline] = maskedRaster({ ...cells, values }, planes, options);
  const veil = edgeVeil(plot, raster, planes, options);
  const marks = [
    rasterImage(raster, scale),
    ...veil,
    ...outline,
    ...verticalRules(plot, [0], { stroke: INK }),
    ...(values.some(Number.isFinite) ? [] : emptyRemark(plot)),
  ];
  return {
    plot,
    raster,
    drawing: overlay([drawPlot(plot, marks, { boxed: true }), veil.length > 0 && veilKey(plot)]),
  };
}
