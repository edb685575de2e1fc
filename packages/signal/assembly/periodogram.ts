// Spectra of windowed segments that follow each other at a fixed hop within runs of samples.
import { type RealPlan, realFft } from "./fft";
import { intoLanes, outOfLanes } from "./lanes";
import type { Real } from "./real";
import { addPower } from "./reductions";
import { add, all, entry, LANES, mul, REAL, sub, VECTOR } from "./vector";

export enum Spectra {
  complex,
  /** Added over windows. */
  power,
  /** Power added over windows and segments. */
  sum,
}

// @unmanaged
export class Periodograms {
  plan: RealPlan;
  /** Samples in a segment and in each window. Zeros follow, up to the plan's length. */
  length: i32;
  hop: i32;
  windows: i32;
  removeMean: i32;
  /** The address in `spectrum` of each bin that is kept. They are consecutive. */
  places: i32;
  bins: i32;
  output: Spectra;
  samples: i32;
  work: i32;
  spectrum: i32;
  power: i32;
}

/** Measured from the first sample, so that a flat signal gives its value exactly. */
function meanOf(samples: i32, count: i32): v128 {
  const first = v128.load(samples);
  const end = samples + count * VECTOR;
  let even = all(0);
  let odd = all(0);
  for (samples += (count & 1) * VECTOR; samples < end; samples += 2 * VECTOR) {
    even = add(even, sub(v128.load(samples), first));
    odd = add(odd, sub(v128.load(samples, 16), first));
  }
  return add(first, v128.div<Real>(add(even, odd), all(count as f64)));
}

function transformWindowed(job: Periodograms, window: i32, mean: v128): void {
  let to = job.work;
  const end = job.samples + job.length * VECTOR;
  for (let from = job.samples; from < end; from += VECTOR, to += VECTOR, window += REAL) {
    v128.store(to, mul(sub(v128.load(from), mean), entry(window, 0)));
  }
  if (job.plan.length > job.length) memory.fill(to, 0, (job.plan.length - job.length) * VECTOR);
  realFft(job.plan, job.work, job.spectrum);
}

/** Writes (runs, segments, windows, bins), (runs, segments, bins) or (runs, bins), for some of the windows. */
export function periodograms(
  job: Periodograms,
  input: i32,
  output: i32,
  groups: i32,
  segments: i32,
  firstWindow: i32,
  windowCount: i32,
): void {
  const bins = job.bins;
  const kept = load<i32>(job.places);
  const runBytes = ((segments - 1) * job.hop + job.length) * REAL;
  const segmentBytes = (job.output === Spectra.complex ? 2 * windowCount : 1) * bins * REAL;
  const resultBytes = job.output === Spectra.sum ? segmentBytes : segments * segmentBytes;
  for (; groups > 0; groups--, input += LANES * runBytes, output += LANES * resultBytes) {
    for (let segment: i32 = 0; segment < segments; segment++) {
      const result = output + segment * segmentBytes;
      intoLanes(input + segment * job.hop * REAL, runBytes, job.samples, VECTOR, job.length);
      const mean = job.removeMean ? meanOf(job.samples, job.length) : all(0);
      if (job.output === Spectra.power || segment === 0) memory.fill(job.power, 0, bins * VECTOR);
      for (let window: i32 = 0; window < windowCount; window++) {
        transformWindowed(job, job.windows + (firstWindow + window) * job.length * REAL, mean);
        if (job.output !== Spectra.complex) addPower(job.places, job.power, bins);
        else outOfLanes(kept, VECTOR, result + window * 2 * bins * REAL, resultBytes, 2 * bins);
      }
      if (job.output === Spectra.power) outOfLanes(job.power, VECTOR, result, resultBytes, bins);
    }
    if (job.output === Spectra.sum) outOfLanes(job.power, VECTOR, output, resultBytes, bins);
  }
}
