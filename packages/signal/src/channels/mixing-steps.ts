// From steps that mix channels to one list of operations on rows.
import type { FloatArray } from "@epochal/core-spec";
import type { Combination } from "../kernel/row-kernel.js";

/** Weights by channel index. A channel that is not listed takes no part, so its NaNs do not spread. */
type Weights = ReadonlyMap<number, number>;

/** A weighted sum of the channels in `from`, of which each channel in `to` loses its share. */
export interface MixingTerm {
  readonly from: Weights;
  /** Added to the sum. The default is 0. */
  readonly offset?: number;
  readonly to: Weights;
}

/** Terms that all see the same input, in which the `cleared` channels count as 0. */
export interface MixingStep {
  readonly terms: readonly MixingTerm[];
  readonly cleared: readonly number[];
}

export interface MixingPlan {
  /** The channels that must be read, in rising order. They are the first rows. */
  readonly channels: readonly number[];
  /** The rows after those, which hold the sums of one step. */
  readonly sums: number;
  readonly combinations: readonly Combination[];
}

/** What it takes to give the `wanted` channels after these steps. Terms that reach none of them are left out. */
export function planMixing(steps: readonly MixingStep[], wanted: readonly number[]): MixingPlan {
  const needed = new Set(wanted);
  const fromLast = steps.toReversed().map(({ terms, cleared }) => {
    const outputs = [...needed];
    const active = terms.filter(({ to }) => outputs.some((channel) => to.has(channel)));
    for (const { from } of active) for (const channel of from.keys()) needed.add(channel);
    return { outputs, active, cleared: cleared.filter((channel) => needed.has(channel)) };
  });
  const channels = [...needed].sort((a, b) => a - b);
  const rows = new Map(channels.map((channel, row) => [channel, row]));
  const rowOf = (channel: number): number => rows.get(channel) as number;
  const combinations = fromLast.reverse().flatMap(({ outputs, active, cleared }): Combination[] => [
    ...cleared.map((channel) => ({ target: rowOf(channel), constant: 0, rows: [], weights: [] })),
    ...active.map(({ from, offset = 0 }, k) => ({
      target: channels.length + k,
      constant: offset,
      rows: [...from.keys()].map(rowOf),
      weights: [...from.values()],
    })),
    ...outputs.flatMap((channel) => {
      const own = [...active.keys()].filter((k) => active[k].to.has(channel));
      const weights = own.map((k) => -(active[k].to.get(channel) as number));
      return own.length > 0
        ? { target: rowOf(channel), rows: own.map((k) => channels.length + k), weights }
        : [];
    }),
  ]);
  return { channels, sums: Math.max(...fromLast.map(({ active }) => active.length)), combinations };
}

/** What `RowKernel.combine` does, without the kernel. */
export function combineRows(given: readonly FloatArray[], { sums, combinations }: MixingPlan): void {
  const all = [...given, ...Array.from({ length: sums }, () => new Float64Array(given[0].length))];
  for (const { target, constant, rows, weights } of combinations) {
    const values = constant === undefined ? all[target] : all[target].fill(constant);
    for (const [k, weight] of weights.entries()) {
      const row = all[rows[k]];
      for (let i = 0; i < values.length; i++) values[i] += weight * row[i];
    }
  }
}
