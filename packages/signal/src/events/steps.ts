import { type FloatArray, type Raw, readBlocks, type TaskOptions } from "@epochal/core-spec";
import { selectSource } from "@epochal/core-spec/plugin";
import { rowsOf } from "../rows/rows.js";

/** A change in a trigger channel's value. `index` counts from the recording's first sample. */
export interface Step {
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

/** Adds the changes in a run of samples that starts at `offset`. The value before all samples is 0, and so is NaN. */
export function appendSteps(steps: Step[], samples: FloatArray, offset: number): Step[] {
  let from = steps.at(-1)?.to ?? 0;
  for (let i = 0; i < samples.length; i++) {
    if (samples[i] === from) continue;
    const to = Number.isFinite(samples[i]) ? samples[i] : 0;
    if (to !== from) steps.push({ index: offset + i, from, to });
    from = to;
  }
  return steps;
}

/** The changes of each of these channels, read in one pass. */
export async function readSteps(
  raw: Raw,
  channels: readonly number[],
  options: TaskOptions,
): Promise<Step[][]> {
  const steps = channels.map((): Step[] => []);
  const source = selectSource(raw.source, [channels, { start: 0, stop: raw.nTimes }]);
  for await (const { ranges, array } of readBlocks(source, { ...options, axes: [1] })) {
    for (const [row, samples] of rowsOf(array).entries()) appendSteps(steps[row], samples, ranges[1].start);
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
