// The simulated task: a target appears on the left or the right, and the subject presses that side's button.
import { type AnnotationInit, type Range, type Rational, sampleToTime } from "@epochal/core-spec";
import type { Random } from "../random.js";

type Side = "left" | "right";

/** Times are samples from the first. */
export interface SimulatedTrial {
  readonly stimulus: number;
  readonly side: Side;
  /** Null when the subject missed the target. */
  readonly response: { readonly sample: number; readonly side: Side } | null;
}

/** Seconds kept free of trials at each end, so that usual epochs fit. */
const MARGIN = 2.5;
const MISS_EVERY = 17;
const ERROR_EVERY = 11;

export function planTrials(random: Random, nTimes: number, rate: number): SimulatedTrial[] {
  const trials: SimulatedTrial[] = [];
  let sides: Side[] = [];
  for (let time = MARGIN; time + MARGIN <= nTimes / rate; time += random.uniform(2.4, 3)) {
    if (sides.length === 0)
      sides = random.shuffled<Side>(
        trials.length === 0 ? ["left", "right"] : ["left", "left", "right", "right"],
      );
    const side = sides.pop() as Side;
    const number = trials.length + 1;
    const stimulus = Math.round(time * rate);
    const reaction = 0.25 + 0.22 * Math.exp(0.35 * random.bell());
    const pressed = number % ERROR_EVERY === 0 ? (side === "left" ? "right" : "left") : side;
    const response = { sample: stimulus + Math.round(reaction * rate), side: pressed };
    trials.push({ stimulus, side, response: number % MISS_EVERY === 0 ? null : response });
  }
  return trials;
}

/** A head movement that spoils one trial, a little past the middle. */
export function planArtefact(trials: readonly SimulatedTrial[], rate: number): Range {
  const start = trials[Math.floor(trials.length * 0.6)].stimulus + Math.round(0.125 * rate);
  return { start, stop: start + Math.round(1.25 * rate) };
}

export function annotateTask(
  trials: readonly SimulatedTrial[],
  artefact: Range,
  sfreq: Rational,
): AnnotationInit[] {
  const at = (sample: number): Rational => sampleToTime(sample, sfreq);
  const events = trials.flatMap(({ stimulus, side, response }, index): AnnotationInit[] => {
    const trial = index + 1;
    const extras = {
      trial,
      side,
      rt: response && at(response.sample - stimulus).toNumber(),
      correct: response && response.side === side,
    };
    const shown = { onset: at(stimulus), description: `stimulus/${side}`, id: `s${trial}`, extras };
    if (!response) return [shown];
    const linked = { ...extras, stimulus_ref: shown.id };
    return [
      shown,
      {
        onset: at(response.sample),
        description: `response/${response.side}`,
        id: `r${trial}`,
        extras: linked,
      },
    ];
  });
  return [
    ...events,
    { onset: at(artefact.start), duration: at(artefact.stop - artefact.start), description: "BAD_movement" },
  ];
}
