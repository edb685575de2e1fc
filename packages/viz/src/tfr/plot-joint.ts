import { type AnyTFR, Rational, type RationalLike } from "@epochal/core-spec";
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
import { clamp } from "../draw/numbers.js";
import { type Plot, type Size, sizeFrom } from "../draw/plot.js";
import { element } from "../draw/scene.js";
import { INK } from "../draw/theme.js";
import { missingIn, noteUnder } from "../figure/captions.js";
import {
  FIGURE,
  Figure,
  type FigureOptions,
  joinPanels,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_COLORS } from "../figure/mne-options.js";
import { withTitle } from "../figure/sketch.js";
import { takeFigureOptions } from "../figure/take-options.js";
import type { Layout } from "../head/layout.js";
import { layoutsForJoint, MAP, type MapContent, type MapOptions } from "../head/map.js";
import { markedSensors } from "../head/map-rows.js";
import { type MarkedPlot, MOST_MAPS_ABOVE, withMapsAbove } from "../head/maps-above.js";
import type { Mask } from "../marks/mask.js";
import type { Raster } from "../page/live.js";
import {
  drawTfrImage,
  frameOf,
  scaleOfPlanes,
  TFR_IMAGE,
  type TfrImageOptions,
  withoutEdges,
} from "./image.js";
import { flagsOf, type TfrWindow, takeMask, WINDOW } from "./mask.js";
import { type Planes, readPlanes } from "./planes.js";
import { combinePlanes, expectTfr, type TfrCombine } from "./plot-tfr.js";
import { sensorOpener } from "./plot-topo.js";
import { type WindowValues, windowValues } from "./window-values.js";

/** A time in seconds with a frequency in hertz, or a window whose open sides are those of the image. */
export type TimeFrequency = readonly [RationalLike, number] | TfrWindow;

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
    ...MNE_COLORS,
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

function toWindow(
  place: TimeFrequency,
  { freqs }: Planes,
  { xAxis, yAxis }: Plot,
  options: TfrWindow,
): TfrWindow {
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
): MarkedPlot["sources"][number] {
  const [left, right] = [0, 1].map((end) => clamp(plot.x(planes.timeEdges[end]), 0, plot.width));
  const inside = [...shown.freqs.keys()].filter((row) => planes.freqs.includes(shown.freqs[row]));
  if (inside.length === 0)
    throw badArgument("A window lies outside the frequencies of the image.", "timefreqs");
  const [top, bottom] = [rows.edges[inside[inside.length - 1] + 1], rows.edges[inside[0]]];
  const style = { class: "map-source", fill: "none", stroke: INK, "stroke-width": 1.1 };
  const [cx, cy] = [(left + right) / 2, plot.y(planes.freqs[0])];
  if (isPoint) return { mark: element("circle", { cx, cy, r: 3.5, ...style, fill: "#fff" }), at: [cx, cy] };
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  const rim = element("rect", { ...box, fill: "none", stroke: "#fff", "stroke-width": 2.6 });
  return { mark: element("g", {}, [rim, element("rect", { ...box, ...style })]), at: [cx, top] };
}

type JointMap = WindowValues & MapContent & { readonly isPoint: boolean };

async function mapsOf(
  tfr: AnyTFR,
  layout: Layout,
  { planes, plot, test }: { planes: Planes; plot: Plot; test?: Mask },
  options: PlotTfrJointOptions,
): Promise<JointMap[]> {
  const { timefreqs = [peakOf(planes, options)] } = options;
  const maps = [];
  for (const place of timefreqs) {
    const found = await windowValues(tfr, layout, { ...options, ...toWindow(place, planes, plot, options) });
    maps.push({ ...found, isPoint: "length" in place, marked: markedSensors(tfr.info, layout, found, test) });
  }
  const scale = colorScale(
    maps.map(({ values }) => values),
    { ...maps[0].planes, type: layout.type },
    { ...options, vlim: options.mapVlim },
  );
  const opens: MapContent["opens"] = ({ indices }) => sensorOpener(tfr, indices, options);
  return maps.map((map) => ({ ...map, layout, scale, opens }));
}

async function jointPanel(
  tfr: AnyTFR,
  group: ChannelGroup,
  { layout, test, count }: { layout?: Layout; test?: Mask; count: number },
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
  const [values, channels] = [planes.values[0], group.indices.map((index) => tfr.info.channels[index].name)];
  const plane = { values, flags: flagsOf(values, planes, { test, channels }, options) };
  const maps = layout
    ? await mapsOf(tfr, layout, { ...frameOf(planes, size, options), planes, test }, options)
    : [];
  const drawImage = (size: Size): MarkedPlot => {
    const { drawing, plot, raster } = drawTfrImage(plane, planes, scale, size, options);
    return { drawing, sources: maps.map((map) => markOf(map, planes, plot, raster, map.isPoint)) };
  };
  const name = describeGroup(tfr.info, group, combiner.name);
  const title = panelTitle(name, count, options);
  const note = noteUnder(title, [planes.note, test?.note], missingIn(planes.missing, options));
  return new Figure(
    withTitle(withMapsAbove(size, drawImage, maps, options), title, note),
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
  const test = takeMask(tfr, options);
  const wanted = options.timefreqs?.length ?? 1;
  if (!(wanted >= 1 && wanted <= MOST_MAPS_ABOVE))
    throw badArgument(`Give from 1 to ${MOST_MAPS_ABOVE} points or windows, not ${wanted}.`, "timefreqs");
  for (const part of options.timefreqs ?? [])
    if (!Array.isArray(part)) checkKeys(part as TfrWindow, WINDOW, options);
  const groups = groupByType(info, pickChannels(info, options));
  const layouts = layoutsForJoint(info, groups, options);
  const panels: Figure[] = [];
  for (const [i, group] of groups.entries())
    panels.push(await jointPanel(tfr, group, { layout: layouts[i], test, count: groups.length }, options));
  return joinPanels(panels, options);
}
