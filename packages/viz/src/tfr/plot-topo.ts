import type { AnyTFR } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { CHANNELS, type ChannelOptions, groupByType, pickChannels } from "../channels/groups.js";
import { below, type Drawing } from "../draw/drawing.js";
import { clamp, formatRange } from "../draw/numbers.js";
import { type Size, titled, verticalRules } from "../draw/plot.js";
import { rasterImage, withColorbar } from "../draw/raster.js";
import type { SceneNode } from "../draw/scene.js";
import { paragraph } from "../draw/text.js";
import { MUTED } from "../draw/theme.js";
import { missingIn, noteUnder } from "../figure/captions.js";
import {
  Figure,
  type FigureOptions,
  joinPanels,
  liveMarkup,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_COLORS } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { MNE_TILES, TILES, type TileOptions, tileSheet, tileWidthOf } from "../head/tile-sheet.js";
import type { Opener } from "../page/live.js";
import { edgeVeil, frameOf, isLog, scaleOfPlanes, TFR_IMAGE, type TfrImageOptions } from "./image.js";
import { flagsOf, framedWindows, maskedRaster, takeMask } from "./mask.js";
import { readPlanes } from "./planes.js";
import { expectTfr, plotTfr } from "./plot-tfr.js";

export interface PlotTfrTopoOptions
  extends TfrImageOptions,
    ChannelOptions,
    TileOptions,
    PanelOptions,
    Omit<FigureOptions, "width" | "height"> {}

export const PLOT_TFR_TOPO: Declared<PlotTfrTopoOptions> = {
  of: "plotTfrTopo",
  keys: { ...TFR_IMAGE, ...CHANNELS, ...TILES, columns: true, title: true },
  mne: { ...MNE_COLORS, ...MNE_TILES },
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

/**
 * A small TFR for every sensor, where it lies on the head: a panel per channel type, with one colour scale.
 * Its default limits leave out the highest and lowest 0.2% of the values.
 * Channels without a position are set in rows. In a page, a click on a sensor opens its TFR.
 */
export async function plotTfrTopo(tfr: AnyTFR, options: PlotTfrTopoOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_TFR_TOPO);
  const { info } = expectTfr(tfr);
  const test = takeMask(tfr, options);
  const groups = groupByType(info, pickChannels(info, options));
  const panels: Figure[] = [];
  for (const group of groups) {
    const sites = group.indices.map((index) => [index]);
    const planes = await readPlanes(tfr, sites, options, 2 * tileWidthOf(group, options));
    const scale = scaleOfPlanes(planes.values, planes, group.type, options, { central: true });
    const names = group.indices.map((index) => info.channels[index].name);
    const flags = names.map((name, i) =>
      flagsOf(planes.values[i], planes, { test, channels: [name] }, options),
    );
    const draw = (tile: Size): SceneNode[][] => {
      const { plot, cells } = frameOf(planes, tile, options);
      return names.map((name, i) => {
        const [raster, outline] = maskedRaster(
          { ...cells, name, values: planes.values[i] },
          flags[i],
          options,
        );
        return [
          rasterImage(raster, scale, sensorOpener(tfr, sites[i], options)),
          ...edgeVeil(plot, raster, planes, options),
          ...outline,
          ...verticalRules(plot, [0], { "stroke-dasharray": undefined, "stroke-width": 0.4 }),
          ...framedWindows(plot, options),
        ];
      });
    };

    const { timeEdges, freqs } = planes;
    const half = 0.5 / tfr.sfreq.toNumber();
    const [first, last] = [timeEdges[0] + half, timeEdges[timeEdges.length - 1] - half].map((time) =>
      Number(time.toFixed(6)),
    );
    const ranges = `${formatRange(first, last, "s", 2)} across, ${formatRange(freqs[0], freqs[freqs.length - 1], "Hz")} up`;
    const key = `Each image: ${ranges}${isLog(freqs, options) ? " (log)" : ""}`;
    const title = panelTitle(group.name, groups.length, options);
    const note = noteUnder(title, [planes.note, test?.note], missingIn(planes.missing, options));
    const finish = (sheet: Drawing): Drawing => {
      const keyed = below(sheet, paragraph(key, 0, 0, Math.max(sheet.right, 190), { fill: MUTED }), 8);
      const height = clamp(Math.round(sheet.bottom * 0.6), 90, 220);
      const top = Math.max(0, Math.round((sheet.bottom - height) / 2));
      return titled(
        withColorbar(keyed, scale, { height, top, show: options.colorbar }),
        keyed.right,
        title,
        note,
      );
    };
    const description = `${planes.quantity.name} by time and frequency at each sensor: ${group.name}`;
    panels.push(new Figure(tileSheet(info, group, { draw, finish }, options), description));
  }
  return joinPanels(panels, options);
}
