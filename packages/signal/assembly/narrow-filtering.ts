// One filter on only the bins where it matters, and what that may cost in accuracy. Errors are mean squares over
// the outputs, divided by the square of their limit: one is allowed if it is below the power that it is held against.
import { fftToPositions, realFft } from "./fft";
import type { Filtering } from "./filtering";
import { intoLanes } from "./lanes";
import type { Real } from "./real";
import { powerAt } from "./reductions";
import { add, all, entry, im, mul, neg, POINT, put, REAL, re, sub, VECTOR } from "./vector";

/** The bins whose energy is added up and weighed together. */
const BLOCK: i32 = 8;
/** The parts into which outputs are cut, to find the quietest. */
const PARTS: i32 = 5;
/** Any signal but zeros has this error, so that a power near the underflow of float32 is never trusted. */
const LEAST_ERROR: f64 = 1e-32;
/** With a larger error than this, a power may have overflowed. */
const GREATEST_ERROR: f64 = 1e20;

// @unmanaged
export class NarrowFilter {
  /** Its values at `terms` bins in a row, from `firstBin`, which may be negative. */
  table: i32;
  complex: i32;
  firstBin: i32;
  terms: i32;
  /** The point of the inverse transform at which the first bin lands. */
  firstPoint: i32;
  /** For each block of bins, the error that a unit of energy in it can cause. */
  weights: i32;
}

/** A prepared group has the energy of each block and the least error, then its bins. */
// @unmanaged
export class NarrowFiltering {
  filtering: Filtering;
  /** An even number. */
  blocks: i32;
  /** The bins that any filter reads. */
  firstBin: i32;
  bins: i32;
}

function weighBlocks(spectrum: i32, bins: i32, energies: i32, blocks: i32): void {
  memory.fill(spectrum + bins * POINT, 0, (blocks * BLOCK - bins) * POINT);
  const present = v128.ne<Real>(v128.or(re(spectrum), re(spectrum + POINT)), all(0));
  for (; blocks > 0; blocks--, spectrum += BLOCK * POINT, energies += VECTOR) {
    const a = add(powerAt(spectrum), powerAt(spectrum + POINT));
    const b = add(powerAt(spectrum + 2 * POINT), powerAt(spectrum + 3 * POINT));
    const c = add(powerAt(spectrum + 4 * POINT), powerAt(spectrum + 5 * POINT));
    const d = add(powerAt(spectrum + 6 * POINT), powerAt(spectrum + 7 * POINT));
    v128.store(energies, add(add(a, b), add(c, d)));
  }
  v128.store(energies, v128.and(present, all(LEAST_ERROR)));
}

/** Makes LANES segments ready for any number of filters. */
export function prepareNarrow(narrow: NarrowFiltering, segments: i32, prepared: i32): void {
  const job = narrow.filtering;
  const length = job.length;
  const spectrum = job.spectrum;
  intoLanes(segments, length * REAL, job.work, VECTOR, length);
  realFft(job.forward, job.work, spectrum);
  weighBlocks(spectrum, length / 2 + 1, prepared, narrow.blocks);
  let point = prepared + (narrow.blocks + 1) * VECTOR;
  for (let k = narrow.firstBin, stop = k + narrow.bins; k < stop; k++, point += POINT) {
    const bin = k < 0 ? k + length : k < length ? k : k - length;
    if (2 * bin <= length) put(point, re(spectrum + bin * POINT), im(spectrum + bin * POINT));
    else put(point, re(spectrum + (length - bin) * POINT), neg(im(spectrum + (length - bin) * POINT)));
  }
}

// @inline
function productRun(point: i32, end: i32, bin: i32, table: i32, complex: bool, adding: bool): void {
  for (; point < end; point += POINT, bin += POINT, table += (complex ? 2 : 1) * REAL) {
    let real = mul(re(bin), entry(table, 0));
    let imaginary = mul(im(bin), entry(table, 0));
    if (complex) {
      real = sub(real, mul(im(bin), entry(table, 1)));
      imaginary = add(imaginary, mul(re(bin), entry(table, 1)));
    }
    if (adding) put(point, add(re(point), real), add(im(point), imaginary));
    else put(point, real, imaginary);
  }
}

