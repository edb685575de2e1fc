import {
  Comparison,
  type ComparisonInit,
  type Info,
  type MapAxis,
  type Neighbours,
} from "@epochal/core-spec";
import { takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, checkChoice, firstIndexWhere } from "@epochal/core-spec/plugin";
import type { Alignable } from "@epochal/signal";
import { findNeighbours } from "../neighbours/find.js";
import { neighboursAmong } from "../neighbours/given.js";
import { alignedInputs, labelsOf, type Observations, toConditions } from "./conditions.js";
import { correct } from "./corrections.js";
import { type Design, designOf } from "./design.js";
import { gridOf } from "./grid.js";
import { COMPARE_CONDITIONS, type CompareConditionsOptions, type Options, planOf } from "./options.js";
import { readRows } from "./reading.js";
import { noteRepeats } from "./repeats.js";
import { observe } from "./statistic.js";
import { edgeZones, flatChannels, testedPoints } from "./untested.js";
import { describeFloor } from "./wording.js";

type Kind = Required<Pick<ComparisonInit, "freqs" | "times" | "output" | "baselineMode">>;

function kindOf(input: Alignable): Kind {
  if (input.type === "spectrum")
    return {
      freqs: input.freqs,
      times: null,
      output: input.normalization === "full" ? "density" : "power",
      baselineMode: null,
    };
  const timed = { times: input.times, baselineMode: input.baseline?.mode ?? null };
  if (!("freqs" in input)) return { ...timed, freqs: null, output: "signal" };
  return { ...timed, freqs: input.freqs, output: input.output as Kind["output"] };
}

function clusterAxesOf(input: Alignable, { clusterAxes, neighbours }: Options): MapAxis[] {
  const all = input.axes.filter((axis) => axis !== "epoch") as MapAxis[];
  const wanted = [clusterAxes ?? all].flat().map((axis) => checkChoice(axis, all, "clusterAxes"));
  if (neighbours && !wanted.includes("channel"))
    throw badArgument("Neighbours have no use when clusters do not join channels.", "neighbours");
  return all.filter((axis) => wanted.includes(axis));
}

function neighboursOf(info: Info, tested: readonly string[], options: Options): Neighbours {
  const { neighbours, correction, onNotice } = options;
  if (neighbours) return neighboursAmong(neighbours, tested, options);
  // These p-values do not depend on the neighbours.
  const isMoot = correction === "max" || correction === "fdr";
  return findNeighbours(info, { picks: tested, onNotice: isMoot ? () => {} : onNotice });
}

/** Why 0 is not the level of these values when nothing happens, if it is not. */
function biasOf(
  { output, baselineMode }: Kind,
  { observations }: Design,
  mean: Float64Array,
): string | undefined {
  if (output === "signal" || baselineMode === "mean") return undefined;
  if (baselineMode && observations === "trials")
    return "Each trial was divided by its own baseline, which shifts it";
  const isPositive = (baselineMode ?? "ratio") === "ratio" && !mean.some((value) => value < 0);
  return isPositive ? "These values are positive by their nature" : undefined;
}

/**
 * Tests at every channel, frequency and time whether conditions differ, and allows for the number of points. By default
 * it is a cluster-based permutation test. Each condition is single trials, or a list with an average for each subject.
 * One condition is tested against 0, two as the first less the second, and more by F. Channels are matched by name.
 */
export async function compareConditions(
  conditions: readonly Observations[],
  options: CompareConditionsOptions = {},
): Promise<Comparison> {
  const taken = takeOptions(options, COMPARE_CONDITIONS);
  const plan = planOf(taken);
  const given = toConditions(conditions, taken);
  const design = designOf(given, taken);
  const inputs = alignedInputs(given, taken);
  const [{ info, chNames }, kind] = [inputs[0], kindOf(inputs[0])];
  const clusterAxes = clusterAxesOf(inputs[0], taken);
  const edges = edgeZones(inputs, taken);

  const rows = await readRows(inputs, taken);
  const labels = labelsOf(given, taken);
  noteRepeats(given, rows, labels, taken);
  const flat = flatChannels(rows, chNames, labels, taken);
  const observed = observe(
    given.map(({ values }) => rows.splice(0, values.length).flat()),
    design,
  );
  const bias = design.design === "one_sample" && biasOf(kind, design, observed.means[0]);
  if (bias)
    taken.onNotice({
      code: "biased-test",
      message: `${bias}, so they differ from 0 even without an effect.`,
    });
  const points = testedPoints(observed, chNames, { flat, edges }, taken);
  const layout = { chNames, nFreqs: kind.freqs?.length ?? 1, nTimes: kind.times?.length ?? 1 };
  const plane = layout.nFreqs * layout.nTimes;
  const startsIn = (channel: number): boolean =>
    points[firstIndexWhere(points.length, (i) => points[i] >= channel * plane)] < (channel + 1) * plane;
  const reached = new Set([...chNames.keys()].filter(startsIn));
  const tested = chNames.filter((_, channel) => reached.has(channel));
  const neighbours = clusterAxes.includes("channel") ? neighboursOf(info, tested, taken) : {};

  const size = observed.statistic.length;
  const gather = (map: Float64Array): Float64Array => {
    if (points.length === size) return map;
    const some = new Float64Array(points.length);
    for (let i = 0; i < some.length; i++) some[i] = map[points[i]];
    return some;
  };
  const { clusters, pValues, nullDistribution, ...done } = await correct(
    {
      ...{ design, plan, grid: gridOf(points, layout, clusterAxes, neighbours) },
      groups: observed.groups.map((group) => group.map(gather)),
      statistic: gather(observed.statistic),
      welchDf: observed.welchDf && gather(observed.welchDf),
    },
    taken,
  );
  const pMap = new Float64Array(size).fill(Number.NaN);
  for (const [i, p] of pValues?.entries() ?? []) pMap[points[i]] = p;

  const settings = { ...design, ...plan, ...done, clusterAxes, neighbours, edgesLeftOut: edges !== null };
  if (settings.smallestP > settings.alpha) {
    taken.onNotice({
      code: "few-relabellings",
      message: `With ${settings.nPermutations} relabellings, ${describeFloor(settings)}, so nothing can reach the level of ${settings.alpha}.`,
      facts: { count: settings.nPermutations, smallestP: settings.smallestP },
    });
  }
  return new Comparison({
    ...kind,
    settings,
    clusters: clusters.map((cluster) => ({ ...cluster, points: cluster.points.map((i) => points[i]) })),
    // A result is passed around, and is about no one person.
    info: info.with({
      bads: chNames.filter((_, channel) => !reached.has(channel)),
      subject: null,
      measDate: null,
    }),
    conditions: given.map(({ name, count }, i) => ({ name, count, mean: observed.means[i] })),
    statistic: observed.statistic,
    effectSize: observed.effectSize,
    pValues: pValues && pMap,
    nullDistribution,
  });
}
