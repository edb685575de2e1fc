import { type AnyTFR, type ChannelType, expectValue } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import {
  type CombineFunction,
  type Combiner,
  circularMean,
  combineRows,
  combinerOf,
} from "../channels/combine.js";
import {
  CHANNELS,
  type ChannelOptions,
  describeGroup,
  groupByChannel,
  groupByType,
  namesChannels,
  pickChannels,
} from "../channels/groups.js";
import type { Drawing } from "../draw/drawing.js";
import { type Size, sizeFrom, titled } from "../draw/plot.js";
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
import { takeFigureOptions } from "../figure/take-options.js";
import { drawTfrImage, scaleOfPlanes, TFR_IMAGE, type TfrImageOptions } from "./image.js";
import { flagsOf, takeMask } from "./mask.js";
import { type Planes, readPlanes } from "./planes.js";

/** How the TFRs of several channels become one. */
export type TfrCombine = "mean" | "rms" | CombineFunction;

export interface PlotTfrOptions extends TfrImageOptions, ChannelOptions, PanelOptions, FigureOptions {
  /**
   * How the channels of a type become one panel, after the baseline. Null gives a panel for each. The default
   * is null for channels picked by name, and otherwise `mean`.
   */
  readonly combine?: TfrCombine | null;
}

const PLOT_TFR: Declared<PlotTfrOptions> = {
  of: "plotTfr",
  keys: { ...TFR_IMAGE, ...CHANNELS, ...FIGURE, columns: true, combine: "nullable" },
  mne: MNE_COLORS,
};

export function expectTfr(value: unknown): AnyTFR {
  return expectValue(value, "average_tfr", "epochs_tfr", "raw_tfr");
}

/** The planes as one, with what is then true of its values. */
export function combinePlanes(planes: Planes, method: TfrCombine, type: ChannelType): [Planes, Combiner] {
  const combiner = combinerOf(method, type);
  const { decade, spread } = planes;
  const combined = (combine: CombineFunction): Planes => ({
    ...planes,
    values: [new Float32Array(combineRows(planes.values, combine))],
  });
  if (spread === "cyclic" && method === "mean") return [combined(circularMean), combiner];
  if (!combiner.positive) return [combined(combiner.combine), combiner];
  if (!decade) return [{ ...combined(combiner.combine), spread: "positive" }, combiner];
  // The RMS of decibels themselves would show -20 dB as 20, and depend on the unit.
  const ofLevels: CombineFunction = (levels) =>
    decade * Math.log10(combiner.combine(levels.map((level) => 10 ** (level / decade))));
  return [combined(ofLevels), combiner];
}

/**
 * Time-frequency images: a panel per channel type, or per named channel. It takes any TFR. Single trials are
 * averaged before the baseline, coefficients become power, and tapers are weighted as in multitaper power.
 */
export async function plotTfr(tfr: AnyTFR, options: PlotTfrOptions = {}): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_TFR);
  const { info } = expectTfr(tfr);
  const test = takeMask(tfr, options);
  const { combine = namesChannels(info, options.picks) ? null : "mean" } = options;
  const picked = pickChannels(info, options);
  const types = groupByType(info, picked);
  const count = (combine ? types : groupByChannel(info, picked)).length;
  const size = count > 3 ? sizeFrom(options, 280, 170) : sizeFrom(options, 440, 250);

  const panels = new Map<number, Figure>();
  let sharedNote = "";
  for (const group of types) {
    const each = await readPlanes(
      tfr,
      group.indices.map((index) => [index]),
      options,
      2 * size.width,
    );
    const [planes, combiner] = combine ? combinePlanes(each, combine, group.type) : [each];
    const scale = scaleOfPlanes(planes.values, planes, group.type, options);
    const facts = [planes.note, test?.note];
    // Small panels have no room to say it each.
    if (count > 3 && options.title !== "") sharedNote = noteUnder(group.name, facts);
    for (const [i, values] of planes.values.entries()) {
      const channels = (combiner ? group.indices : [group.indices[i]]).map(
        (index) => info.channels[index].name,
      );
      const name = combiner ? describeGroup(info, group, combiner.name) : channels[0];
      const title = panelTitle(name, count, options);
      const warning = missingIn(
        planes.missing.filter((one) => channels.includes(one)),
        options,
      );
      const note = noteUnder(title, count > 3 ? [] : facts, warning);
      const plane = { values, flags: flagsOf(values, planes, { test, channels }, options) };
      const draw = (size: Size): Drawing =>
        titled(drawTfrImage(plane, planes, scale, size, options).drawing, size.width, title, note);
      panels.set(
        group.indices[i],
        new Figure({ size, draw }, `${planes.quantity.name} by time and frequency: ${name}`),
      );
    }
  }
  return joinPanels(
    picked.flatMap((index) => panels.get(index) ?? []),
    options,
    undefined,
    sharedNote,
  );
}
