// From a test's maps to the numbers that are drawn.
import type { Cluster, Comparison, PointMap } from "@epochal/core-spec";
import { badArgument, checkChoice } from "@epochal/core-spec/plugin";
import type { ChannelGroup } from "../channels/groups.js";
import { displayUnit, squared, type UnitOptions } from "../channels/units.js";
import type { Spread } from "../draw/colors.js";
import type { Quantity } from "../draw/numbers.js";

export type Shown = "difference" | "statistic" | "effectSize";

/** One of a test's maps, for the channels of one type. */
export interface ShownMap {
  /** For each channel of the test. NaN where there is no value. */
  readonly rows: readonly Float32Array[];
  readonly quantity: Quantity;
  readonly spread: Spread;
  /** Whether it is power or amplitude in the channels' own units. */
  readonly isPower?: boolean;
}

/** The clusters that a figure outlines. */
export interface Outlined {
  readonly clusters: readonly Cluster[];
  /** False when none reaches the level, and the largest are shown all the same. */
  readonly reachLevel: boolean;
}

const NAMES = { signal: "Amplitude", power: "Power", density: "Power", amplitude: "Amplitude", itc: "ITC" };

function rowsOf({ info }: Comparison, map: PointMap, factor = 1): Float32Array[] {
  const length = map.length / info.channels.length;
  const all = Float32Array.from(map, (value) => (value === null ? Number.NaN : value * factor));
  return info.channels.map((_, channel) => all.subarray(channel * length, (channel + 1) * length));
}

function unitOf(
  comparison: Comparison,
  { indices }: ChannelGroup,
  options: UnitOptions,
): { factor: number; unit: string } {
  const { info, output, baselineMode } = comparison;
  const { factor, unit } = displayUnit(info.channels[indices[0]], options);
  if (output === "itc") return { factor: 1, unit: "" };
  if (baselineMode && baselineMode !== "mean") {
    const units = {
      ratio: "ratio",
      logratio: "log₁₀ ratio",
      percent: "relative change",
      zscore: "z",
      zlogratio: "z",
    };
    return { factor: 1, unit: units[baselineMode] };
  }
  if (output === "signal" || output === "amplitude") return { factor, unit };
  return { factor: factor ** 2, unit: squared(unit) + (output === "density" ? "/Hz" : "") };
}

/** Each condition's mean. */
export function shownMeans(comparison: Comparison, group: ChannelGroup, options: UnitOptions): ShownMap[] {
  const { factor, unit } = unitOf(comparison, group, options);
  const quantity = { name: NAMES[comparison.output], unit };
  return comparison.conditions.map(({ mean }) => ({
    rows: rowsOf(comparison, mean, factor),
    quantity,
    spread: "level",
  }));
}

export function shownMap(
  comparison: Comparison,
  group: ChannelGroup,
  options: UnitOptions & { show?: Shown },
): ShownMap {
  const { conditions, statistic, effectSize, settings } = comparison;
  const { show = conditions.length > 2 ? "statistic" : "difference" } = options;
  const isF = settings.statistic === "f";
  if (checkChoice(show, ["difference", "statistic", "effectSize"], "show") !== "difference") {
    const name = show === "statistic" ? (isF ? "F" : "t") : isF ? "Partial η²" : "Cohen's d";
    const rows = rowsOf(comparison, show === "statistic" ? statistic : effectSize);
    return { rows, quantity: { name, unit: "" }, spread: isF ? "positive" : "signed" };
  }
  if (conditions.length > 2) throw badArgument("More than two conditions have no one difference.", "show");
  const [first, second] = conditions;
  const { factor, unit } = unitOf(comparison, group, options);
  const difference = statistic.map((value, i) =>
    value === null ? null : (first.mean[i] ?? 0) - (second?.mean[i] ?? 0),
  );
  const name = second ? "Difference" : NAMES[comparison.output];
  const isPower =
    !["signal", "itc"].includes(comparison.output) && (comparison.baselineMode ?? "mean") === "mean";
  return {
    rows: rowsOf(comparison, difference, factor),
    quantity: { name, unit },
    spread: "signed",
    isPower,
  };
}

/** The mean of some rows, of the values that there are. */
export function meanRow(rows: readonly Float32Array[], channels: readonly number[]): Float32Array {
  return rows[0].map((_, i) => finiteMean(channels.map((channel) => rows[channel][i])));
}

export function finiteMean(values: readonly number[]): number {
  const finite = values.filter(Number.isFinite);
  return finite.reduce((a, b) => a + b, 0) / finite.length;
}
