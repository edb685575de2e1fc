// The arithmetic of mixing, in place on the rows of an array.
import type { FloatArray } from "@epochal/core-spec";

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

/** Rows by their position in a block, each with its weight. */
interface Combination {
  readonly rows: number[];
  readonly weights: number[];
}

interface PlannedStep {
  readonly cleared: readonly number[];
  readonly sums: readonly (Combination & { offset: number })[];
  /** For each row that changes, what it gains of the sums. */
  readonly gains: readonly (Combination & { row: number })[];
}

export interface MixingPlan {
  /** The channels that must be read, in rising order. */
  readonly channels: readonly number[];
  readonly steps: readonly PlannedStep[];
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
  return {
    channels,
    steps: fromLast.reverse().map(({ outputs, active, cleared }) => ({
      cleared: cleared.map(rowOf),
      sums: active.map(({ from, offset = 0 }) => ({
        rows: [...from.keys()].map(rowOf),
        weights: [...from.values()],
        offset,
      })),
      gains: outputs.flatMap((channel) => {
        const own = [...active.keys()].filter((k) => active[k].to.has(channel));
        const weights = own.map((k) => -(active[k].to.get(channel) as number));
        return own.length > 0 ? { row: rowOf(channel), rows: own, weights } : [];
      }),
    })),
  };
}

/** Adds four rows at a time, so that the target is loaded and stored once for them. They are still added in order. */
function addRows(target: FloatArray, all: readonly FloatArray[], { rows, weights }: Combination): void {
  let k = 0;
  for (; k + 4 <= rows.length; k += 4) {
    const [a, b, c, d] = [all[rows[k]], all[rows[k + 1]], all[rows[k + 2]], all[rows[k + 3]]];
    addFour(target, a, b, c, d, weights, k);
  }
  for (; k < rows.length; k++) addScaled(target, all[rows[k]], weights[k]);
}

function addFour(
  target: FloatArray,
  a: FloatArray,
  b: FloatArray,
  c: FloatArray,
  d: FloatArray,
  weights: readonly number[],
  first: number,
): void {
  const wa = +weights[first];
  const wb = +weights[first + 1];
  const wc = +weights[first + 2];
  const wd = +weights[first + 3];
  for (let i = 0; i < target.length; i++)
    target[i] = target[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
}

function addScaled(target: FloatArray, row: FloatArray, weight: number): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * row[i];
}

/** Takes a stretch of each of the plan's channels through all its steps. `sums` has a spare row for each term of a step. */
export function mixRows(
  rows: readonly FloatArray[],
  { steps }: MixingPlan,
  sums: readonly FloatArray[],
): void {
  for (const step of steps) {
    for (const row of step.cleared) rows[row].fill(0);
    for (const [k, sum] of step.sums.entries()) addRows(sums[k].fill(sum.offset), rows, sum);
    for (const gain of step.gains) addRows(rows[gain.row], sums, gain);
  }
}
