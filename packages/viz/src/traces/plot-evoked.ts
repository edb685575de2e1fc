import { type Epochs, type Evoked, expectValue } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { groupByType } from "../channels/groups.js";
import type { Drawing } from "../draw/drawing.js";
import { type Size, sizeFrom, titled } from "../draw/plot.js";
import { describeData, noteUnder } from "../figure/captions.js";
import {
  FIGURE,
  Figure,
  type FigureOptions,
  joinPanels,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { maskOf } from "../marks/mask.js";
import { BUTTERFLY, type ButterflyOptions, butterflyOf, MNE_BUTTERFLY, shownAverage } from "./butterfly.js";

export interface PlotEvokedOptions extends ButterflyOptions, PanelOptions, FigureOptions {}

const PLOT_EVOKED: Declared<PlotEvokedOptions> = {
  of: "plotEvoked",
  keys: { ...BUTTERFLY, ...FIGURE, columns: true },
  mne: MNE_BUTTERFLY,
};

/** A butterfly plot: every channel's average over time, a panel per channel type. Epochs are averaged first. */
export async function plotEvoked(data: Evoked | Epochs, options: PlotEvokedOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_EVOKED);
  const mask = maskOf(expectValue(data, "evoked", "epochs"), options);
  const evoked = await shownAverage(data, options);
  const groups = groupByType(evoked.info, [...evoked.chNames.keys()]);
  const size = sizeFrom(options, 480, groups.length > 1 ? 150 : 220);
  const panels: Figure[] = [];
  for (const group of groups) {
    const butterfly = await butterflyOf(evoked, group, mask, options);
    const name = `${group.name}, ${counted(group.indices.length, "channel")}`;
    const title = panelTitle(name, groups.length, options);
    const note = noteUnder(title, [describeData(evoked), mask?.note], butterfly.warning);
    const draw = (size: Size): Drawing => titled(butterfly.draw(size).drawing, size.width, title, note);
    panels.push(new Figure({ size, draw }, `Evoked response: ${name}`));
  }
  return joinPanels(panels, options, 1);
}
