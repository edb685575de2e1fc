// From the statistic to p-values that allow for the number of points. All arrays here hold the tested points only.
import type { ClusterInit, TestSettings } from "@epochal/core-spec";
import { badArgument, firstIndexWhere } from "@epochal/core-spec/plugin";
import { type PermutationDefinition, type PointGrid, permutationMaxima } from "@epochal/signal/kernel";
import { type Design, distributionOf, flipsSigns, strengthOf } from "./design.js";
import { fdrPValues } from "./fdr.js";
import { clusterFinder } from "./grid.js";
import type { Options, Plan } from "./options.js";
import { relabellingsOf } from "./relabellings.js";
import type { Rows } from "./statistic.js";
import { enhancementOf, tfceScores } from "./tfce.js";

/** A relabelling whose result is this close to the observed one equals it, but for rounding. */
const TIE = 1e-9;
/** The default threshold is the statistic with this p-value, whatever the level of the test. */
const THRESHOLD_P = 0.05;

export interface Test {
  readonly design: Design;
  readonly plan: Plan;
  readonly groups: readonly Rows[];
  readonly statistic: Float64Array;
  readonly welchDf: Float64Array | null;
  readonly grid: PointGrid;
}

export interface Corrected extends Pick<TestSettings, "threshold" | "nPermutations" | "exact" | "smallestP"> {
  readonly clusters: readonly ClusterInit[];
  readonly pValues: Float64Array | null;
  readonly nullDistribution: Float64Array;
}

type Permuted = Omit<Corrected, "threshold" | "clusters" | "pValues"> & { pOf(value: number): number };

/** The null distribution of the largest of some values, which are given as they were observed. */
async function permute(
  { design, plan, groups }: Test,
  observed: ArrayLike<number>,
  clusters: PermutationDefinition["clusters"],
  options: Options,
): Promise<Permuted> {
  const sizes = groups.map(({ length }) => length);
  const { count, exact, smallestP, labelsOf } = relabellingsOf(design, sizes, plan.nPermutations, plan.seed);
  if (options.nPermutations === "all" && !exact)
    throw badArgument(
      `There are more than ${count} relabellings, which is the limit. Give a number.`,
      "nPermutations",
    );
  const between = ({ t: "student", welch: "welch", f: "fisher" } as const)[design.statistic];
  const { threads, signal, onProgress, onNotice } = options;
  const others = await permutationMaxima(
    {
      ...{ rows: groups.flat(), sizes, statistic: flipsSigns(design) ? "signs" : between, clusters },
      ...{ df: design.df[design.df.length - 1], tail: design.tail },
      ...{ count: count - 1, labelsOf: (index) => labelsOf(index + 1) },
    },
    { threads, signal, onProgress, onNotice },
  );
  const nullDistribution = new Float64Array(count);
  nullDistribution[0] = Array.from(observed).reduce((a, b) => Math.max(a, b), 0);
  nullDistribution.set(others, 1);
  const sorted = nullDistribution.toSorted();
  const pOf = (value: number): number =>
    Math.max(smallestP, (count - firstIndexWhere(count, (i) => sorted[i] >= value * (1 - TIE))) / count);
  return { nPermutations: count, exact, smallestP, nullDistribution, pOf };
}

/**
 * The clusters and their p-values. Where each point has a p-value, a cluster joins the points that reach the test's
 * level, or the least p-value that can be reached.
 */
export async function correct(test: Test, options: Options): Promise<Corrected> {
  const { design, plan, statistic, grid } = test;
  const strength = statistic.map((value) => strengthOf(value, design));
  const findClusters = clusterFinder(grid, statistic);
  function clustersWhere(isIn: (point: number) => boolean): Omit<ClusterInit, "p">[] {
    const members: number[] = [];
    for (let point = 0; point < statistic.length; point++) if (isIn(point)) members.push(point);
    return findClusters(members).map((points) => ({
      points: points.sort((a, b) => a - b),
      mass: points.reduce((sum, point) => sum + statistic[point], 0),
    }));
  }

  if (plan.correction === "cluster") {
    const threshold =
      plan.threshold ?? distributionOf(design).critical(THRESHOLD_P / (design.tail === 0 ? 2 : 1));
    const found = clustersWhere((point) => strength[point] > threshold);
    const masses = found.map(({ mass }) => Math.abs(mass));
    const { pOf, ...permuted } = await permute(test, masses, { grid, threshold }, options);
    const clusters = found.map((cluster, i) => ({ ...cluster, p: pOf(masses[i]) }));
    return { ...permuted, threshold, clusters, pValues: null };
  }

  const byPoint = (pValues: Float64Array, permuted: Omit<Permuted, "pOf">): Corrected => {
    const level = Math.max(plan.alpha, permuted.smallestP);
    const clusters = clustersWhere((point) => pValues[point] <= level).map((cluster) => ({
      ...cluster,
      p: cluster.points.reduce((least, point) => Math.min(least, pValues[point]), 1),
    }));
    return { ...permuted, threshold: null, clusters, pValues };
  };
  if (plan.correction === "fdr") {
    const none = { nPermutations: 0, exact: false, smallestP: 0, nullDistribution: new Float64Array() };
    return byPoint(fdrPValues(strength, test.welchDf, design), none);
  }
  const threshold = plan.tfce && enhancementOf(plan.tfce);
  const scores = threshold ? tfceScores(strength, threshold, findClusters) : strength;
  const { pOf, ...permuted } = await permute(
    test,
    scores,
    threshold ? { grid, threshold } : undefined,
    options,
  );
  return byPoint(scores.map(pOf), permuted);
}
