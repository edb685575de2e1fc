// One filter of a bank on one group of segments: through the spectrum, or tap by tap.

import { AFTER, NEVER, putButterfly4 } from "./butterflies";
import { fftToPositions, type Plan, type RealPlan, realFft } from "./fft";
import { intoLanes } from "./lanes";
import { type Stage, scramblingFft } from "./stages";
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
  REAL,
  re,
  sub,
  VECTOR,
} from "./vector";

// @unmanaged
export class Filter {
  /** In the order of `foldedProduct`, or for direct convolution the complex taps from last to first. */
  table: i32;
  /** For a spectrum, whether it is complex. */
  complex: i32;
  /** For direct convolution, the number of taps and the sample that the table's first one meets. */
  taps: i32;
  firstSample: i32;
}

// @unmanaged
export class Filtering {
  /** Samples in a segment. */
  length: i32;
  /** The outputs: `count` of them, `fold * stride` samples apart. */
  count: i32;
  fold: i32;
  stride: i32;
  direct: i32;
  forward: RealPlan;
  /** Of `length / fold` points. */
  inverse: Plan;
  work: i32;
  spectrum: i32;
  /** The address of each output once a filter has been applied. */
  places: i32;
}

/**
 * Makes LANES segments ready for any number of filters. Keeping every d-th output is the same as adding
 * the bins k, k + m, k + 2m, ... of the product, for m = length / d, so those are put side by side. Bins
 * past m / 2 need no place: the signal is real, so they mirror the others.
 */
export function prepare(job: Filtering, segments: i32, prepared: i32): void {
  const length = job.length;
  intoLanes(segments, length * REAL, job.direct ? prepared : job.work, VECTOR, length);
  if (job.direct) return;
  const spectrum = job.fold === 1 ? prepared : job.spectrum;
  realFft(job.forward, job.work, spectrum);
  if (job.fold === 1) return;
  const folded = job.inverse.length;
  for (let k: i32 = 0; 2 * k <= folded; k++) {
    for (let bin = k; bin < length; bin += folded, prepared += POINT) {
      if (2 * bin <= length) put(prepared, re(spectrum + bin * POINT), im(spectrum + bin * POINT));
      else put(prepared, re(spectrum + (length - bin) * POINT), neg(im(spectrum + (length - bin) * POINT)));
    }
  }
}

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
function foldedProduct(job: Filtering, bins: i32, table: i32, fold: i32, head: i32, complex: bool): void {
  const width = (complex ? 4 : 2) * REAL;
  let low = job.work;
  // The mirror of bin 0 lands on a spare point past the end.
  for (let high = low + job.inverse.length * POINT; low <= high; low += POINT, high -= POINT) {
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

/** Butterfly `j` of a first stage of radix 4, on points that it computes from the bins and a real table. */
// @inline
function productButterfly(work: i32, span: i32, bins: i32, table: i32, j: i32, w: i32, when: i32): void {
  const a = bins + j * POINT;
  const b = bins + (span + j) * POINT;
  const c = bins + (2 * span - j) * POINT;
  const d = bins + (span - j) * POINT;
  const wa = entry(table, 2 * j);
  const wb = entry(table, 2 * (span + j));
  const wc = entry(table, 2 * (2 * span - j) + 1);
  const wd = entry(table, 2 * (span - j) + 1);
  putButterfly4(
    work + j * POINT,
    span * POINT,
    w,
    when,
    mul(re(a), wa),
    mul(im(a), wa),
    mul(re(b), wb),
    mul(im(b), wb),
    mul(re(c), wc),
    neg(mul(im(c), wc)),
    mul(re(d), wd),
    neg(mul(im(d), wd)),
  );
}

/** Without a fold, the product fits into the time that the transform's first stage spends on adding. */
function transformProduct(stage: Stage, work: i32, bins: i32, table: i32): void {
  const span = stage.span;
  productButterfly(work, span, bins, table, 0, 0, NEVER);
  for (let j = 1, w = stage.twiddles; j < span; j++, w += 6 * REAL)
    productButterfly(work, span, bins, table, j, w, AFTER);
  for (let q = 0; q < 4 && span > 1; q++) scramblingFft(stage.next, work + q * span * POINT);
}

function convolveDirectly(job: Filtering, filter: Filter, samples: i32): void {
  const end = filter.table + filter.taps * 2 * REAL;
  for (let k: i32 = 0; k < job.count; k++) {
    let sample = samples + (filter.firstSample + k * job.stride) * VECTOR;
    let real = all(0);
    let imaginary = all(0);
    for (let tap = filter.table; tap < end; tap += 2 * REAL, sample += VECTOR) {
      real = add(real, mul(v128.load(sample), entry(tap, 0)));
      imaginary = add(imaginary, mul(v128.load(sample), entry(tap, 1)));
    }
    put(job.work + k * POINT, real, imaginary);
  }
}

/** Leaves the outputs at `places`. Those are the positions of bins -k, so that a forward transform inverts. */
export function applyFilter(job: Filtering, filter: Filter, prepared: i32): void {
  if (job.direct) {
    convolveDirectly(job, filter, prepared);
    return;
  }
  const fold = job.fold;
  const table = filter.table;
  if (fold === 1 && !filter.complex && !job.inverse.chirp && job.inverse.stages.radix === 4) {
    transformProduct(job.inverse.stages, job.work, prepared, table);
    return;
  }
  if (filter.complex && fold & 1) foldedProduct(job, prepared, table, fold, 1, true);
  else if (filter.complex) foldedProduct(job, prepared, table, fold, 2, true);
  else if (fold & 1) foldedProduct(job, prepared, table, fold, 1, false);
  else foldedProduct(job, prepared, table, fold, 2, false);
  fftToPositions(job.inverse, job.work);
}
