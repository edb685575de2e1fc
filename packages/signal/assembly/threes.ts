// Stages of radix 3. Their butterflies leave registers free for the twiddles, so each pair of those is
// loaded once and serves every block.
import { AFTER, BEFORE, NEVER } from "./butterflies";
import { add, entry, im, mul, POINT, productIm, productRe, put, REAL, re, sub } from "./vector";

// @inline
function out(point: i32, real: v128, imaginary: v128, c: v128, s: v128, when: i32): void {
  if (when === AFTER) put(point, productRe(real, imaginary, c, s), productIm(real, imaginary, c, s));
  else put(point, real, imaginary);
}

/** The butterfly at `p0` and at the same place in each later block, with the twiddles at `w`. */
// @inline
function acrossBlocks(p0: i32, end: i32, step: i32, roots: i32, w: i32, when: i32): void {
  const cosine = entry(roots, 0);
  const sine = entry(roots, 1);
  const c1 = when === NEVER ? cosine : entry(w, 0);
  const s1 = when === NEVER ? cosine : entry(w, 1);
  const c2 = when === NEVER ? cosine : entry(w, 2);
  const s2 = when === NEVER ? cosine : entry(w, 3);
  do {
    const p1 = p0 + step;
    const p2 = p1 + step;
    const br = when === BEFORE ? productRe(re(p1), im(p1), c1, s1) : re(p1);
    const bi = when === BEFORE ? productIm(re(p1), im(p1), c1, s1) : im(p1);
    const cr = when === BEFORE ? productRe(re(p2), im(p2), c2, s2) : re(p2);
    const ci = when === BEFORE ? productIm(re(p2), im(p2), c2, s2) : im(p2);
    const sumR = add(br, cr);
    const sumI = add(bi, ci);
    const oddR = mul(sub(br, cr), sine);
    const oddI = mul(sub(bi, ci), sine);
    const ar = re(p0);
    const ai = im(p0);
    const evenR = add(ar, mul(sumR, cosine));
    const evenI = add(ai, mul(sumI, cosine));
    put(p0, add(ar, sumR), add(ai, sumI));
    out(p1, add(evenR, oddI), sub(evenI, oddR), c1, s1, when);
    out(p2, sub(evenR, oddI), add(evenI, oddR), c2, s2, when);
    p0 = p2 + step;
  } while (p0 < end);
}

/** One stage on the blocks from `data` to `end`, whose butterflies' points lie `step` bytes apart. */
// @inline
export function sweepThrees(data: i32, end: i32, step: i32, roots: i32, twiddles: i32, when: i32): void {
  if (step === POINT) {
    acrossBlocks(data, end, POINT, roots, 0, NEVER);
    return;
  }
  acrossBlocks(data, end, step, roots, 0, NEVER);
  for (let point = data + POINT; point < data + step; point += POINT, twiddles += 4 * REAL) {
    acrossBlocks(point, end, step, roots, twiddles, when);
  }
}
