import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { platform } from "#threads";
import { chunksOf } from "../chunks.js";
import type { Address } from "../generated/layouts.js";
import type { Program } from "../machine.js";
import { ProgramBuilder } from "../program.js";
import { Job, type KernelOptions, type Task, threadCount } from "../threads/job.js";
import type { Enhancement, PermutationDefinition, PointGrid } from "./definition.js";
import { blocksOf, packTiles, TILE } from "./tiles.js";

const [HIT_BYTES, NODE_BYTES, ROW_BYTES] = [12, 32, 8 * TILE];
/** The relabellings of a task share each read of the data, and the sums of its subsets. */
const MOST_IN_TASK = 64;
/** Room is kept for every point to pass the threshold in each of them. Little of it is ever touched. */
const TASK_HIT_BYTES = 2 ** 27;
/** Each thread has its own copy of the data. By default they take no more than this together. */
const COPIES_BYTES = 2 ** 31;

type Options = Omit<KernelOptions, "dtype">;

const PERMUTATION_MAXIMA: Declared<Options> = { of: "permutationMaxima", keys: { threads: true } };

function addClustering(
  builder: ProgramBuilder,
  { cells, size, plane, steps }: PointGrid,
  tfce: Enhancement | undefined,
): Address<"Clustering"> {
  const lists = steps.map((all) => (tfce ? all : all.filter((step) => step < 0)));
  const starts = [builder.integers(lists.flat().map((step) => 4 * step))];
  for (const [channel, list] of lists.entries()) starts.push(starts[channel] + 4 * list.length);
  const { start = 0, step = 0, weights = [], ePower = 0 } = tfce ?? {};
  const credits = new Float64Array(weights.length + 1);
  for (let level = 0; level < weights.length; level++) credits[level + 1] = credits[level] + weights[level];
  return builder.record("Clustering", {
    marks: builder.reserve(4 * size),
    cells: size,
    plane,
    steps: builder.integers(starts),
    nodes: builder.reserve(NODE_BYTES * cells.length),
    levels: weights.length,
    ladder: builder.numbers(Float64Array.of(start, step)),
    credits: builder.numbers(credits),
    extents: builder.numbers(new Float64Array(tfce ? cells.length + 1 : 0).map((_, n) => n ** ePower)),
    buckets: builder.reserve(4 * credits.length),
  });
}

function programOf(definition: PermutationDefinition, batch: number): Program {
  const { rows, statistic, sizes, df, tail, clusters } = definition;
  const { threshold = 0 } = clusters ?? {};
  const [least, tfce] = typeof threshold === "number" ? [threshold] : [threshold.start, threshold];
  const [points, blocks] = [rows[0].length, blocksOf(definition)];
  const score = statistic === "welch" ? "welch" : statistic === "fisher" ? "share" : "correlation";
  const [groups, factor] = score === "share" ? [sizes.length, df / (sizes.length - 1)] : [1, df];
  const limits = {
    correlation: least / Math.sqrt(df + least ** 2),
    welch: least,
    share: least / (factor + least),
  };
  const hitBytes = clusters ? HIT_BYTES * points : 0;
  const builder = new ProgramBuilder("float64");
  const record = builder.record("Relabelling", {
    score,
    twoTailed: tail === 0,
    observations: rows.length,
    groups,
    tiles: Math.ceil(points / TILE),
    data: builder.numbers(packTiles(definition)),
    cells: builder.integers(clusters?.grid.cells ?? []),
    constants: builder.numbers(Float64Array.of(limits[score], factor, ...sizes)),
    subsets: builder.reserve(2 * 16 * blocks * ROW_BYTES),
    choices: builder.reserve(4 * blocks * groups * batch),
    rows: builder.reserve(2 * ROW_BYTES),
    hits: builder.reserve(hitBytes * batch),
    hitBytes,
    ends: builder.reserve(4 * batch),
    clustering: clusters ? addClustering(builder, clusters.grid, tfce) : 0,
  });
  return builder.finish("relabel", record);
}

/**
 * The null distribution of a permutation test. For each relabelling it gives the largest mass of a cluster, TFCE
 * score or statistic in the tested direction, without its sign, or 0 if there is none. Progress counts relabellings.
 */
export async function permutationMaxima(
  definition: PermutationDefinition,
  options: Options = {},
): Promise<Float64Array> {
  options = takeOptions(options, PERMUTATION_MAXIMA);
  const { rows, count, clusters, labelsOf } = definition;
  const [n, points] = [rows.length, rows[0].length];
  const batch = Math.max(1, Math.min(MOST_IN_TASK, Math.floor(TASK_HIT_BYTES / (HIT_BYTES * points))));
  const maxima = new Float64Array(count);
  const tasks = chunksOf(count, batch).map(
    ({ start, stop }): Task => ({
      counts: [stop - start],
      inputLength: (stop - start) * n,
      outputLength: stop - start,
      units: stop - start,
      fill(input) {
        for (let index = start; index < stop; index++) input.set(labelsOf(index), (index - start) * n);
      },
      collect: (output) => maxima.set(output, start),
    }),
  );
  const cost = count * points * (n / 4 + (typeof clusters?.threshold === "object" ? 100 : 5));
  const fitting = Math.max(1, Math.floor(COPIES_BYTES / (8 * n * points)));
  const { threads = Math.min(fitting, threadCount(undefined, cost, platform.cores())) } = options;
  await new Job({ total: count, cost }, { ...options, threads }).run(programOf(definition, batch), tasks);
  return maxima;
}
