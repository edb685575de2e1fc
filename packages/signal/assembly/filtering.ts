// One filter of a bank on one group of segments: through the spectrum, or tap by tap.
import { fftFromPositions, type Plan, positionOf, type RealPlan, realFft } from "./fft";
import { intoLanes } from "./lanes";
import { add, all, entry, im, mul, neg, POINT, put, REAL, re, sub, VECTOR } from "./vector";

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

/**
 * For each prepared bin the table has the filter's value there, then its value at the mirrored bin. Folded
 * bin k goes to position -k, so that a forward transform inverts.
 */
// @inline
function foldedProduct(job: Filtering, bins: i32, table: i32, fold: i32, complex: bool): void {
  const work = job.work;
  let low = job.inverse.positions;
  for (let high = low + 4 * job.inverse.length; low <= high; low += 4, high -= 4) {
    let ar = all(0);
    let ai = all(0);
    let br = all(0);
    let bi = all(0);
    let left = fold;
    do {
      const x = re(bins);
      const y = im(bins);
      if (complex) {
        ar = add(ar, sub(mul(x, entry(table, 0)), mul(y, entry(table, 1))));
        ai = add(ai, add(mul(x, entry(table, 1)), mul(y, entry(table, 0))));
        br = add(br, add(mul(x, entry(table, 2)), mul(y, entry(table, 3))));
        bi = add(bi, sub(mul(x, entry(table, 3)), mul(y, entry(table, 2))));
      } else {
        ar = add(ar, mul(x, entry(table, 0)));
        ai = add(ai, mul(y, entry(table, 0)));
        br = add(br, mul(x, entry(table, 1)));
        bi = sub(bi, mul(y, entry(table, 1)));
      }
      bins += POINT;
      table += (complex ? 4 : 2) * REAL;
    } while (fold > 1 && --left > 0);
    put(work + positionOf(high, 0), ar, ai);
    put(work + positionOf(low, 0), br, bi);
  }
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

/** Leaves the `count` outputs as points at `work`. */
export function applyFilter(job: Filtering, filter: Filter, prepared: i32): void {
  if (job.direct) {
    convolveDirectly(job, filter, prepared);
    return;
  }
  const fold = job.fold;
  if (filter.complex) foldedProduct(job, prepared, filter.table, fold, true);
  else if (fold === 1) foldedProduct(job, prepared, filter.table, 1, false);
  else foldedProduct(job, prepared, filter.table, fold, false);
  const work = job.work;
  fftFromPositions(job.inverse, work);
  if (job.stride === 1) return;
  for (let k: i32 = 1; k < job.count; k++) {
    const point = work + k * job.stride * POINT;
    put(work + k * POINT, re(point), im(point));
  }
}
