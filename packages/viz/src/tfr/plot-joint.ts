import { type AnyTFR, type FrequencyWindow, Rational, type RationalLike } from "@epochal/core-spec";
import { checkKeys, type Declared } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import {
  CHANNELS,
  type ChannelGroup,
  type ChannelOptions,
  describeGroup,
  groupByType,
  pickChannels,
} from "../channels/groups.js";
import { colorScale } from "../draw/colors.js";
import { block, type Drawing, move, overlay } from "../draw/drawing.js";
import { clamp } from "../draw/numbers.js";
import { type Plot, sizeFrom, titled } from "../draw/plot.js";
import { withColorbar } from "../draw/raster.js";
import { element, type SceneNode, segments } from "../draw/scene.js";
import { INK } from "../draw/theme.js";
import {
  FIGURE,
  Figure,
  type FigureOptions,
  joinPanels,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_TFR_IMAGE } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import type { Layout } from "../head/layout.js";
import { drawMap, MAP, type MapOptions, mapLayouts } from "../head/map.js";
import { captioned } from "../head/map-rows.js";
import type { Raster } from "../page/live.js";
import {
  checkMask,
  drawTfrImage,
  scaleOfPlanes,
  TFR_IMAGE,
  type TfrImageOptions,
  withoutEdges,
} from "./image.js";
import { type Planes, readPlanes, type TfrValueOptions } from "./planes.js";
import { combinePlanes, expectTfr, type TfrCombine } from "./plot-tfr.js";
import { sensorOpener } from "./plot-topo.js";
import { type WindowValues, windowValues } from "./window-values.js";

const MOST_MAPS = 12;
const MAP_GAP = 14;

/** A time in seconds with a frequency in hertz, or a window whose open sides are those of the image. */
export type TimeFrequency = readonly [RationalLike, number] | Window;
type Window = Pick<TfrValueOptions, "tmin" | "tmax"> & FrequencyWindow;

const WINDOW: Declared<Window> = {
  of: "a window of timefreqs",
  keys: { tmin: "nullable", tmax: "nullable", fmin: "nullable", fmax: "nullable" },
};

export interface PlotTfrJointOptions
  extends TfrImageOptions,
    ChannelOptions,
    MapOptions,
    PanelOptions,
    FigureOptions {
  /** Where to show maps. The default is the image's peak: its value farthest from zero, or its highest level. */
  readonly timefreqs?: readonly TimeFrequency[];
  /** How the channels become one image. The default is `mean`. */
  readonly combine?: TfrCombine;
  /** The limits of the maps, which share a colour bar of their own. */
  readonly mapVlim?: TfrImageOptions["vlim"];
}

export const PLOT_TFR_JOINT: Declared<PlotTfrJointOptions> = {
  of: "plotTfrJoint",
  keys: {
    ...TFR_IMAGE,
    ...CHANNELS,
    ...MAP,
    ...FIGURE,
    columns: true,
    timefreqs: true,
    combine: true,
    mapVlim: true,
  },
  mne: {
    ...MNE_TFR_IMAGE,
    topomapArgs: { note: "Give the maps' options beside the others, and their limits as mapVlim." },
    imageArgs: { note: "Give the image's options beside the others." },
  },
};

function peakOf(planes: Planes, options: TfrImageOptions): TimeFrequency {
  const { times, freqs, spread } = planes;
  const sizes = withoutEdges(planes.values[0], planes, options).map((value) =>
    spread === "level" ? value : Math.abs(value),
  );
  const peak = sizes.reduce(
    (best, size, i) => (size > sizes[best] || Number.isNaN(sizes[best]) ? i : best),
    0,
  );
  return [times[peak % times.length], freqs[Math.floor(peak / times.length)]];
}

