// Transforms of any length, of complex and of real signals.
import { convolveExchanged, type Stage, scramblingFft } from "./stages";
import {
  add,
  all,
  entry,
  im,
  mul,
  neg,
  POINT,
  productIm,
  productRe,
  put,
  putProduct,
  REAL,
  re,
  sub,
  VECTOR,
} from "./vector";

// @unmanaged
export class Plan {
  length: i32;
  stages: Stage;
  /** For each index from 0 to `length`, which stands for 0 again, its scrambled place in bytes. */
  positions: i32;
  /** Zero, unless the length has a large prime factor. Then `stages` are those of a longer convolution. */
  chirp: i32;
  chirpResponse: i32;
}

// @unmanaged
export class RealPlan {
  length: i32;
  /** Of half the length if that is even, and otherwise of all of it. */
  complex: Plan;
  /** How many bins are wanted, from 0. An odd length gives all. */
  bins: i32;
  /** exp(-2 pi i k / length) / 2, for the wanted k up to a quarter of the length. */
  twiddles: i32;
}

// @inline
export function positionOf(positions: i32, index: i32): i32 {
  return load<i32>(positions + 4 * index);
}

/** Bluestein's algorithm. It keeps the natural order. */
function chirpFft(plan: Plan, data: i32): void {
  const length = plan.length;
  const chirp = plan.chirp;
  for (let k: i32 = 0, point = data; k < length; k++, point += POINT) {
    putProduct(point, re(point), im(point), chirp + k * 2 * REAL, 0);
  }
  memory.fill(data + length * POINT, 0, (plan.stages.radix * plan.stages.span - length) * POINT);
  convolveExchanged(plan.stages, data, plan.chirpResponse);
  for (let k: i32 = 0, point = data; k < length; k++, point += POINT) {
    putProduct(point, im(point), re(point), chirp + k * 2 * REAL, 0);
  }
}

/** Takes points in order, and leaves each bin at its position. */
export function fftToPositions(plan: Plan, data: i32): void {
  if (plan.chirp) chirpFft(plan, data);
  else scramblingFft(plan.stages, data);
}

/** Turns `length` vectors of samples, which it destroys, into the wanted bins at `spectrum`. */
export function realFft(plan: RealPlan, samples: i32, spectrum: i32): void {
  const count = plan.complex.length;
  const positions = plan.complex.positions;
  if (count === plan.length) {
    for (let k = count; k-- > 0; ) put(samples + k * POINT, v128.load(samples + k * VECTOR), all(0));
    fftToPositions(plan.complex, samples);
    for (let k: i32 = 0; 2 * k < count; k++) {
      const bin = samples + positionOf(positions, k);
      put(spectrum + k * POINT, re(bin), im(bin));
    }
    return;
  }
  // Even and odd samples already lie as the real and imaginary parts of half as many points.
  fftToPositions(plan.complex, samples);
  const half = all(0.5);
  const bins = plan.bins;
  let w = plan.twiddles;
  for (let k: i32 = 0, stop = min(count / 2 + 1, bins); k < stop; k++, w += 2 * REAL) {
    const a = samples + positionOf(positions, k);
    const b = samples + positionOf(positions, count - k);
    const evenR = mul(add(re(a), re(b)), half);
    const evenI = mul(sub(im(a), im(b)), half);
    const oddR = add(im(a), im(b));
    const oddI = sub(re(b), re(a));
    const turnedR = productRe(oddR, oddI, entry(w, 0), entry(w, 1));
    const turnedI = productIm(oddR, oddI, entry(w, 0), entry(w, 1));
    put(spectrum + k * POINT, add(evenR, turnedR), add(evenI, turnedI));
    if (count - k < bins) put(spectrum + (count - k) * POINT, sub(evenR, turnedR), sub(turnedI, evenI));
  }
}

/** Turns bins 0 to `length / 2` into `length` times the samples, in place. `sampleAt` finds them. */
export function inverseRealFft(plan: RealPlan, data: i32): void {
  const count = plan.complex.length;
  let high = data + count * POINT;
  if (count === plan.length) {
    for (let low = data + POINT; low < high - POINT; low += POINT, high -= POINT) {
      put(high - POINT, re(low), neg(im(low)));
    }
  } else {
    for (let low = data, w = plan.twiddles; low <= high; low += POINT, high -= POINT, w += 2 * REAL) {
      const evenR = add(re(low), re(high));
      const evenI = sub(im(low), im(high));
      const gapR = sub(re(low), re(high));
      const gapI = add(im(low), im(high));
      const cosine = add(entry(w, 0), entry(w, 0));
      const sine = add(entry(w, 1), entry(w, 1));
      const turnedR = productRe(gapI, gapR, cosine, sine);
      const turnedI = productIm(gapI, gapR, cosine, sine);
      put(low, sub(evenR, turnedR), add(turnedI, evenI));
      put(high, add(evenR, turnedR), sub(turnedI, evenI));
    }
  }
  fftToPositions(plan.complex, data);
}

/** The address of a sample's vector. The forward transform left it at the position of minus its index. */
// @inline
export function sampleAt(plan: RealPlan, data: i32, index: i32): i32 {
  const count = plan.complex.length;
  if (count === plan.length) return data + positionOf(plan.complex.positions, count - index);
  return data + positionOf(plan.complex.positions, count - (index >> 1)) + (index & 1) * VECTOR;
}
