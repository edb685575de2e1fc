import { Annotations, Info, type RationalLike, Raw, sampleToTime, timeToSample } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, arraySource, badArgument, checkChoice, toRate } from "@epochal/core-spec/plugin";
import { type Draft, linkEvents } from "./events/link.js";
import { DEGREES } from "./gaze/angles.js";
import { EYES, type Eye, eyeChannel } from "./gaze/channels.js";
import type { Pair } from "./gaze/screen.js";

export interface SimulateGazeOptions {
  /** Seconds. The default is 60. */
  readonly duration?: RationalLike;
  /** The default is 500 Hz. */
  readonly sfreq?: RationalLike;
  /** The default is the left one. */
  readonly eyes?: Eye | readonly Eye[];
  /** The standard deviation of the tracker's white noise, in degrees. The default is 0.02. */
  readonly noise?: number;
  /** The same seed gives the same eye movements, at any rate and noise. The default is 1. */
  readonly seed?: number;
}

const SIMULATE_GAZE: Declared<SimulateGazeOptions> = {
  of: "simulateGaze",
  keys: { duration: true, sfreq: true, eyes: true, noise: true, seed: true },
};

const SCREEN = { resolution: [1920, 1080], size: [0.528, 0.297], distance: 0.7 } as const;
const PIXELS_PER_DEGREE = (SCREEN.distance * SCREEN.resolution[0]) / SCREEN.size[0] / DEGREES;
const CENTRE: Pair = [960, 540];
const BLINK_SHARE = 0.06;

/** A stretch of the scan path, in seconds and pixels. */
interface Step {
  readonly description: "fixation" | "saccade" | "BAD_blink";
  readonly end: number;
  readonly from: Pair;
  readonly to: Pair;
}

/** Park and Miller's generator: uniform numbers between 0 and 1. */
function uniform(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((Math.abs(seed) * 1_000_003 + 12_345) % (modulus - 1));
  return () => {
    state = (state * 48_271) % modulus;
    return state / modulus;
  };
}

function scanPath(duration: number, random: () => number): Step[] {
  const steps: Step[] = [];
  let [end, at] = [0, CENTRE];
  const add = (description: Step["description"], seconds: number, to: Pair = at): void => {
    end += seconds;
    steps.push({ description, end, from: at, to });
    at = to;
  };
  for (add("fixation", 0.4); end < duration; add("fixation", 0.2 + 0.4 * random())) {
    if (random() < BLINK_SHARE) {
      add("BAD_blink", 0.1 + 0.1 * random());
      continue;
    }
    const degrees = 12 ** random();
    // Heading for the centre, give or take a right angle, keeps the gaze on the screen.
    const heading = Math.atan2(CENTRE[1] - at[1], CENTRE[0] - at[0]) + Math.PI * (random() - 0.5);
    const reach = degrees * PIXELS_PER_DEGREE;
    // The main sequence: 21 ms, and 2.2 ms for each degree.
    add("saccade", 0.021 + 0.0022 * degrees, [
      at[0] + reach * Math.cos(heading),
      at[1] + reach * Math.sin(heading),
    ]);
  }
  return steps;
}

/**
 * Free viewing of a 1920 x 1080 screen: saccades of 1 to 12 degrees, fixations and blinks. The true events are
 * its annotations, without measurements.
 */
export function simulateGaze(options: SimulateGazeOptions = {}): Raw {
  options = takeOptions(options, SIMULATE_GAZE);
  const { duration = 60, noise = 0.02, seed = 1 } = options;
  const eyes = [options.eyes ?? "left"].flat().map((eye) => checkChoice(eye, EYES, "eyes"));
  if (eyes.length === 0) throw badArgument("Name one eye or both.", "eyes");
  if (!(noise >= 0)) throw badArgument("The noise is in degrees, from 0 up.", "noise");
  const sfreq = toRate(options.sfreq ?? 500);
  const [rate, nTimes] = [sfreq.toNumber(), timeToSample(duration, sfreq)];
  if (nTimes < 1) throw badArgument("The recording must last for a sample at least.", "duration");
  if (!Number.isInteger(seed)) throw badArgument("A seed is a whole number.", "seed");
  const array = allocateArray({ shape: [3 * eyes.length, nTimes] });
  const steps = scanPath(nTimes / rate, uniform(seed));
  const random = uniform(seed + 1);
  const jitter = (): number =>
    noise * PIXELS_PER_DEGREE * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const channels = eyes.map((eye) => [
    eyeChannel("xpos", eye, "px"),
    eyeChannel("ypos", eye, "px"),
    eyeChannel("pupil", eye, ""),
  ]);
  const drafts: Draft[] = [];
  for (const [k, eye] of eyes.entries()) {
    const [x, y, pupil] = [0, 1, 2].map((row) =>
      array.data.subarray((3 * k + row) * nTimes).fill(Number.NaN, 0, nTimes),
    );
    for (const [index, { description, end, from, to }] of steps.entries()) {
      const onset = steps[index - 1]?.end ?? 0;
      const [start, stop] = [onset, end].map((time) => Math.min(nTimes, Math.round(time * rate)));
      for (let i = start; i < stop && description !== "BAD_blink"; i++) {
        const done = (1 - Math.cos((Math.PI * ((i + 0.5) / rate - onset)) / (end - onset))) / 2;
        x[i] = from[0] + done * (to[0] - from[0]) + jitter();
        y[i] = from[1] + done * (to[1] - from[1]) + jitter();
        pupil[i] = 1000 + 100 * Math.sin(i / rate);
      }
      if (stop === start) continue;
      const span = { onset: sampleToTime(start, sfreq), duration: sampleToTime(stop - start, sfreq) };
      drafts.push({
        ...span,
        description,
        chNames: channels[k].map(({ name }) => name),
        extras: { eye, source: "simulation" },
      });
    }
  }
  return new Raw({
    info: new Info({ sfreq, channels: channels.flat(), foreign: { eyetracking: { screen: SCREEN } } }),
    data: arraySource(array),
    annotations: new Annotations({ items: linkEvents(drafts) }),
  });
}
