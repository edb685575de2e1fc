// Transforms of 2, 4 and 5 points that lie `step` bytes apart, in place. Point q > 0 is multiplied by
// twiddle q - 1 BEFORE the transform (decimation in time), AFTER it (in frequency), or NEVER.
import { add, entry, im, mul, productIm, productRe, put, putProduct, re, sub } from "./vector";

export const NEVER = 0;
export const BEFORE = 1;
export const AFTER = 2;

// @inline
function inRe(point: i32, twiddles: i32, q: i32, when: i32): v128 {
  if (when !== BEFORE) return re(point);
  return productRe(re(point), im(point), entry(twiddles, 2 * q - 2), entry(twiddles, 2 * q - 1));
}

// @inline
function inIm(point: i32, twiddles: i32, q: i32, when: i32): v128 {
  if (when !== BEFORE) return im(point);
  return productIm(re(point), im(point), entry(twiddles, 2 * q - 2), entry(twiddles, 2 * q - 1));
}

// @inline
function out(point: i32, real: v128, imaginary: v128, twiddles: i32, q: i32, when: i32): void {
  if (when === AFTER) putProduct(point, real, imaginary, twiddles, q - 1);
  else put(point, real, imaginary);
}

// @inline
function butterfly2(p0: i32, step: i32, w: i32, when: i32): void {
  const p1 = p0 + step;
  const ar = re(p0);
  const ai = im(p0);
  const br = inRe(p1, w, 1, when);
  const bi = inIm(p1, w, 1, when);
  put(p0, add(ar, br), add(ai, bi));
  out(p1, sub(ar, br), sub(ai, bi), w, 1, when);
}

/** Stores the transform of points a, b, c and d, given a + c, a - c, b + d and b - d. */
// @inline
export function finishButterfly4(
  p0: i32,
  step: i32,
  w: i32,
  when: i32,
  sumR: v128,
  sumI: v128,
  gapR: v128,
  gapI: v128,
  oddSumR: v128,
  oddSumI: v128,
  oddGapR: v128,
  oddGapI: v128,
): void {
  put(p0, add(sumR, oddSumR), add(sumI, oddSumI));
  out(p0 + 2 * step, sub(sumR, oddSumR), sub(sumI, oddSumI), w, 2, when);
  out(p0 + step, add(gapR, oddGapI), sub(gapI, oddGapR), w, 1, when);
  out(p0 + 3 * step, sub(gapR, oddGapI), add(gapI, oddGapR), w, 3, when);
}

// @inline
function butterfly4(a: i32, step: i32, w: i32, when: i32): void {
  const br = inRe(a + step, w, 1, when);
  const bi = inIm(a + step, w, 1, when);
  const cr = inRe(a + 2 * step, w, 2, when);
  const ci = inIm(a + 2 * step, w, 2, when);
  const ar = re(a);
  const ai = im(a);
  const dr = inRe(a + 3 * step, w, 3, when);
  const di = inIm(a + 3 * step, w, 3, when);
  finishButterfly4(
    a,
    step,
    w,
    when,
    add(ar, cr),
    add(ai, ci),
    sub(ar, cr),
    sub(ai, ci),
    add(br, dr),
    add(bi, di),
    sub(br, dr),
    sub(bi, di),
  );
}

// @inline
function butterfly5(p0: i32, step: i32, w: i32, when: i32, roots: i32): void {
  const p1 = p0 + step;
  const p2 = p1 + step;
  const p3 = p2 + step;
  const p4 = p3 + step;
  const br = inRe(p1, w, 1, when);
  const bi = inIm(p1, w, 1, when);
  const er = inRe(p4, w, 4, when);
  const ei = inIm(p4, w, 4, when);
  const sum1R = add(br, er);
  const sum1I = add(bi, ei);
  const gap1R = sub(br, er);
  const gap1I = sub(bi, ei);
  const cr = inRe(p2, w, 2, when);
  const ci = inIm(p2, w, 2, when);
  const dr = inRe(p3, w, 3, when);
  const di = inIm(p3, w, 3, when);
  const sum2R = add(cr, dr);
  const sum2I = add(ci, di);
  const gap2R = sub(cr, dr);
  const gap2I = sub(ci, di);
  const ar = re(p0);
  const ai = im(p0);
  put(p0, add(ar, add(sum1R, sum2R)), add(ai, add(sum1I, sum2I)));
  const cos1 = entry(roots, 0);
  const cos2 = entry(roots, 2);
  const even1R = add(ar, add(mul(sum1R, cos1), mul(sum2R, cos2)));
  const even2R = add(ar, add(mul(sum1R, cos2), mul(sum2R, cos1)));
  const even1I = add(ai, add(mul(sum1I, cos1), mul(sum2I, cos2)));
  const even2I = add(ai, add(mul(sum1I, cos2), mul(sum2I, cos1)));
  const sin1 = entry(roots, 1);
  const sin2 = entry(roots, 3);
  const odd1R = add(mul(gap1R, sin1), mul(gap2R, sin2));
  const odd2R = sub(mul(gap1R, sin2), mul(gap2R, sin1));
  const odd1I = add(mul(gap1I, sin1), mul(gap2I, sin2));
  const odd2I = sub(mul(gap1I, sin2), mul(gap2I, sin1));
  out(p1, add(even1R, odd1I), sub(even1I, odd1R), w, 1, when);
  out(p4, sub(even1R, odd1I), add(even1I, odd1R), w, 4, when);
  out(p2, add(even2R, odd2I), sub(even2I, odd2R), w, 2, when);
  out(p3, sub(even2R, odd2I), add(even2I, odd2R), w, 3, when);
}

/** `roots` holds the cosine and sine of 2 pi q / radix, from q = 1. */
// @inline
export function butterfly(radix: i32, point: i32, step: i32, w: i32, when: i32, roots: i32): void {
  if (radix === 2) butterfly2(point, step, w, when);
  else if (radix === 4) butterfly4(point, step, w, when);
  else butterfly5(point, step, w, when, roots);
}
