import { Annotations, Info, Rational, type RationalLike, Raw, timeToSample } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, arraySource, badArgument, checkChoice, toRate } from "@epochal/core-spec/plugin";
import { standardMontage } from "../channels/standard-montage.js";
import { Random } from "../random.js";
import { rowsOf } from "../rows/rows.js";
import { annotateTask, planArtefact, planTrials, type SimulatedTrial } from "./task.js";
import { alphaRhythm, bumps, movement, pinkNoise } from "./waveforms.js";

export interface SimulateRecordingOptions {
  /** The same seed gives the same samples. The default is 1. */
  readonly seed?: number;
  /** Seconds, from 10. The default is 120. */
  readonly duration?: RationalLike;
  /** Hertz, from 100. The default is 512. */
  readonly sfreq?: RationalLike;
  /** Adds a blink about every five seconds. The default is false. */
  readonly blinks?: boolean;
  /** These electrodes have come off, and record only noise and the mains. They are not marked as bad. */
  readonly looseChannels?: readonly string[];
  /** Makes alpha drop further on the side opposite the target. The default is false. */
  readonly lateralAlpha?: boolean;
}

const SIMULATE_RECORDING: Declared<SimulateRecordingOptions> = {
  of: "simulateRecording",
  keys: { seed: true, duration: true, sfreq: true, blinks: true, looseChannels: true, lateralAlpha: true },
};

const CHANNELS = (
  "Fp1 Fpz Fp2 F7 F3 Fz F4 F8 FC5 FC1 FC2 FC6 T7 C3 Cz C4 T8 " +
  "CP5 CP1 CP2 CP6 P7 P3 Pz P4 P8 PO7 POz PO8 O1 Oz O2"
).split(" ");
const BACKGROUND_SITES = "Fpz AF7 AF8 F3 F4 FCz FT7 FT8 C3 C4 CPz TP7 TP8 P3 P4 PO7 PO8 Oz".split(" ");
const BLINK_SECONDS = 5;
const MICROVOLT = 1e-6;
const SENSOR_NOISE = 1.5 * MICROVOLT;

/** Activity under an electrode site, which fades over the scalp with a deviation of `reach` metres. */
interface Source {
  readonly site: string;
  readonly reach: number;
  readonly microvolts: number;
  readonly course: Float64Array;
}

function* sourcesOf(
  trials: readonly SimulatedTrial[],
  random: Random,
  length: number,
  rate: number,
  lateralAlpha: boolean,
): Generator<Source> {
  const after = (samples: readonly number[], delay: number, width: number): Float64Array =>
    bumps(samples, { delay, width }, length, rate);
  for (const site of BACKGROUND_SITES)
    yield { site, reach: 0.05, microvolts: 6, course: pinkNoise(random, length, rate) };

  const stimuli = trials.map(({ stimulus }) => stimulus);
  for (const [site, spared] of [["PO3", "left"], ["POz"], ["PO4", "right"]]) {
    const blocked = trials
      .filter(({ side }) => !(lateralAlpha && side === spared))
      .map(({ stimulus }) => stimulus);
    const blocking = after(blocked, 0.55, 0.27);
    const course = alphaRhythm(random, length, rate).map((value, i) => value * (1 - 0.75 * blocking[i]));
    yield { site, reach: 0.045, microvolts: 9, course };
  }

  // P1 and N1 are largest opposite the target, and the motor potential opposite the hand.
  for (const [side, visual, motor] of [
    ["left", "PO8", "C4"],
    ["right", "PO7", "C3"],
  ]) {
    const shown = trials.filter((trial) => trial.side === side).map(({ stimulus }) => stimulus);
    const pressed = trials.flatMap(({ response }) => (response?.side === side ? response.sample : []));
    yield { site: visual, reach: 0.04, microvolts: -7, course: after(shown, 0.17, 0.022) };
    yield { site: motor, reach: 0.035, microvolts: -7, course: after(pressed, -0.04, 0.07) };
  }
  yield { site: "Oz", reach: 0.05, microvolts: 9, course: after(stimuli, 0.1, 0.017) };
  yield { site: "Oz", reach: 0.06, microvolts: -7, course: after(stimuli, 0.17, 0.024) };
  yield { site: "FCz", reach: 0.05, microvolts: 5, course: after(stimuli, 0.2, 0.028) };
  yield { site: "Pz", reach: 0.065, microvolts: 14, course: after(stimuli, 0.37, 0.075) };
}

/**
 * A believable 32-channel EEG recording of a left-or-right reaction task, in memory: 1/f noise, an evoked
 * response, posterior alpha that drops after each stimulus, and one `BAD_movement`. Stimuli and responses have ids
 * and the extras `trial`, `side`, `rt` and `correct`. A response also has a `stimulus_ref`.
 */
export function simulateRecording(options: SimulateRecordingOptions = {}): Raw {
  options = takeOptions(options, SIMULATE_RECORDING);
  const { seed = 1, duration = 120, looseChannels = [], lateralAlpha = false } = options;
  const sfreq = toRate(options.sfreq ?? 512);
  if (sfreq.lt(100)) throw badArgument("The rate must be at least 100 Hz.", "sfreq");
  if (Rational.from(duration).lt(10)) throw badArgument("The recording must last at least 10 s.", "duration");
  const [length, rate] = [timeToSample(duration, sfreq), sfreq.toNumber()];
  const array = allocateArray({ shape: [CHANNELS.length, length] });
  const rows = rowsOf(array);
  const montage = standardMontage();
  const random = new Random(seed);
  const add = ({ site, reach, microvolts, course }: Source): void => {
    for (const [channel, row] of rows.entries()) {
      const distance = Math.hypot(
        ...montage.positions[site].map((x, axis) => x - montage.positions[CHANNELS[channel]][axis]),
      );
      const weight = microvolts * MICROVOLT * Math.exp(-0.5 * (distance / reach) ** 2);
      for (let i = 0; i < length; i++) row[i] += weight * course[i];
    }
  };

  const trials = planTrials(random, length, rate);
  const artefact = planArtefact(trials, rate);
  for (let i = 0; i < array.data.length; i++) array.data[i] = SENSOR_NOISE * random.bell();
  for (const source of sourcesOf(trials, random, length, rate, lateralAlpha)) add(source);
  for (const site of ["AF7", "FT8"])
    add({ site, reach: 0.08, microvolts: 160, course: movement(random, artefact, length) });
  if (options.blinks) {
    const count = Math.floor(length / rate / BLINK_SECONDS);
    const samples = Array.from(
      { length: count },
      (_, i) => (i + random.uniform(0.1, 0.9)) * BLINK_SECONDS * rate,
    );
    add({
      site: "Fpz",
      reach: 0.05,
      microvolts: 170,
      course: bumps(samples, { delay: 0, width: 0.06 }, length, rate),
    });
  }
  for (const name of looseChannels) {
    const noise = pinkNoise(random, length, rate);
    const course = noise.map(
      (value, i) => 5 * value + 6 * random.bell() + 8 * Math.sin((100 * Math.PI * i) / rate),
    );
    rows[CHANNELS.indexOf(checkChoice(name, CHANNELS, "looseChannels"))].set(
      course.map((value) => value * MICROVOLT),
    );
  }

  const info = new Info({
    sfreq,
    chNames: CHANNELS,
    chTypes: "eeg",
    measDate: "2026-03-02T10:15:00Z",
    description: "Simulated left-or-right reaction task",
  });
  const annotations = new Annotations({ items: annotateTask(trials, artefact, sfreq) });
  return new Raw({ info: info.withMontage(montage), data: arraySource(array), annotations });
}
