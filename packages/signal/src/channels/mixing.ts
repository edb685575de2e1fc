import type { DataSource, NdArray, Selection, TaskOptions } from "@epochal/core-spec";
import { fillingSource, readInto, withScratch } from "@epochal/core-spec/analysis";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { elementCount, indicesOf, selectAll, selectionLength, selectSource } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "../kernel/chunks.js";
import { RowKernel } from "../kernel/row-kernel.js";
import { rowsOf } from "../rows/rows.js";
import {
  combineRows,
  type MixingPlan,
  type MixingStep,
  type MixingTerm,
  planMixing,
} from "./mixing-steps.js";

export type { MixingTerm };

/** A stretch of all channels stays in the processor's cache while it goes through every step. */
const STRETCH = { values: 2 ** 15, leastSamples: 256 };
/** What is read at once of channels that are needed but not wanted. */
const READ_VALUES = 2 ** 20;

/** What each mixed source is made of, so that one on top of it can join its pass. */
const MIXTURES = new WeakMap<DataSource, { base: DataSource; steps: readonly MixingStep[] }>();

async function mixInPlace(array: NdArray, plan: MixingPlan, { signal }: TaskOptions): Promise<void> {
  const [channels, samples] = array.shape.slice(-2);
  const length = Math.min(samples, Math.max(STRETCH.leastSamples, fitting(STRETCH.values, channels)));
  if (plan.combinations.length === 0) return;
  const [all, kernel] = [rowsOf(array), await RowKernel.for(array, length)];
  for (const epoch of chunksOf(all.length, channels)) {
    for (const { start, stop } of chunksOf(samples, length)) {
      if (signal) await checkpoint(signal);
      const rows = all.slice(epoch.start, epoch.stop).map((row) => row.subarray(start, stop));
      if (kernel) kernel.combine(rows, plan.sums, plan.combinations);
      else combineRows(rows, plan);
    }
  }
}

/** One channel of the result may need all the others, so those are read a few epochs, or a stretch of time, at once. */
async function mixApart(
  source: DataSource,
  selection: Selection,
  target: NdArray,
  plan: MixingPlan,
  { onProgress, ...task }: TaskOptions,
): Promise<void> {
  const axis = selection.length - 2;
  const cut = axis === 0 ? 1 : 0;
  const needed = selectSource(source, selection.with(axis, plan.channels));
  const rowOf = indicesOf(selection[axis]).map((channel) => plan.channels.indexOf(channel));
  const targets = rowsOf(target);
  const total = needed.shape[cut];
  for (const part of chunksOf(total, fitting(READ_VALUES, elementCount(needed.shape) / total))) {
    await withScratch(needed.shape.with(cut, selectionLength(part)), async (block) => {
      await readInto(needed, selectAll(needed.shape).with(cut, part), block, task);
      await mixInPlace(block, plan, task);
      const rows = rowsOf(block);
      const [firstEpoch, firstSample] = cut === 0 ? [part.start, 0] : [0, part.start];
      for (let epoch = 0; epoch * plan.channels.length < rows.length; epoch++) {
        for (const [i, row] of rowOf.entries()) {
          const values = rows[epoch * plan.channels.length + row];
          targets[(firstEpoch + epoch) * rowOf.length + i].set(values, firstSample);
        }
      }
    });
    onProgress?.({ done: part.stop, total });
  }
}

/**
 * A lazy view of (epoch) x channel x time data less a few weighted sums of their channels. That is what a
 * reference, a projection and a compensation are, and it costs far less than a full matrix. The `cleared` channels
 * are first set to 0. Mixing a source that is mixed already adds a step to its pass over the data.
 */
export function mixedSource(
  source: DataSource,
  terms: readonly MixingTerm[],
  cleared: readonly number[] = [],
): DataSource {
  const { base, steps: earlier } = MIXTURES.get(source) ?? { base: source, steps: [] };
  const steps = [...earlier, { terms, cleared }];
  // Readers come back for the same channels again and again.
  let last: { key: string; plan: MixingPlan } | undefined;
  const mixed = fillingSource({ shape: source.shape }, async (selection, target, options) => {
    const wanted = indicesOf(selection[selection.length - 2]);
    const key = wanted.join();
    if (last?.key !== key) last = { key, plan: planMixing(steps, wanted) };
    const { plan } = last;
    if (plan.channels.join() !== key) return mixApart(base, selection, target, plan, options);
    await readInto(base, selection, target, options);
    await mixInPlace(target, plan, options);
  });
  MIXTURES.set(mixed, { base, steps });
  return mixed;
}