/** Fills `points` points at `work` with a filter's product, which starts at point `first` and wraps around. */
export function narrowProduct(
  narrow: NarrowFiltering,
  filter: NarrowFilter,
  prepared: i32,
  points: i32,
  first: i32,
): void {
  const work = narrow.filtering.work;
  const terms = filter.terms;
  const bins = prepared + (narrow.blocks + 1) * VECTOR + (filter.firstBin - narrow.firstBin) * POINT;
  const zero = all(0);
  for (let done: i32 = 0; done < max(terms, points); ) {
    const stop = done < min(terms, points) ? min(terms, points) : max(terms, points);
    const run = min(stop - done, points - first);
    const start = work + first * POINT;
    const end = start + run * POINT;
    const bin = bins + done * POINT;
    const table = filter.table + done * (filter.complex ? 2 : 1) * REAL;
    if (done >= terms) for (let point = start; point < end; point += POINT) put(point, zero, zero);
    else if (filter.complex && done < points) productRun(start, end, bin, table, true, false);
    else if (filter.complex) productRun(start, end, bin, table, true, true);
    else if (done < points) productRun(start, end, bin, table, false, false);
    else productRun(start, end, bin, table, false, true);
    done += run;
    first = first + run === points ? 0 : first + run;
  }
}

/** Leaves the outputs at the `places` of the filtering. */
export function applyNarrow(narrow: NarrowFiltering, filter: NarrowFilter, prepared: i32): void {
  const inverse = narrow.filtering.inverse;
  narrowProduct(narrow, filter, prepared, inverse.length, filter.firstPoint);
  fftToPositions(inverse, narrow.filtering.work);
}

/** The most error in each lane. By Parseval's theorem it is the energy of the product at the bins left out. */
export function errorOf(narrow: NarrowFiltering, filter: NarrowFilter, energies: i32): v128 {
  const end = energies + narrow.blocks * VECTOR;
  let even = v128.load(end);
  let odd = all(0);
  for (let weights = filter.weights; energies < end; energies += 2 * VECTOR, weights += 2 * REAL) {
    even = add(even, mul(v128.load(energies), entry(weights, 0)));
    odd = add(odd, mul(v128.load(energies, 16), entry(weights, 1)));
  }
  return add(even, odd);
}

// @inline
function partAt(part: i32, count: i32): i32 {
  return (((part as i64) * count) / PARTS) as i32;
}

/** In each lane, the mean power of the quietest part of the outputs. */
export function quietestAt(places: i32, count: i32): v128 {
  const size = max(1, count / PARTS);
  let least = all(Infinity);
  for (let part: i32 = 0; part < PARTS; part++) {
    let place = places + 4 * partAt(part, count);
    const last = place + 4 * (size - 1);
    let even = all(0);
    let odd = all(0);
    for (; place < last; place += 8) {
      even = add(even, powerAt(load<i32>(place)));
      odd = add(odd, powerAt(load<i32>(place, 4)));
    }
    if (place === last) even = add(even, powerAt(load<i32>(place)));
    least = v128.pmin<Real>(least, add(even, odd));
  }
  return mul(least, all(1 / (size as f64)));
}

/** The same for a row of powers. */
export function quietestOf(row: i32, count: i32): f64 {
  const size = max(1, count / PARTS);
  let least: f64 = Infinity;
  for (let part: i32 = 0; part < PARTS; part++) {
    let sum: f64 = 0;
    for (let at = row + partAt(part, count) * REAL, end = at + size * REAL; at < end; at += REAL) {
      sum += load<Real>(at) as f64;
    }
    least = min(least, sum);
  }
  return least / size;
}

/** A NaN on either side allows nothing. */
export function allows(power: f64, error: f64): bool {
  return error < power && error < GREATEST_ERROR;
}
