import type { Evoked, TimeWindow } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { combineRows, mean, rowsOf } from "../channels/combine.js";
import { CHANNELS, type ChannelOptions, groupByType, pickChannels } from "../channels/groups.js";
import { displayUnit, UNITS, type UnitOptions } from "../channels/units.js";
import { below, type Drawing } from "../draw/drawing.js";
import { legend } from "../draw/legend.js";
import { formatRange } from "../draw/numbers.js";
import { inPlot, makePlot, type Size, titled } from "../draw/plot.js";
import { paragraph } from "../draw/text.js";
import { MUTED } from "../draw/theme.js";
import { requireEpochs } from "../epochs/trial-rows.js";
import { missingIn, noteUnder, withGaps } from "../figure/captions.js";
import { Figure, type FigureOptions, joinPanels, type PanelOptions, panelTitle } from "../figure/figure.js";
import { MNE_NOISE_COV, MNE_PROJ } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { MNE_TILES, TILES, type TileOptions, tileSheet } from "../head/tile-sheet.js";
import type { HighlightOptions } from "../marks/highlight.js";
import { MASK, type MaskOptions, maskOf } from "../marks/mask.js";
import { type ConditionOptions, type Conditions, namedConditions, penOf, sharedInfo } from "./conditions.js";
import { type Line, type LineOptions, lineMarks, spanOf, timeAxis, verticalRange } from "./line-plot.js";

export interface PlotEvokedTopoOptions
  extends ChannelOptions,
    UnitOptions,
    LineOptions,
    ConditionOptions,
    TileOptions,
    MaskOptions,
    HighlightOptions,
    Pick<TimeWindow, "tmin" | "tmax">,
    PanelOptions,
    Omit<FigureOptions, "width" | "height"> {}

const PLOT_EVOKED_TOPO: Declared<PlotEvokedTopoOptions> = {
  of: "plotEvokedTopo",
  keys: {
    ...CHANNELS,
    ...UNITS,
    ...TILES,
    ...MASK,
    highlight: true,
    ylim: true,
    colors: true,
    invertY: true,
    tmin: "nullable",
    tmax: "nullable",
    columns: true,
    title: true,
  },
  mne: {
    ...MNE_TILES,
    color: { use: "colors" },
    backgroundColor: { use: "figFacecolor" },
    vline: { same: [[0], 0], note: "A line marks time zero." },
    mergeGrads: { same: [false] },
    legend: { same: [true] },
    proj: MNE_PROJ,
    noiseCov: MNE_NOISE_COV,
  },
};

/**
 * A small plot for every sensor, where it lies on the head, with a line for each condition. There is a panel per
 * channel type, whose plots share their axes. Channels without a position are set in rows.
 */
export async function plotEvokedTopo(
  conditions: Conditions,
  options: PlotEvokedTopoOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_EVOKED_TOPO);
  const { tmin, tmax, signal, onNotice, highlight } = options;
  const named = namedConditions(conditions);
  const info = sharedInfo(named);
  const mask = maskOf(named[0].parts[0], options);
  const groups = groupByType(info, pickChannels(info, options));
  const pens = named.map((condition, i) => ({ ...penOf(condition, i, options), weight: 0.9 }));

  const panels: Figure[] = [];
  for (const group of groups) {
    const picks = group.indices.map((index) => info.channels[index].name);
    const { factor, unit } = displayUnit(info.channels[group.indices[0]], options);
    const [lines, missing] = [picks.map((): Line[] => []), [] as string[]];
    for (const [i, { parts }] of named.entries()) {
      const averages: Evoked[] = [];
      for (const part of parts.map((whole) => whole.crop({ tmin, tmax, onNotice })))
        averages.push(
          part.type === "epochs" ? await requireEpochs(part).average({ picks, signal, onNotice }) : part,
        );
      const xs = averages[0].times;
      const all = await Promise.all(
        averages.map(async (one) => rowsOf((await one.getData({ picks, signal, onNotice })).data, xs.length)),
      );
      missing.push(...all.flatMap((rows) => withGaps(picks, rows)));
      for (const [channel, own] of lines.entries()) {
        const ys = combineRows(
          all.map((rows) => rows[channel]),
          mean,
        ).map((y) => y * factor);
        own.push({ ...pens[i], name: `${picks[channel]}, ${pens[i].name}`, xs, ys });
      }
    }
    const range = verticalRange(lines.flat(), group.type, options);
    const yAxis = {
      domain: options.invertY ? ([range[1], range[0]] as const) : range,
      quantity: { name: "Amplitude", unit },
    };
    const { xs } = lines[0][0];
    const marked = picks.map((name) => mask && { xs, flags: mask.marks([name], { times: xs }) });
    const title = panelTitle(group.name, groups.length, options);
    const note = noteUnder(title, [mask?.note], missingIn(missing, options));
    const key = `Each plot: ${formatRange(...spanOf(lines[0]), "s", 2)} across, ${formatRange(...range, unit)} ${options.invertY ? "down" : "up"}`;
    const draw = (tile: Size): ReturnType<typeof lineMarks>[] => {
      const plot = makePlot(tile, timeAxis(lines[0]), yAxis);
      return lines.map((own, i) => [
        inPlot(plot, lineMarks(own, plot, { highlight, marked: marked[i], isSmall: true })),
      ]);
    };
    const finish = (sheet: Drawing): Drawing => {
      const width = Math.max(sheet.right, 190);
      const keyed = below(
        sheet,
        legend(
          pens.map((pen) => ({ ...pen, shape: "line" })),
          width,
        ),
        6,
      );
      return titled(below(keyed, paragraph(key, 0, 0, width, { fill: MUTED }), 2), width, title, note);
    };
    panels.push(
      new Figure(
        tileSheet(info, group, { draw, finish }, options),
        `Evoked response at each sensor: ${group.name}`,
      ),
    );
  }
  return joinPanels(panels, options);
}
