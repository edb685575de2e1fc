import { type Raw, readBlocks, type TaskOptions } from "@epochal/core-spec";

/** A change in a trigger channel's value. `index` counts from the recording's first sample. */
export interface Step {
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

/**
 * The changes of each named channel, read in one pass. Values are rounded, as calibration leaves a stored 22
 * a hair off, and NaN is 0. The value before the first sample counts as 0.
 */
export async function readSteps(
  raw: Raw,
  channels: readonly number[],
  options: TaskOptions,
): Promise<Step[][]> {
  const steps = channels.map((): Step[] => []);
  for await (const { ranges, array } of readBlocks(raw.pick(channels).source, { ...options, axes: [1] })) {
    const length = array.shape[1];
    for (const [row, found] of steps.entries()) {
      let from = found.at(-1)?.to ?? 0;
      for (let i = 0; i < length; i++) {
        const value = array.data[row * length + i];
        if (value === from) continue;
        const to = (Number.isFinite(value) && Math.round(value)) || 0;
        if (to !== from) found.push({ index: ranges[1].start + i, from, to });
        from = to;
      }
    }
  }
  return steps;
}

/** The steps that remain when every value goes through `change`, which keeps 0. */
export function mapSteps(steps: readonly Step[], change: (value: number) => number): Step[] {
  return steps
    .map(({ index, from, to }) => ({ index, from: change(from), to: change(to) }))
    .filter(({ from, to }) => from !== to);
}

/** Without the values that last under `shortest` samples: a step then lands where the channel has settled. */
export function settleSteps(steps: readonly Step[], shortest: number): Step[] {
  const settled: Step[] = [];
  let from = steps[0]?.from;
  for (const [i, { index, to }] of steps.entries()) {
    if (i + 1 < steps.length && steps[i + 1].index - index < shortest) continue;
    if (to !== from) settled.push({ index, from, to });
    from = to;
  }
  return settled;
}
