import type { FloatArray, Range } from "@epochal/core-spec";
import { selectionLength } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "./chunks.js";
import { ProgramBuilder } from "./program.js";
import { Job, type KernelOptions, type Task } from "./threads/job.js";

/** The weights of a task stay in the second cache while they serve each of its rows. */
const TASK_WEIGHTS = 2 ** 15;
const TASK_ROWS = 32;
/** The rows that the kernel takes at once. */
const GROUP = 4;

/** Output k is the sum of `weightsOf(k)[i]` times sample `startOf(k) + i`. */
export interface Weighing {
  readonly taps: number;
  /** Outputs this far apart have the same weights. */
  readonly period: number;
  /** It never falls as the output rises. */
  startOf(output: number): number;
  weightsOf(output: number): Float64Array;
}

/** Fills each of `targets`, which are of one length, with the weighted sums of its row. */
export async function weighRows(
  rows: readonly FloatArray[],
  targets: readonly FloatArray[],
  { taps, period, startOf, weightsOf }: Weighing,
  options: Omit<KernelOptions, "dtype">,
): Promise<void> {
  // Tasks are filled in order, so one plan at a time serves all the rows.
  let plan: { outputs: Range; starts: Float64Array; weights: Float64Array } | undefined;
  const planOf = (outputs: Range): NonNullable<typeof plan> => {
    if (plan?.outputs === outputs) return plan;
    const first = startOf(outputs.start);
    const starts = new Float64Array(selectionLength(outputs)).map(
      (_, k) => startOf(outputs.start + k) - first,
    );
    const weights = new Float64Array(Math.min(period, starts.length) * taps);
    for (let k = 0; k * taps < weights.length; k++) weights.set(weightsOf(outputs.start + k), k * taps);
    plan = { outputs, starts, weights };
    return plan;
  };
  const taskFor = (outputs: Range, some: Range): Task => {
    const count = selectionLength(outputs);
    const first = startOf(outputs.start);
    const span = startOf(outputs.stop - 1) + taps - first;
    const groups = Math.ceil(selectionLength(some) / GROUP);
    const weightsAt = count + groups * GROUP * span;
    return {
      counts: [groups, count, span],
      inputLength: weightsAt + Math.min(period, count) * taps,
      outputLength: groups * GROUP * count,
      units: count * selectionLength(some),
      fill(input) {
        const { starts, weights } = planOf(outputs);
        input.set(starts);
        for (const [i, row] of rows.slice(some.start, some.stop).entries())
          input.set(row.subarray(first, first + span), count + i * span);
        input.fill(0, count + selectionLength(some) * span, weightsAt);
        input.set(weights, weightsAt);
      },
      collect(sums) {
        for (const [i, target] of targets.slice(some.start, some.stop).entries())
          target.set(sums.subarray(i * count, (i + 1) * count), outputs.start);
      },
    };
  };
  const length = targets[0]?.length ?? 0;
  const tasks = chunksOf(length, fitting(TASK_WEIGHTS, taps)).flatMap((outputs) =>
    chunksOf(rows.length, TASK_ROWS).map((some) => taskFor(outputs, some)),
  );
  const builder = new ProgramBuilder("float64");
  const program = builder.finish(
    "weighRuns",
    builder.record("Weighing", { taps, period: Math.min(period, length) }),
  );
  const total = rows.length * length;
  await new Job({ total, cost: (total * taps) / 2 }, options).run(program, tasks);
}
