// One filter of a bank on one group of segments: through the spectrum, or tap by tap.
import { fftToPositions, type Plan, type RealPlan, realFft } from "./fft";
import { intoLanes } from "./lanes";
import { foldedProduct, sparseProduct, transformProduct } from "./products";
import { add, all, entry, im, mul, neg, POINT, put, REAL, re, VECTOR } from "./vector";

// @unmanaged
export class Filter {
  /** In the order that its product reads, or for direct convolution the complex taps from last to first. */
  table: i32;
  /** For a spectrum, whether it is complex. */
  complex: i32;
  /** Zero, unless the spectrum is sparse. */
  offsets: i32;
  /** The entries of a sparse spectrum, or the taps. */
  terms: i32;
  /** For direct convolution, the sample that the table's first tap meets. */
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

function convolveDirectly(job: Filtering, filter: Filter, samples: i32): void {
  const end = filter.table + filter.terms * 2 * REAL;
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
  const points = job.inverse.length;
  if (filter.offsets) sparseProduct(job.work, points, prepared, table, filter.offsets, filter.terms);
  else foldedProduct(job.work, points, prepared, table, fold, filter.complex !== 0);
  fftToPositions(job.inverse, job.work);
}
