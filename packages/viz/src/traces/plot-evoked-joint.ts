import { type Epochs, type Evoked, expectValue } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, counted } from "@epochal/core-spec/plugin";
import { groupByType } from "../channels/groups.js";
import { COLORS, type ColorOptions, colorScale } from "../draw/colors.js";
import { type Plot, type Size, sizeFrom } from "../draw/plot.js";
import { element, segments } from "../draw/scene.js";
import { INK } from "../draw/theme.js";
import { describeData, noteUnder } from "../figure/captions.js";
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
import { layoutsForJoint, MAP, type MapOptions } from "../head/map.js";
import { type CaptionedMap, markedSensors } from "../head/map-rows.js";
import { type MarkedPlot, MOST_MAPS_ABOVE, withMapsAbove } from "../head/maps-above.js";
import { maskOf } from "../marks/mask.js";
import { BUTTERFLY, type ButterflyOptions, butterflyOf, MNE_BUTTERFLY, shownAverage } from "./butterfly.js";
import { type EvokedMapOptions, evokedMaps } from "./evoked-maps.js";

/** `vlim` and `cmap` are those of the maps, and `ylim` is that of the lines. */
export interface PlotEvokedJointOptions
  extends ButterflyOptions,
    EvokedMapOptions,
    MapOptions,
    ColorOptions,
    PanelOptions,
    FigureOptions {}

const BESIDE = { note: "Give these options beside the others." };

const PLOT_EVOKED_JOINT: Declared<PlotEvokedJointOptions> = {
  of: "plotEvokedJoint",
  keys: { ...BUTTERFLY, ...MAP, ...COLORS, ...FIGURE, times: true, average: true, columns: true },
  mne: { ...MNE_BUTTERFLY, ...MNE_COLORS, tsArgs: BESIDE, topomapArgs: BESIDE },
};

/** A line at a map's time, or a shade over the times that it is the mean of. */
function sourceOf({ window }: CaptionedMap, plot: Plot): MarkedPlot["sources"][number] {
  const [left, right] = (window?.times?.[0] ?? [0, 0]).map((time) => plot.x(time));
  const mark =
    left === right
      ? element("path", {
          class: "map-source",
          d: segments([[left, 0, left, plot.height]]),
          stroke: INK,
          "stroke-width": 0.7,
        })
      : element("rect", {
          class: "map-source",
          x: left,
          width: right - left,
          height: plot.height,
          "fill-opacity": 0.12,
        });
  return { mark, at: [(left + right) / 2, 0] };
}

/**
 * A butterfly plot with maps of some times above it, a panel per channel type. Epochs are averaged first. Without
 * sensor positions there are only the lines, and a notice.
 */
export async function plotEvokedJoint(
  data: Evoked | Epochs,
  options: PlotEvokedJointOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_EVOKED_JOINT);
  const mask = maskOf(expectValue(data, "evoked", "epochs"), options);
  const wanted = [options.times].flat().length;
  if (wanted > MOST_MAPS_ABOVE)
    throw badArgument(`Give from 1 to ${MOST_MAPS_ABOVE} times, not ${wanted}.`, "times");
  const evoked = await shownAverage(data, options);
  const { info } = evoked;
  const picks = [...info.channels.keys()];
  const groups = groupByType(info, picks);
  const layouts = layoutsForJoint(info, groups, { ...options, picks });
  const size = sizeFrom(options, 480, 190);

  const panels: Figure[] = [];
  for (const [i, group] of groups.entries()) {
    const butterfly = await butterflyOf(evoked, group, mask, options);
    const set = layouts[i] && (await evokedMaps(evoked, layouts[i], options));
    const drawPlot = (size: Size): MarkedPlot => {
      const { drawing, plot } = butterfly.draw(size);
      return { drawing, sources: set?.maps.map((map) => sourceOf(map, plot)) ?? [] };
    };
    const scale =
      set &&
      colorScale(
        set.maps.map(({ values }) => values),
        { ...set, type: group.type },
        options,
      );
    const maps =
      set && scale
        ? set.maps.map((map) => ({
            ...map,
            layout: set.layout,
            scale,
            marked: markedSensors(info, set.layout, map, mask),
          }))
        : [];
    const name = `${group.name}, ${counted(group.indices.length, "channel")}`;
    const title = panelTitle(name, groups.length, options);
    const note = noteUnder(title, [describeData(evoked), mask?.note], butterfly.warning);
    const sketch = withTitle(withMapsAbove(size, drawPlot, maps, options), title, note);
    panels.push(new Figure(sketch, `Evoked response${set ? " with maps" : ""}: ${name}`));
  }
  return joinPanels(panels, options, 1);
}
