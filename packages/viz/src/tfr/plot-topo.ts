import type { AnyTFR, Info } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import {
  CHANNELS,
  type ChannelGroup,
  type ChannelOptions,
  groupByType,
  pickChannels,
} from "../channels/groups.js";
import { withoutSharedWords } from "../channels/short-names.js";
import { below, block, type Drawing, move, overlay } from "../draw/drawing.js";
import { clamp, formatRange } from "../draw/numbers.js";
import { checkedSide, type Size, titled, verticalRules } from "../draw/plot.js";
import { rasterImage, withColorbar } from "../draw/raster.js";
import { element } from "../draw/scene.js";
import { label, shorten, textWidth } from "../draw/text.js";
import { FONT_SIZE, MUTED } from "../draw/theme.js";
import {
  Figure,
  type FigureOptions,
  joinPanels,
  liveMarkup,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_LAYOUT, MNE_STYLE, MNE_TFR_IMAGE } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { checkSensorCount, layoutOf, type Point, reachOf } from "../head/layout.js";
import { headOutline, toPixels } from "../head/outline.js";
import type { SphereOptions } from "../head/sphere.js";
import { spacingOf, spreadTiles } from "../head/tiles.js";
import type { Opener } from "../page/live.js";
import {
  checkMask,
  edgeVeil,
  frameOf,
  maskedRaster,
  scaleOfPlanes,
  TFR_IMAGE,
  type TfrImageOptions,
} from "./image.js";
import { readPlanes } from "./planes.js";
import { expectTfr, plotTfr } from "./plot-tfr.js";

const NAME_SIZE = 8;
const NAME_HEIGHT = 11;
const GAP = 4;

export interface PlotTfrTopoOptions
  extends TfrImageOptions,
    ChannelOptions,
    SphereOptions,
    PanelOptions,
    Omit<FigureOptions, "width" | "height"> {
  /** The width of each sensor's image in pixels. The default is from 48 to 96, by their number. */
  readonly tileWidth?: number;
  /** Whether to name the sensors. The default is true. */
  readonly showNames?: boolean;
}

export const PLOT_TFR_TOPO: Declared<PlotTfrTopoOptions> = {
  of: "plotTfrTopo",
  keys: {
    ...TFR_IMAGE,
    ...CHANNELS,
    sphere: true,
    columns: true,
    title: true,
    tileWidth: true,
    showNames: true,
  },
  mne: {
    ...MNE_TFR_IMAGE,
    layout: MNE_LAYOUT,
    layoutScale: { use: "tileWidth", note: "It is in CSS pixels." },
    border: MNE_STYLE,
    figFacecolor: { same: ["w", "white"], ...MNE_STYLE },
    figBackground: MNE_STYLE,
    fontColor: { same: ["k", "black"], ...MNE_STYLE },
  },
};

/** What a click on a sensor shows: its own TFR, with the same baseline and windows. */
export function sensorOpener(tfr: AnyTFR, indices: readonly number[], options: TfrImageOptions): Opener {
  const own = {
    picks: indices,
    combine: null,
    exclude: [],
    width: undefined,
    height: undefined,
    title: undefined,
  };
  // The figure that was clicked has given these notices already.
  const quiet = { signal: undefined, onProgress: undefined, onNotice() {} };
  return async () =>
    liveMarkup(await plotTfr(tfr, { ...options, ...own, ...quiet, colorbar: true, columns: 1 }));
}

/** The centre of each channel's cell. Channels without a position go in rows, under the head if there is one. */
function arrange(
  info: Info,
  group: ChannelGroup,
  cell: Size,
  options: SphereOptions,
): { centres: Map<number, Point>; head?: Drawing } {
  const { sensors } = layoutOf(info, group, { sphere: options.sphere });
  const points = sensors.map(({ point }) => point);
  const perPlace = group.type === "grad" ? 2 : 1;
  const wanted = (0.98 * Math.max(cell.width, perPlace * cell.height)) / spacingOf(points);
  // A few close sensors on a whole head would otherwise give a huge, empty figure.
  const radius = Math.min(wanted, (cell.width * (1.5 + Math.sqrt(sensors.length))) / reachOf(sensors));
  const spread = spreadTiles(
    points.map((point) => toPixels(point, radius)),
    cell,
  );
  const centres = new Map(sensors.map(({ indices }, i) => [indices[0], spread.centres[i]]));
  const head = sensors.length > 0 ? headOutline(radius * spread.growth, "#bbbbbb") : undefined;

  const loose = group.indices.filter((index) => !centres.has(index));
  const top =
    spread.centres.reduce((most, [, y]) => Math.max(most, y), head?.bottom ?? 0) + 1.5 * cell.height;
  const perRow = Math.max(6, Math.ceil(Math.sqrt(group.indices.length)));
  const left = -((Math.min(perRow, loose.length) - 1) * cell.width) / 2;
  for (const [i, index] of loose.entries())
    centres.set(index, [
      Math.round(left + (i % perRow) * cell.width),
      Math.round(top + Math.floor(i / perRow) * cell.height),
    ]);
  return { centres, head };
}