function toWindow(place: TimeFrequency, { freqs }: Planes, { xAxis, yAxis }: Plot, options: Window): Window {
  if (!("length" in place)) {
    const { tmin = options.tmin, tmax = options.tmax, fmin = options.fmin, fmax = options.fmax } = place;
    return { tmin, tmax, fmin, fmax };
  }
  const [time, freq] = [Rational.from(place[0]).toNumber(), place[1]];
  const [[tmin, tmax], [fmin, fmax]] = [xAxis.domain, yAxis.domain];
  if (!(time >= tmin && time <= tmax && freq >= fmin && freq <= fmax)) {
    const shown = [tmin, tmax, fmin, fmax].map((value) => Number(value.toPrecision(4)));
    const image = `${shown[0]} to ${shown[1]} s and ${shown[2]} to ${shown[3]} Hz`;
    throw badArgument(
      `The point at ${time} s and ${freq} Hz lies outside the image, which shows ${image}.`,
      "timefreqs",
    );
  }
  const nearest = freqs.reduce((best, next) => (Math.abs(next - freq) < Math.abs(best - freq) ? next : best));
  return { tmin: place[0], tmax: place[0], fmin: nearest, fmax: nearest };
}

/** The mark of a window on the image, and where a line to its map starts. */
function markOf(
  { planes }: WindowValues,
  shown: Planes,
  plot: Plot,
  { rows }: Raster,
  isPoint: boolean,
): [SceneNode, number, number] {
  const [left, right] = [0, 1].map((end) => clamp(plot.x(planes.timeEdges[end]), 0, plot.width));
  const inside = [...shown.freqs.keys()].filter((row) => planes.freqs.includes(shown.freqs[row]));
  if (inside.length === 0)
    throw badArgument("A window lies outside the frequencies of the image.", "timefreqs");
  const [top, bottom] = [rows.edges[inside[inside.length - 1] + 1], rows.edges[inside[0]]];
  const style = { class: "map-source", fill: "none", stroke: INK, "stroke-width": 1.1 };
  const [cx, cy] = [(left + right) / 2, plot.y(planes.freqs[0])];
  if (isPoint) return [element("circle", { cx, cy, r: 3.5, ...style, fill: "#fff" }), cx, cy];
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  const rim = element("rect", { ...box, fill: "none", stroke: "#fff", "stroke-width": 2.6 });
  return [element("g", {}, [rim, element("rect", { ...box, ...style })]), cx, top];
}

/** Centres as near to their targets as a pitch between neighbours and the ends of the image allow. */
function alongTheTop(targets: readonly number[], pitch: number, width: number): number[] {
  const centres = [...targets];
  const last = centres.length - 1;
  for (let round = 0; round < 50; round++) {
    for (let i = 0; i < last; i++) {
      const overlap = Math.max(0, pitch - (centres[i + 1] - centres[i]));
      [centres[i], centres[i + 1]] = [centres[i] - overlap / 2, centres[i + 1] + overlap / 2];
    }
  }
  for (let i = last; i >= 0; i--)
    centres[i] = Math.min(centres[i], (centres[i + 1] ?? width + pitch / 2) - pitch);
  for (let i = 0; i <= last; i++) centres[i] = Math.max(centres[i], (centres[i - 1] ?? -pitch / 2) + pitch);
  return centres.map(Math.round);
}

