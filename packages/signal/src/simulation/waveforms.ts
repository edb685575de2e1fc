// Time courses of the simulated sources. Each has a size of about 1.
import type { Range } from "@epochal/core-spec";
import type { Random } from "../random.js";

/** Hertz. Equal relaxations spread evenly in log frequency add up to a 1/f spectrum between the outer two. */
const CORNERS = [0.3, 1.5, 7.5, 37];
const ALPHA_HERTZ = 10;
const ALPHA_BANDWIDTH = 1.2;

export function pinkNoise(random: Random, length: number, rate: number): Float64Array {
  const samples = new Float64Array(length);
  for (const corner of CORNERS) {
    const memory = Math.exp((-2 * Math.PI * corner) / rate);
    // Uniform steps from -1 to 1 have a variance of a third.
    const gain = Math.sqrt((3 * (1 - memory ** 2)) / CORNERS.length);
    let level = random.bell() / Math.sqrt(CORNERS.length);
    for (let i = 0; i < length; i++) {
      level = memory * level + gain * random.uniform(-1, 1);
      samples[i] += level;
    }
  }
  return samples;
}

/** Noise through a narrow resonance, so that the rhythm waxes, wanes and keeps no phase from trial to trial. */
export function alphaRhythm(random: Random, length: number, rate: number): Float64Array {
  const memory = Math.exp((-Math.PI * ALPHA_BANDWIDTH) / rate);
  const turn = (2 * Math.PI * ALPHA_HERTZ) / rate;
  const [cos, sin, gain] = [
    memory * Math.cos(turn),
    memory * Math.sin(turn),
    Math.sqrt(2 * (1 - memory ** 2)),
  ];
  const samples = new Float64Array(length);
  let [real, imaginary] = [random.bell(), random.bell()];
  for (let i = 0; i < length; i++) {
    samples[i] = real;
    real = cos * real - sin * imaginary + gain * random.bell();
    imaginary = sin * samples[i] + cos * imaginary;
  }
  return samples;
}

/** A Gaussian bump of height 1 at each of these samples, `delay` seconds later and `width` seconds in deviation. */
export function bumps(
  samples: readonly number[],
  { delay, width }: { delay: number; width: number },
  length: number,
  rate: number,
): Float64Array {
  const course = new Float64Array(length);
  const spread = width * rate;
  for (const sample of samples) {
    const peak = sample + delay * rate;
    const stop = Math.min(length, peak + 5 * spread);
    for (let i = Math.max(0, Math.ceil(peak - 5 * spread)); i < stop; i++)
      course[i] += Math.exp(-0.5 * ((i - peak) / spread) ** 2);
  }
  return course;
}

/** A slow swing with a burst of muscle noise, which is zero outside its span. */
export function movement(random: Random, { start, stop }: Range, length: number): Float64Array {
  const course = new Float64Array(length);
  for (let i = start; i < stop; i++) {
    const phase = (Math.PI * (i - start)) / (stop - start);
    course[i] = Math.sin(phase) ** 2 * (Math.sin(3 * phase + 2) + 0.2 * random.bell());
  }
  return course;
}
