// The FFT of a length with no prime factor over 5: in place, and depth first so that it stays in the cache.
// It leaves its points in digit-reversed order. Nothing sorts them: callers look up a
// point's position as they read it, and a convolution does not care.
import { AFTER, BEFORE, butterfly, NEVER } from "./butterflies";
import { sweepThrees } from "./threes";
import { entry, im, POINT, productIm, productRe, put, REAL, re } from "./vector";

/** A block of up to this many bytes goes through all its remaining stages while it is in the first cache. */
const CACHED_BYTES: i32 = 24576;

/** Splits blocks of `radix * span` points into blocks of `span`, for which `next` is the stage. */
// @unmanaged
export class Stage {
  radix: i32;
  span: i32;
  /** For each butterfly of a block but the first, `radix - 1` complex numbers. */
  twiddles: i32;
  roots: i32;
  next: Stage;
}

// @inline
function sweep(stage: Stage, data: i32, end: i32, radix: i32, when: i32): void {
  const step = stage.span * POINT;
  const roots = stage.roots;
  const twiddles = stage.twiddles;
  if (radix === 3) {
    sweepThrees(data, end, step, roots, twiddles, when);
    return;
  }
  if (step === POINT) {
    for (; data < end; data += radix * POINT) butterfly(radix, data, POINT, 0, NEVER, roots);
    return;
  }
  for (; data < end; data += radix * step) {
    butterfly(radix, data, step, 0, NEVER, roots);
    const stop = data + step;
    let point = data + POINT;
    let w = twiddles;
    do {
      butterfly(radix, point, step, w, when, roots);
      point += POINT;
      w += (radix - 1) * 2 * REAL;
    } while (point < stop);
  }
}

function split(stage: Stage, data: i32, end: i32): void {
  const radix = stage.radix;
  if (radix === 4) sweep(stage, data, end, 4, AFTER);
  else if (radix === 2) sweep(stage, data, end, 2, AFTER);
  else if (radix === 3) sweep(stage, data, end, 3, AFTER);
  else if (radix === 5) sweep(stage, data, end, 5, AFTER);
}

function merge(stage: Stage, data: i32, end: i32): void {
  const radix = stage.radix;
  if (radix === 4) sweep(stage, data, end, 4, BEFORE);
  else if (radix === 2) sweep(stage, data, end, 2, BEFORE);
  else if (radix === 3) sweep(stage, data, end, 3, BEFORE);
  else if (radix === 5) sweep(stage, data, end, 5, BEFORE);
}

function splitAll(stage: Stage, data: i32, end: i32): void {
  split(stage, data, end);
  if (stage.span > 1) splitAll(stage.next, data, end);
}

function mergeAll(stage: Stage, data: i32, end: i32): void {
  if (stage.span > 1) mergeAll(stage.next, data, end);
  merge(stage, data, end);
}

/** The forward transform, from natural to digit-reversed order. */
export function scramblingFft(stage: Stage, data: i32): void {
  const step = stage.span * POINT;
  const end = data + stage.radix * step;
  if (end - data <= CACHED_BYTES) {
    splitAll(stage, data, end);
    return;
  }
  split(stage, data, end);
  for (let block = data; block < end; block += step) scramblingFft(stage.next, block);
}

/**
 * Circular convolution with the filter whose digit-reversed spectrum, over the length, is `response`. The
 * result has its real and imaginary parts exchanged, which is how a forward transform does for an inverse.
 */
export function convolveExchanged(stage: Stage, data: i32, response: i32): void {
  const step = stage.span * POINT;
  const end = data + stage.radix * step;
  if (end - data <= CACHED_BYTES) {
    splitAll(stage, data, end);
    for (let point = data; point < end; point += POINT, response += 2 * REAL) {
      const a = re(point);
      const b = im(point);
      const c = entry(response, 0);
      const d = entry(response, 1);
      put(point, productIm(a, b, c, d), productRe(a, b, c, d));
    }
    mergeAll(stage, data, end);
    return;
  }
  split(stage, data, end);
  for (let block = data; block < end; block += step, response += stage.span * 2 * REAL) {
    convolveExchanged(stage.next, block, response);
  }
  merge(stage, data, end);
}