async function mapsAbove(
  tfr: AnyTFR,
  layout: Layout,
  { planes, plot, raster }: { planes: Planes; plot: Plot; raster: Raster },
  options: PlotTfrJointOptions,
): Promise<Drawing> {
  const { timefreqs = [peakOf(planes, options)] } = options;
  const sources = [];
  for (const place of timefreqs) {
    const found = await windowValues(tfr, layout, { ...options, ...toWindow(place, planes, plot, options) });
    const [mark, x, y] = markOf(found, planes, plot, raster, "length" in place);
    sources.push({ ...found, mark, x, y });
  }
  sources.sort((a, b) => a.x - b.x);
  const request = { ...sources[0].planes, type: layout.type };
  const scale = colorScale(
    sources.map(({ values }) => values),
    request,
    { ...options, vlim: options.mapVlim },
  );
  const diameter = clamp(Math.floor(plot.width / sources.length / 1.1) - MAP_GAP, 64, 116);
  const maps = sources.map(({ values, caption }) => {
    const opens = ({ indices }: { indices: readonly number[] }): ReturnType<typeof sensorOpener> =>
      sensorOpener(tfr, indices, options);
    return captioned(drawMap({ layout, values, scale, opens }, diameter, options), caption);
  });
  const reach = overlay(maps);
  const centres = alongTheTop(
    sources.map(({ x }) => x),
    2 * Math.max(reach.right, -reach.left) + MAP_GAP / 2,
    plot.width,
  );
  const level = -Math.ceil(reach.bottom) - 18;
  const d = segments(sources.map(({ x, y }, i) => [centres[i], level + diameter / 2, x, y]));
  const leaders = element("g", { "pointer-events": "none" }, [
    element("path", { d, stroke: INK, "stroke-width": 0.7 }),
    ...sources.map(({ mark }) => mark),
  ]);
  const row = overlay([
    block(plot.width, 0, [leaders]),
    ...maps.map((map, i) => move(map, centres[i], level)),
  ]);
  const height = Math.max(diameter, 90);
  return withColorbar(row, scale, { height, top: level + diameter / 2 - height, show: options.colorbar });
}

async function jointPanel(
  tfr: AnyTFR,
  group: ChannelGroup,
  layout: Layout | undefined,
  count: number,
  options: PlotTfrJointOptions,
): Promise<Figure> {
  const size = sizeFrom(options, 480, 230);
  const each = await readPlanes(
    tfr,
    group.indices.map((index) => [index]),
    options,
    2 * size.width,
  );
  const [planes, combiner] = combinePlanes(each, options.combine ?? "mean", group.type);
  const scale = scaleOfPlanes(planes.values, planes, group.type, options);
  const image = drawTfrImage(planes.values[0], planes, scale, size, options);
  const body = overlay([
    withColorbar(image.drawing, scale, { height: size.height, after: size.width, show: options.colorbar }),
    layout && (await mapsAbove(tfr, layout, { ...image, planes }, options)),
  ]);
  const name = describeGroup(tfr.info, group, combiner.name);
  const title = panelTitle(name, count, options);
  const whole = titled(
    { ...body, top: body.top - (layout ? 6 : 0) },
    size.width,
    title,
    title && planes.note,
  );
  return new Figure(
    whole,
    `${planes.quantity.name} by time and frequency${layout ? ", with maps" : ""}: ${name}`,
  );
}

/**
 * The TFR of all channels of a type as one image, with maps of chosen points or windows above it. Without
 * sensor positions there is only the image, and a notice.
 */
export async function plotTfrJoint(tfr: AnyTFR, options: PlotTfrJointOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_TFR_JOINT);
  const { info } = expectTfr(tfr);
  checkMask(tfr, options);
  const wanted = options.timefreqs?.length ?? 1;
  if (!(wanted >= 1 && wanted <= MOST_MAPS))
    throw badArgument(`Give from 1 to ${MOST_MAPS} points or windows, not ${wanted}.`, "timefreqs");
  for (const part of options.timefreqs ?? [])
    if (!Array.isArray(part)) checkKeys(part as Window, WINDOW, options);
  const groups = groupByType(info, pickChannels(info, options));
  const layouts = mapLayouts(info, options);
  if (layouts.length === 0) {
    const message = "There are no maps, as fewer than 3 channels have a position. Set a montage to get them.";
    options.onNotice?.({ code: "missing-position", message });
  }
  const panels: Figure[] = [];
  for (const group of groups) {
    const layout = layouts.find(({ sensors }) => group.indices.includes(sensors[0].indices[0]));
    panels.push(await jointPanel(tfr, group, layout, groups.length, options));
  }
  return joinPanels(panels, options);
}
