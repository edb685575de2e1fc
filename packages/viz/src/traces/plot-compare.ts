import { type Epochs, type Evoked, expectValue, isValue, type TimeWindow } from "@epochal/core-spec";
import { describeCount } from "@epochal/core-spec/analysis";
import type { Declared } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { type Combiner, combineRows, mean, rowsOf } from "../channels/combine.js";
import { describeGroup } from "../channels/groups.js";
import { displayUnit, UNITS, type UnitOptions } from "../channels/units.js";
import { beside } from "../draw/drawing.js";
import { legend } from "../draw/legend.js";
import { sizeFrom, titled } from "../draw/plot.js";
import { CATEGORY_COUNT, categoryColor } from "../draw/theme.js";
import {
  combinedGroups,
  GROUPS,
  type GroupOptions,
  readTrialRows,
  requireEpochs,
} from "../epochs/trial-rows.js";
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
import { type ConfidenceOptions, describeBand, meanWithBand } from "./confidence.js";
import { drawLines, type Line, type LineOptions, timeAxis, verticalRange } from "./line-plot.js";

const DASHES = [undefined, "5 3", "1 3"];

/** One average; several, such as one per participant; or epochs. */
type Condition = Evoked | readonly Evoked[] | Epochs;

/** Conditions by name; averages, named by their comments; or epochs, split by the names of their events. */
export type Conditions = Readonly<Record<string, Condition>> | readonly Evoked[] | Evoked | Epochs;

export interface PlotCompareEvokedsOptions
  extends GroupOptions,
    UnitOptions,
    LineOptions,
    ConfidenceOptions,
    Pick<TimeWindow, "tmin" | "tmax">,
    PanelOptions,
    FigureOptions {
  /** CSS colours by the name of the condition. */
  readonly colors?: Readonly<Record<string, string>>;
  /** Whether negative is up. The default is false. */
  readonly invertY?: boolean;
}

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
  },
  mne: {
    cmap: { use: "colors" },
    linestyles: MNE_STYLE,
    styles: MNE_STYLE,
    vlines: { same: ["auto", [0]], note: "A line marks time zero." },
    truncateXaxis: { same: [false] },
    truncateYaxis: { same: [false] },
    showSensors: { same: [false], note: "plotSensors draws them." },
    legend: { same: [true] },
    splitLegend: { same: [false] },
    timeUnit: MNE_TIME_UNIT,
  },
};

function namedConditions(given: Conditions): [string, (Evoked | Epochs)[]][] {
  if (isValue(given, "epochs")) {
    const { events } = requireEpochs(given);
    const codes = [...new Set(events.items.map(({ code }) => code))].sort((a, b) => a - b);
    return codes.map((code) => [events.nameOf(code), [given.select((trial) => trial.code === code)]]);
  }
  const isList = Array.isArray(given) || typeof (given as { type?: unknown } | null)?.type === "string";
  const entries: [string, unknown][] = isList
    ? [given].flat().map((item, i) => [expectValue(item, "evoked").comment || `Condition ${i + 1}`, item])
    : Object.entries(given ?? {});
  const named = entries.map(([name, parts]): [string, (Evoked | Epochs)[]] => [
    name,
    Array.isArray(parts)
      ? parts.map((part) => expectValue(part, "evoked"))
      : [expectValue(parts, "evoked", "epochs")],
  ]);
  if (named.length === 0 || named.some(([, parts]) => parts.length === 0))
    throw badArgument("Give one or more conditions, each with an average or with epochs.");
  for (const [name, [first, ...rest]] of named) {
    if (
      rest.some(
        ({ tmin, tmax, nTimes }) =>
          !tmin.equals(first.tmin) || !tmax.equals(first.tmax) || nTimes !== first.nTimes,
      )
    )
      throw badArgument(`The averages of ${quote(name)} differ in their times. Crop or resample them alike.`);
  }
  return named;
}

/** The rows that a condition's line is the mean of. */
async function rowsOfCondition(
  parts: readonly (Evoked | Epochs)[],
  picks: readonly string[],
  combiner: Combiner,
  factor: number,
  options: FigureOptions,
): Promise<Float64Array[]> {
  const { signal, onNotice } = options;
  const rows: Float64Array[] = [];
  for (const part of parts) {
    // Only a mean commutes with averaging: the GFP of single epochs is mostly that of their noise.
    if (part.type === "epochs" && combiner.combine === mean)
      return readTrialRows(part, picks, combiner, factor, options);
    const evoked =
      part.type === "epochs" ? await requireEpochs(part).average({ picks, signal, onNotice }) : part;
    const scaled = new Float64Array((await evoked.getData({ picks, signal, onNotice })).data).map(
      (value) => value * factor,
    );
    rows.push(combineRows(rowsOf(scaled, evoked.nTimes), combiner.combine));
  }
  return rows;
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
  const { tmin, tmax, onNotice, colors = {} } = options;
  const named = namedConditions(conditions);
  const all = named.flatMap(([, parts]) => parts);
  const bads = all.flatMap(({ info }) => info.bads).filter((name) => all[0].info.indexOf(name) >= 0);
  const info = all[0].info.with({ bads });
  const groups = combinedGroups(info, options);
  const size = sizeFrom(options, 440, groups.length > 1 ? 150 : 220);

  const lineSets: Line[][] = [];
  for (const { indices, combiner } of groups) {
    const picks = indices.map((index) => info.channels[index].name);
    const { factor } = displayUnit(info.channels[indices[0]], options);
    const lines: Line[] = [];
    for (const [i, [name, whole]] of named.entries()) {
      const parts = whole.map((part) => part.crop({ tmin, tmax, onNotice }));
      const rows = await rowsOfCondition(parts, picks, combiner, factor, options);
      const [first] = parts;
      const count = describeCount(
        parts.length > 1 ? { nave: parts.length } : first.type === "epochs" ? { nave: first.length } : first,
      );
      const color = Object.hasOwn(colors, name) ? colors[name] : categoryColor(i);
      const dashes = DASHES[Math.floor(i / CATEGORY_COUNT) % DASHES.length];
      lines.push({
        ...meanWithBand(rows, options),
        // A legend has little room, and trials are what a reader expects.
        name: `${name} (${count.replace(/ trials?$/, "")})`,
        xs: parts[0].times,
        color,
        dashes,
        weight: 1.5,
      });
    }
    lineSets.push(lines);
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
    const plot = drawLines(lineSets[i], size, timeAxis(lineSets[i]), yAxis);
    const key = legend(lineSets[i].map((line) => ({ ...line, shape: "line" })));
    const name = describeGroup(info, group, group.combiner.name);
    const title = panelTitle(name, groups.length, options);
    const note =
      title && lineSets[i].some(({ limits }) => limits?.length) ? `mean and ${describeBand(options)}` : "";
    return new Figure(titled(beside(plot, key, 8), size.width, title, note), `Conditions compared: ${name}`);
  });
  return joinPanels(panels, options, 1);
}
