// A trigger channel holds codes and not a waveform, so it is resampled step by step.
import type { DataSource, FloatArray } from "@epochal/core-spec";
import { firstIndexWhere, rowSource, selectionLength } from "@epochal/core-spec/plugin";
import type { Step } from "../events/steps.js";
import type { Stretch } from "./grid.js";

/** Steps so dense that they queue for longer than this many samples are an analogue signal. */
const LONGEST_QUEUE = 64;

export interface ResampledSteps {
  readonly steps: readonly Step[];
  /** How many samples the worst onset had to move from its own. Null when steps were merged instead. */
  readonly moved: number | null;
}

/**
 * As in MNE, each new sample stands for a run of old ones and takes the first code in it. So a rise from zero goes
 * to the sample in whose run it lies, and any other step to the first whose run starts at or after it.
 */
function placeOf({ index, from }: Step, stretches: readonly Stretch[]): number {
  const { inputs, outputs } =
    stretches[firstIndexWhere(stretches.length, (i) => stretches[i].inputs.stop > index)];
  const count = selectionLength(outputs);
  const factor = count / selectionLength(inputs);
  const runStart = (i: number): number => inputs.start + Math.floor(i / factor);
  const next = firstIndexWhere(count, (i) => runStart(i) >= index);
  const startsRun = next < count && runStart(next) === index;
  return outputs.start + (from === 0 && !startsRun ? next - 1 : next);
}

/**
 * The steps on the new samples. Those that would share one queue up, so that every code and every return to zero
 * keeps a sample of its own. A return to zero gives way before an onset does.
 */
export function resampleSteps(steps: readonly Step[], stretches: readonly Stretch[]): ResampledSteps {
  const length = stretches.at(-1)?.outputs.stop ?? 0;
  const own = steps.map((step) => placeOf(step, stretches));
  // Only a value that was there from the start may hold the first sample, where it is no event.
  const earliest = steps[0]?.index === 0 ? 0 : 1;
  const places: number[] = [];
  for (const [i, { to }] of steps.entries()) {
    const wanted = to === 0 ? Math.min(own[i], (own[i + 1] ?? Number.POSITIVE_INFINITY) - 1) : own[i];
    places.push(Math.max(wanted, i === 0 ? earliest : places[i - 1] + 1));
  }
  // The last return to zero may lie past the end, which ends a pulse as well.
  const end = steps.at(-1)?.to === 0 ? length + 1 : length;
  for (let i = places.length - 1; i >= 0; i--) places[i] = Math.min(places[i], (places[i + 1] ?? end) - 1);
  const moved = steps.reduce(
    (most, { to }, i) => (to === 0 ? most : Math.max(most, Math.abs(places[i] - own[i]))),
    0,
  );
  const fits = moved <= LONGEST_QUEUE && !(places[0] < earliest);
  return {
    steps: steps.map((step, i) => ({ ...step, index: fits ? places[i] : own[i] })),
    moved: fits ? moved : null,
  };
}

/** A row of `length` samples for each channel's steps. */
export function stepsSource(triggers: readonly ResampledSteps[], length: number): DataSource {
  return rowSource({
    shape: [triggers.length, length],
    fill(out, channels, samples) {
      const width = selectionLength(samples);
      for (const [i, channel] of channels.entries())
        drawSteps(triggers[channel].steps, out.subarray(i * width, (i + 1) * width), samples.start);
    },
  });
}

/** Writes the channel's values from the sample `first` on. */
export function drawSteps(steps: readonly Step[], target: FloatArray, first: number): void {
  const from = Math.max(0, firstIndexWhere(steps.length, (i) => steps[i].index > first) - 1);
  target.fill(0);
  for (let i = from; i < steps.length && steps[i].index < first + target.length; i++) {
    target.fill(
      steps[i].to,
      Math.max(0, steps[i].index - first),
      Math.max(0, (steps[i + 1]?.index ?? Number.POSITIVE_INFINITY) - first),
    );
  }
}
