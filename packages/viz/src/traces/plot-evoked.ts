import { type Epochs, type Evoked, expectValue, type TimeWindow } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { checkChoice, counted } from "@epochal/core-spec/plugin";
import { combineRows, combinerOf, rowsOf } from "../channels/combine.js";
import { CHANNELS, type ChannelOptions, groupByType, pickChannels } from "../channels/groups.js";
import { displayUnit, UNITS, type UnitOptions } from "../channels/units.js";
import { below, beside } from "../draw/drawing.js";
import { legend } from "../draw/legend.js";
import { sizeFrom, titled } from "../draw/plot.js";
import { INK } from "../draw/theme.js";
import { requireEpochs } from "../epochs/trial-rows.js";
import {
  FIGURE,
  Figure,
  type FigureOptions,
  joinPanels,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_NOISE_COV, MNE_PROJ, MNE_TIME_UNIT } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import { evokedNote } from "./evoked-maps.js";
import {
  type ChannelColorOptions,
  channelPens,
  drawLines,
  type Line,
  type LineOptions,
  timeAxis,
  verticalRange,
} from "./line-plot.js";

export interface PlotEvokedOptions
  extends ChannelOptions,
    UnitOptions,
    LineOptions,
    ChannelColorOptions,
    Pick<TimeWindow, "tmin" | "tmax">,
    PanelOptions,
    FigureOptions {
  /** Whether to add the global field power, which for other types than EEG is the RMS. The default is false. */
  readonly gfp?: boolean;
}

const PLOT_EVOKED: Declared<PlotEvokedOptions> = {
  of: "plotEvoked",
  keys: {
    ...CHANNELS,
    ...UNITS,
    ...FIGURE,
    ylim: true,
    spatialColors: true,
    sphere: true,
    tmin: "nullable",
    tmax: "nullable",
    columns: true,
    gfp: true,
  },
  mne: {
    unit: { same: [true], use: "scalings" },
    xlim: { same: ["tight"], note: "Give tmin and tmax." },
    proj: MNE_PROJ,
    hline: { note: "No lines can be added." },
    titles: { use: "title" },
    zorder: { same: ["unsorted"] },
    noiseCov: MNE_NOISE_COV,
    timeUnit: MNE_TIME_UNIT,
    highlight: { note: "No spans can be shaded." },
  },
};

/** A butterfly plot: every channel's average over time, a panel per channel type. Epochs are averaged first. */
export async function plotEvoked(data: Evoked | Epochs, options: PlotEvokedOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_EVOKED);
  const { tmin, tmax, signal, onNotice, onProgress } = options;
  if (typeof options.gfp === "string") checkChoice<unknown>(options.gfp, [true, false], "gfp");
  const picks = pickChannels(expectValue(data, "evoked", "epochs").info, options);
  const part = data.crop({ tmin, tmax, onNotice });
  const evoked =
    part.type === "epochs"
      ? await requireEpochs(part).average({ picks, signal, onNotice, onProgress })
      : part.pick(picks);
  const { info, times: xs } = evoked;
  const rows = rowsOf((await evoked.getData({ signal, onNotice })).data, xs.length);
  const groups = groupByType(info, [...picks.keys()]);
  const size = sizeFrom(options, 480, groups.length > 1 ? 150 : 220);

  const panels = groups.map((group) => {
    const { factor, unit } = displayUnit(info.channels[group.indices[0]], options);
    const { pens, key } = channelPens(info, group, options);
    const lines: Line[] = pens.map((pen, i) => ({
      ...pen,
      xs,
      ys: Float64Array.from(rows[group.indices[i]], (y) => y * factor),
    }));
    const { name, combine } = combinerOf("gfp", group.type);
    const waves = lines.map(({ ys }) => ys);
    const field = options.gfp ? [{ name, xs, ys: combineRows(waves, combine), color: INK, weight: 2 }] : [];
    const all = [...lines, ...field];
    const yAxis = { domain: verticalRange(all, group.type, options), quantity: { name: "Amplitude", unit } };
    const plot = drawLines(all, size, timeAxis(all), yAxis);
    const fieldKey = legend(field.map((line) => ({ ...line, shape: "line" })));
    const automatic = `${group.name}, ${counted(lines.length, "channel")}`;
    const title = panelTitle(automatic, groups.length, options);
    const whole = beside(plot, key ? below(key, fieldKey, 4) : fieldKey, 8);
    return new Figure(
      titled(whole, size.width, title, title && evokedNote(evoked)),
      `Evoked response: ${automatic}`,
    );
  });
  return joinPanels(panels, options, 1);
}
