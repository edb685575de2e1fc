// Every channel of a type as a line, on one pair of axes.
import type { Epochs, Evoked, TaskOptions, TimeWindow } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import { combineRows, combinerOf, rowsOf } from "../channels/combine.js";
import { CHANNELS, type ChannelGroup, type ChannelOptions, pickChannels } from "../channels/groups.js";
import { displayUnit, UNITS, type UnitOptions } from "../channels/units.js";
import type { Drawing } from "../draw/drawing.js";
import { makePlot, type Plot, type Size } from "../draw/plot.js";
import { INK } from "../draw/theme.js";
import { requireEpochs } from "../epochs/trial-rows.js";
import { missingIn, withGaps } from "../figure/captions.js";
import { MNE_NOISE_COV, MNE_PROJ, MNE_TIME_UNIT } from "../figure/mne-options.js";
import type { HighlightOptions } from "../marks/highlight.js";
import { MASK, type Mask, type MaskOptions } from "../marks/mask.js";
import { type ChannelColorOptions, channelPens, withKeys } from "./channel-pens.js";
import { drawLines, type Line, type LineOptions, timeAxis, verticalRange } from "./line-plot.js";

export interface ButterflyOptions
  extends ChannelOptions,
    UnitOptions,
    LineOptions,
    ChannelColorOptions,
    MaskOptions,
    HighlightOptions,
    Pick<TimeWindow, "tmin" | "tmax">,
    TaskOptions {
  /** Whether to add the global field power, which for other types than EEG is the RMS. The default is false. */
  readonly gfp?: boolean;
}

export const BUTTERFLY: Keys<ButterflyOptions> = {
  ...CHANNELS,
  ...UNITS,
  ...MASK,
  highlight: true,
  ylim: true,
  spatialColors: true,
  sphere: true,
  tmin: "nullable",
  tmax: "nullable",
  gfp: true,
};

export const MNE_BUTTERFLY = {
  unit: { same: [true], use: "scalings" },
  xlim: { same: ["tight"], note: "Give tmin and tmax." },
  proj: MNE_PROJ,
  hline: { note: "No lines can be added." },
  titles: { use: "title" },
  zorder: { same: ["unsorted"] },
  noiseCov: MNE_NOISE_COV,
  timeUnit: MNE_TIME_UNIT,
} as const;

/** The average of the picked channels over the times that are shown, in memory. */
export async function shownAverage(data: Evoked | Epochs, options: ButterflyOptions): Promise<Evoked> {
  const { tmin, tmax, signal, onNotice, onProgress } = options;
  if (typeof options.gfp === "string") checkChoice<unknown>(options.gfp, [true, false], "gfp");
  const picks = pickChannels(data.info, options);
  const part = data.crop({ tmin, tmax, onNotice });
  return part.type === "epochs"
    ? requireEpochs(part).average({ picks, signal, onNotice, onProgress })
    : part.pick(picks).load({ signal, onNotice });
}

interface Butterfly {
  readonly warning: string;
  draw(size: Size): { drawing: Drawing; plot: Plot };
}

export async function butterflyOf(
  evoked: Evoked,
  group: ChannelGroup,
  mask: Mask | undefined,
  options: ButterflyOptions,
): Promise<Butterfly> {
  const { info, times: xs } = evoked;
  const rows = rowsOf((await evoked.getData({ picks: group.indices })).data, xs.length);
  const { factor, unit } = displayUnit(info.channels[group.indices[0]], options);
  const { pens, ...keys } = channelPens(info, group, options);
  const names = pens.map(({ name }) => name);
  const lines: Line[] = pens.map((pen, i) => ({
    ...pen,
    xs,
    ys: Float64Array.from(rows[i], (y) => y * factor),
    flags: mask?.marks([pen.name], { times: xs }),
  }));
  const { name, combine } = combinerOf("gfp", group.type);
  const waves = lines.map(({ ys }) => ys);
  const field = options.gfp ? [{ name, xs, ys: combineRows(waves, combine), color: INK, weight: 2 }] : [];
  const all = [...lines, ...field];
  const yAxis = { domain: verticalRange(all, group.type, options), quantity: { name: "Amplitude", unit } };
  const marks = {
    highlight: options.highlight,
    marked: mask && { xs, flags: mask.marks(names, { times: xs }) },
  };
  return {
    warning: missingIn(withGaps(names, waves), options),
    draw(size) {
      const plot = makePlot(size, timeAxis(all), yAxis);
      return {
        plot,
        drawing: withKeys(drawLines(all, plot, marks), size, [...keys.named, ...field], keys.head),
      };
    },
  };
}