/**
 * A small TFR for every sensor, where it lies on the head: a panel per channel type, with one colour scale.
 * Its default limits leave out the highest and lowest 0.2% of the values.
 * Channels without a position are set in rows. In a page, a click on a sensor opens its TFR.
 */
export async function plotTfrTopo(tfr: AnyTFR, options: PlotTfrTopoOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_TFR_TOPO);
  const { info } = expectTfr(tfr);
  checkMask(tfr, options);
  const { showNames = true } = options;
  const groups = groupByType(info, pickChannels(info, options));
  const panels: Figure[] = [];
  for (const group of groups) {
    const count = group.indices.length;
    checkSensorCount(count);
    const width = checkedSide(options.tileWidth ?? (count <= 12 ? 96 : count <= 40 ? 68 : 48), "tileWidth");
    const tile = { width, height: Math.round(width * (group.type === "grad" ? 0.46 : 0.62)) };
    const cell = { width: width + GAP, height: tile.height + GAP + (showNames ? NAME_HEIGHT : 0) };
    const planes = await readPlanes(
      tfr,
      group.indices.map((index) => [index]),
      options,
      2 * width,
    );
    const scale = scaleOfPlanes(planes.values, planes, group.type, options, { central: true });
    const { plot, cells } = frameOf(planes, tile, options);
    const { centres, head } = arrange(info, group, cell, options);
    const frame = element("rect", { ...tile, fill: "none", stroke: MUTED, "stroke-width": 0.5 });

    const names = group.indices.map((index) => info.channels[index].name);
    const fit = names.every((name) => textWidth(name, NAME_SIZE) <= width);
    const captions = fit ? names : withoutSharedWords(names);
    const tiles = group.indices.map((index, i) => {
      const name = names[i];
      const [raster, outline] = maskedRaster({ ...cells, name, values: planes.values[i] }, planes, options);
      const image = block(width, tile.height, [
        rasterImage(raster, scale, sensorOpener(tfr, [index], options)),
        ...edgeVeil(plot, raster, planes, options),
        ...outline,
        ...verticalRules(plot, [0], { "stroke-dasharray": undefined, "stroke-width": 0.4 }),
        frame,
      ]);
      const style = { size: NAME_SIZE, anchor: "middle", halo: true } as const;
      const caption =
        showNames && label(shorten(captions[i], width, NAME_SIZE), width / 2, -NAME_HEIGHT / 2, style);
      const [x, y] = centres.get(index) ?? [0, 0];
      return move(overlay([image, caption]), x - (width >> 1), y - (tile.height >> 1));
    });

    const all = overlay([head, ...tiles]);
    const body = move(all, -Math.floor(all.left), -Math.floor(all.top));
    const { timeEdges, freqs } = planes;
    const half = 0.5 / tfr.sfreq.toNumber();
    const [first, last] = [timeEdges[0] + half, timeEdges[timeEdges.length - 1] - half].map((time) =>
      Number(time.toFixed(6)),
    );
    const ranges = `${formatRange(first, last, "s", 2)} across, ${formatRange(freqs[0], freqs[freqs.length - 1], "Hz")} up`;
    const key = `Each image: ${ranges}${plot.yAxis.log ? " (log)" : ""}`;
    const keyed = below(body, label(key, 0, 0, { fill: MUTED }), 8);
    const height = clamp(Math.round(body.bottom * 0.6), 90, 220);
    const top = Math.max(0, Math.round((body.bottom - height) / 2));
    const title = panelTitle(group.name, groups.length, options);
    const room = Math.max(body.right, textWidth(key, FONT_SIZE.tick));
    const whole = titled(
      withColorbar(keyed, scale, { height, top, show: options.colorbar }),
      room,
      title,
      title && planes.note,
    );
    panels.push(
      new Figure(whole, `${planes.quantity.name} by time and frequency at each sensor: ${group.name}`),
    );
  }
  return joinPanels(panels, options);
}
