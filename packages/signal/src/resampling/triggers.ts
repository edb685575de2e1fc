// A trigger channel holds codes and not a waveform, so it is resampled step by step.
import { type FloatArray, firstIndexWhere, type Rational } from "@epochal/core-spec";
import type { Step } from "../events/steps.js";

/** Steps so dense that they queue for longer than this many samples are an analogue signal. */
const LONGEST_QUEUE = 64;

export interface ResampledSteps {
  readonly steps: readonly Step[];
  /** How many samples the worst onset had to move from its nearest one. Null when steps were merged instead. */
  readonly moved: number | null;
}

/**
 * Each step at its nearest sample of `length` new ones. Steps that would share one queue up, so that every code
 * and every return to zero keeps a sample of its own. A return to zero gives way before an onset does.
 */
export function resampleSteps(steps: readonly Step[], ratio: Rational, length: number): ResampledSteps {
  const nearest = steps.map(({ index }) => Math.min(length - 1, ratio.mul(index).round()));
  // Only a value that was there from the start may hold the first sample, where it is no event.
  const earliest = steps[0]?.index === 0 ? 0 : 1;
  const places: number[] = [];
  for (const [i, { to }] of steps.entries()) {
    const wanted = to === 0 ? Math.min(nearest[i], (nearest[i + 1] ?? length) - 1) : nearest[i];
    places.push(Math.max(wanted, i === 0 ? earliest : places[i - 1] + 1));
  }
  for (let i = places.length - 1; i >= 0; i--) places[i] = Math.min(places[i], (places[i + 1] ?? length) - 1);
  const moved = steps.reduce(
    (most, { to }, i) => (to === 0 ? most : Math.max(most, Math.abs(places[i] - nearest[i]))),
    0,
  );
  const fits = moved <= LONGEST_QUEUE && !(places[0] < earliest);
  return {
    steps: steps.map((step, i) => ({ ...step, index: fits ? places[i] : nearest[i] })),
    moved: fits ? moved : null,
  };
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
