import type { Epochs, Evoked, TimeWindow } from "@epochal/core-spec";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { type Combiner, combineRows, mean, rowsOf } from "../channels/combine.js";
import { describeGroup } from "../channels/groups.js";
import { displayUnit, UNITS, type UnitOptions } from "../channels/units.js";
import type { Drawing } from "../draw/drawing.js";
import { makePlot, type Size, sizeFrom, titled } from "../draw/plot.js";
import {
  combinedGroups,
  GROUPS,
  type GroupOptions,
  readTrialRows,
  requireEpochs,
  type TrialRows,
} from "../epochs/trial-rows.js";
import { missingIn, noteUnder, withGaps } from "../figure/captions.js";
import {
  FIGURE,
  Figure,
  type FigureOptions,
  joinPanels,
  type PanelOptions,
  panelTitle,
} from "../figure/figure.js";
import { MNE_STYLE, MNE_TIME_UNIT } from "../figure/mne-options.js";
import { takeFigureOptions } from "../figure/take-options.js";
import type { HighlightOptions } from "../marks/highlight.js";
import { MASK, type MaskOptions, maskOf } from "../marks/mask.js";
import { groupHead, withKeys } from "./channel-pens.js";
import { type ConditionOptions, type Conditions, namedConditions, penOf, sharedInfo } from "./conditions.js";
import { type ConfidenceOptions, describeBand, meanWithBand } from "./confidence.js";
import {
  drawLines,
  type Line,
  type LineOptions,
  rulesOf,
  type TraceOptions,
  timeAxis,
  verticalRange,
} from "./line-plot.js";

export interface PlotCompareEvokedsOptions
  extends GroupOptions,
    UnitOptions,
    LineOptions,
    ConfidenceOptions,
    ConditionOptions,
    TraceOptions,
    MaskOptions,
    HighlightOptions,
    Pick<TimeWindow, "tmin" | "tmax">,
    PanelOptions,
    FigureOptions {}

const PLOT_COMPARE_EVOKEDS: Declared<PlotCompareEvokedsOptions> = {
  of: "plotCompareEvokeds",
  keys: {
    ...GROUPS,
    ...UNITS,
    ...FIGURE,
    ylim: true,
    ci: "nullable",
    tmin: "nullable",
    tmax: "nullable",
    columns: true,
    colors: true,
    invertY: true,
    vlines: true,
    showSensors: true,
    highlight: true,
    ...MASK,
  },
  mne: {
    cmap: { use: "colors" },
    linestyles: MNE_STYLE,
    styles: MNE_STYLE,
    truncateXaxis: { same: [false] },
    truncateYaxis: { same: [false] },
    legend: { same: [true] },
    splitLegend: { same: [false] },
    timeUnit: MNE_TIME_UNIT,
  },
};

/** The rows that a condition's line is the mean of, and the channels that lack values. */
async function rowsOfCondition(
  parts: readonly (Evoked | Epochs)[],
  picks: readonly string[],
  combiner: Combiner,
  factor: number,
  options: FigureOptions,
): Promise<TrialRows> {
  const { signal, onNotice } = options;
  const [rows, missing]: [Float64Array[], string[]] = [[], []];
  for (const part of parts) {
    // Only a mean commutes with averaging: the GFP of single epochs is mostly that of their noise.
    if (part.type === "epochs" && combiner.combine === mean)
      return readTrialRows(part, picks, combiner, factor, options);
    const evoked =
      part.type === "epochs" ? await requireEpochs(part).average({ picks, signal, onNotice }) : part;
    const scaled = new Float64Array((await evoked.getData({ picks, signal, onNotice })).data).map(
      (value) => value * factor,
    );
    const channels = rowsOf(scaled, evoked.nTimes);
    rows.push(combineRows(channels, combiner.combine));
    missing.push(...withGaps(picks, channels));
  }
  return { rows, missing };
}

/**
 * A line for each condition, in a panel per group, channel type or named channel. A condition of several
 * averages has a confidence band across them; so has one of epochs, for a single channel or a mean of channels.
 */
export async function plotCompareEvokeds(
  conditions: Conditions,
  options: PlotCompareEvokedsOptions = {},
): Promise<Figure> {
  options = takeFigureOptions(options, PLOT_COMPARE_EVOKEDS);
  const { tmin, tmax, onNotice, highlight } = options;
  const named = namedConditions(conditions);
  const info = sharedInfo(named);
  const mask = maskOf(named[0].parts[0], options);
  const groups = combinedGroups(info, options);
  const size = sizeFrom(options, 440, groups.length > 1 ? 150 : 220);

  const [lineSets, warnings]: [Line[][], string[]] = [[], []];
  for (const { indices, combiner } of groups) {
    const picks = indices.map((index) => info.channels[index].name);
    const { factor } = displayUnit(info.channels[indices[0]], options);
    const [lines, lacking]: [Line[], string[]] = [[], []];
    for (const [i, condition] of named.entries()) {
      const parts = condition.parts.map((part) => part.crop({ tmin, tmax, onNotice }));
      const { rows, missing } = await rowsOfCondition(parts, picks, combiner, factor, options);
      lines.push({
        ...meanWithBand(rows, options),
        ...penOf(condition, i, options),
        xs: parts[0].times,
        weight: 1.5,
      });
      lacking.push(...missing);
    }
    lineSets.push(lines);
    warnings.push(missingIn(lacking, options));
  }

  const unitOf = (i: number): string => displayUnit(info.channels[groups[i].indices[0]], options).unit;
  const panels = groups.map((group, i) => {
    const peers = lineSets.filter(
      (_, other) => groups[other].type === group.type && unitOf(other) === unitOf(i),
    );
    const [low, high] = verticalRange(peers.flat(), group.type, options, group.combiner.positive);
    const yAxis = {
      domain: options.invertY ? ([high, low] as const) : ([low, high] as const),
      quantity: { name: "Amplitude", unit: unitOf(i) },
    };
    const lines = lineSets[i];
    const [{ xs }, channels] = [lines[0], group.indices.map((index) => info.channels[index].name)];
    const marks = {
      highlight,
      rules: rulesOf(options),
      marked: mask && { xs, flags: mask.marks(channels, { times: xs }) },
    };
    const head = options.showSensors ? groupHead(info, group, options) : undefined;
    const name = describeGroup(info, group, group.combiner.name);
    const title = panelTitle(name, groups.length, options);
    const band = lines.some(({ limits }) => limits?.length) ? `mean and ${describeBand(options)}` : "";
    const note = noteUnder(title, [band, mask?.note], warnings[i]);
    const draw = (size: Size): Drawing => {
      const plot = drawLines(lines, makePlot(size, timeAxis(lines), yAxis), marks);
      return titled(withKeys(plot, size, lines, head), size.width, title, note);
    };
    return new Figure({ size, draw }, `Conditions compared: ${name}`);
  });
  return joinPanels(panels, options, 1);
}
