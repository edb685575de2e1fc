// Resampling in the frequency domain: a real signal's spectrum is cut short, or extended with zeros.
import { inverseRealFft, type RealPlan, realFft, sampleAt } from "./fft";
import { intoLanes, outOfLanes } from "./lanes";
import { all, LANES, mul, POINT, put, REAL, re, VECTOR } from "./vector";

// @unmanaged
export class Resampling {
  /** Gives only the bins that both lengths have. */
  forward: RealPlan;
  inverse: RealPlan;
  /** The new samples that are kept. Any past the end repeat the last. */
  first: i32;
  count: i32;
  /** Room for the forward transform, and for `count` vectors. */
  work: i32;
  /** Room for the inverse transform. */
  spectrum: i32;
}

function fitSpectrum(job: Resampling): void {
  const length = job.forward.length;
  const newLength = job.inverse.length;
  const shared = min(length, newLength);
  const last = job.spectrum + (shared / 2) * POINT;
  // The slower rate's Nyquist bin stands for two of the faster rate's.
  if (shared % 2 === 0) put(last, mul(re(last), all(newLength < length ? 2 : 0.5)), all(0));
  memory.fill(last + POINT, 0, (newLength / 2 - shared / 2) * POINT);
}

/** Resamples `groups` times LANES real segments. */
export function resampleSegments(job: Resampling, input: i32, output: i32, groups: i32): void {
  const length = job.forward.length;
  const last = job.inverse.length - 1;
  const count = job.count;
  const scale = all(1 / (length as f64));
  for (; groups > 0; groups--, input += LANES * length * REAL, output += LANES * count * REAL) {
    intoLanes(input, length * REAL, job.work, VECTOR, length);
    realFft(job.forward, job.work, job.spectrum);
    fitSpectrum(job);
    inverseRealFft(job.inverse, job.spectrum);
    for (let k: i32 = 0; k < count; k++) {
      const sample = sampleAt(job.inverse, job.spectrum, min(job.first + k, last));
      v128.store(job.work + k * VECTOR, mul(v128.load(sample), scale));
    }
    outOfLanes(job.work, VECTOR, output, count * REAL, count);
  }
}
