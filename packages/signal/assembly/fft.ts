// Forward transforms of any length, of complex and of real signals.
import { convolveExchanged, type Stage, scramblingFft } from "./stages";
import {
  add,
  all,
  entry,
  im,
  mul,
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
  /** exp(-2 pi i k / length) / 2, for k up to a quarter of the length. */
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

/** Turns `length` vectors of samples, which it destroys, into bins 0 to `length / 2` at `spectrum`. */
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
  let w = plan.twiddles;
  for (let k: i32 = 0; 2 * k <= count; k++, w += 2 * REAL) {
    const a = samples + positionOf(positions, k);
    const b = samples + positionOf(positions, count - k);
    const evenR = mul(add(re(a), re(b)), half);
    const evenI = mul(sub(im(a), im(b)), half);
    const oddR = add(im(a), im(b));
    const oddI = sub(re(b), re(a));
    const turnedR = productRe(oddR, oddI, entry(w, 0), entry(w, 1));
    const turnedI = productIm(oddR, oddI, entry(w, 0), entry(w, 1));
    put(spectrum + k * POINT, add(evenR, turnedR), add(evenI, turnedI));
    put(spectrum + (count - k) * POINT, sub(evenR, turnedR), sub(turnedI, evenI));
  }
}
