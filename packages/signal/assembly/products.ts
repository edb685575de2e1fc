// Prepared bins times a filter's spectrum, folded into the `points` of the inverse transform at `work`.
import { AFTER, finishButterfly4, NEVER } from "./butterflies";
import { type Stage, scramblingFft } from "./stages";
import { add, entry, im, mul, neg, POINT, productIm, productRe, put, REAL, re, sub } from "./vector";

/** The real part of a bin times a value of the table. The bin is conjugated if `mirrored`. */
// @inline
function termRe(bin: i32, table: i32, complex: bool, mirrored: bool): v128 {
  if (!complex) return mul(re(bin), entry(table, mirrored ? 1 : 0));
  if (!mirrored) return productRe(re(bin), im(bin), entry(table, 0), entry(table, 1));
  return add(mul(re(bin), entry(table, 2)), mul(im(bin), entry(table, 3)));
}

/** The imaginary part, which for a real table and a mirrored bin is still to be negated. */
// @inline
function termIm(bin: i32, table: i32, complex: bool, mirrored: bool): v128 {
  if (!complex) return mul(im(bin), entry(table, mirrored ? 1 : 0));
  if (!mirrored) return productIm(re(bin), im(bin), entry(table, 0), entry(table, 1));
  return sub(mul(re(bin), entry(table, 3)), mul(im(bin), entry(table, 2)));
}

/**
 * For each prepared bin the table has the filter's value there, then its value at the mirrored bin. Terms
 * are added two at a time, after a first one or two: `head` is 1 for an odd `fold` and otherwise 2.
 */
// @inline
function foldTerms(work: i32, points: i32, bins: i32, table: i32, fold: i32, head: i32, complex: bool): void {
  const width = (complex ? 4 : 2) * REAL;
  let low = work;
  // The mirror of bin 0 lands on a spare point past the end.
  for (let high = low + points * POINT; low <= high; low += POINT, high -= POINT) {
    const end = bins + fold * POINT;
    let ar = termRe(bins, table, complex, false);
    let ai = termIm(bins, table, complex, false);
    let br = termRe(bins, table, complex, true);
    let bi = termIm(bins, table, complex, true);
    if (head === 2) {
      ar = add(ar, termRe(bins + POINT, table + width, complex, false));
      ai = add(ai, termIm(bins + POINT, table + width, complex, false));
      br = add(br, termRe(bins + POINT, table + width, complex, true));
      bi = add(bi, termIm(bins + POINT, table + width, complex, true));
    }
    bins += head * POINT;
    table += head * width;
    for (; bins < end; bins += 2 * POINT, table += 2 * width) {
      ar = add(
        ar,
        add(termRe(bins, table, complex, false), termRe(bins + POINT, table + width, complex, false)),
      );
      ai = add(
        ai,
        add(termIm(bins, table, complex, false), termIm(bins + POINT, table + width, complex, false)),
      );
      br = add(
        br,
        add(termRe(bins, table, complex, true), termRe(bins + POINT, table + width, complex, true)),
      );
      bi = add(
        bi,
        add(termIm(bins, table, complex, true), termIm(bins + POINT, table + width, complex, true)),
      );
    }
    put(low, ar, ai);
    put(high, br, complex ? bi : neg(bi));
  }
}

export function foldedProduct(work: i32, points: i32, bins: i32, table: i32, fold: i32, complex: bool): void {
  if (complex && fold & 1) foldTerms(work, points, bins, table, fold, 1, true);
  else if (complex) foldTerms(work, points, bins, table, fold, 2, true);
  else if (fold & 1) foldTerms(work, points, bins, table, fold, 1, false);
  else foldTerms(work, points, bins, table, fold, 2, false);
}

/**
 * For a real spectrum that is zero at most bins. For each of the others, `offsets` has where it is read and
 * where it is added, and the table a factor for its real part and one for its imaginary part.
 */
export function sparseProduct(work: i32, points: i32, bins: i32, table: i32, offsets: i32, terms: i32): void {
  memory.fill(work, 0, points * POINT);
  for (; terms > 0; terms--, offsets += 8, table += 2 * REAL) {
    const bin = bins + load<i32>(offsets);
    const point = work + load<i32>(offsets, 4);
    put(point, add(re(point), mul(re(bin), entry(table, 0))), add(im(point), mul(im(bin), entry(table, 1))));
  }
}

/**
 * A butterfly of a first stage of radix 4, on points that it computes from the bins and a real table. Its
 * first two are the bins `rising` and a span above, and its last two mirror those a span above `falling` and at it.
 */
// @inline
function productButterfly(
  point: i32,
  step: i32,
  rising: i32,
  falling: i32,
  risingEntry: i32,
  fallingEntry: i32,
  w: i32,
  when: i32,
): void {
  const entryStep = step >> (REAL === 8 ? 1 : 2);
  const wa = entry(risingEntry, 0);
  const wc = entry(fallingEntry + entryStep, 0);
  const ar = mul(re(rising), wa);
  const ai = mul(im(rising), wa);
  const cr = mul(re(falling + step), wc);
  const ci = mul(im(falling + step), wc);
  const wb = entry(risingEntry + entryStep, 0);
  const wd = entry(fallingEntry, 0);
  const br = mul(re(rising + step), wb);
  const bi = mul(im(rising + step), wb);
  const dr = mul(re(falling), wd);
  const di = mul(im(falling), wd);
  finishButterfly4(
    point,
    step,
    w,
    when,
    add(ar, cr),
    sub(ai, ci),
    sub(ar, cr),
    add(ai, ci),
    add(br, dr),
    sub(bi, di),
    sub(br, dr),
    add(bi, di),
  );
}

/** Without a fold, the product fits into the time that the transform's first stage spends on adding. */
export function transformProduct(stage: Stage, work: i32, bins: i32, table: i32): void {
  const step = stage.span * POINT;
  let falling = bins + step;
  let fallingEntry = table + (2 * stage.span + 1) * REAL;
  productButterfly(work, step, bins, falling, table, fallingEntry, 0, NEVER);
  for (let point = work + POINT, w = stage.twiddles; point < work + step; point += POINT, w += 6 * REAL) {
    bins += POINT;
    falling -= POINT;
    table += 2 * REAL;
    fallingEntry -= 2 * REAL;
    productButterfly(point, step, bins, falling, table, fallingEntry, w, AFTER);
  }
  for (let q = 0; q < 4 && step > POINT; q++) scramblingFft(stage.next, work + q * step);
}
