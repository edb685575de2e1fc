// Light work on rows of samples, in place and in float64 only. The lanes of a vector hold consecutive samples of
// one row. Every sum runs in the order of its plain counterpart in src/, so the two give the same bits.

/** Row `target` becomes its own values, or a constant, plus a weighted sum of other rows. */
// @unmanaged
export class Combination {
  target: i32;
  /** The address of the constant, or zero. */
  constant: i32;
  terms: i32;
  rows: i32;
  weights: i32;
  next: Combination;
}

/** The part of each row that counts. */
// @unmanaged
export class RowPart {
  start: i32;
  stop: i32;
}

function combine(job: Combination, all: i32, rowBytes: i32): void {
  const constant = job.constant;
  const rows = job.rows;
  const weights = job.weights;
  const terms = job.terms;
  const offset = job.target * rowBytes;
  for (let column = all; column < all + rowBytes; column += 64) {
    const target = column + offset;
    let a = constant ? v128.load64_splat(constant) : v128.load(target);
    let b = constant ? a : v128.load(target, 16);
    let c = constant ? a : v128.load(target, 32);
    let d = constant ? a : v128.load(target, 48);
    for (let k: i32 = 0; k < terms; k++) {
      const from = column + load<i32>(rows + 4 * k) * rowBytes;
      const weight = v128.load64_splat(weights + 8 * k);
      a = f64x2.add(a, f64x2.mul(weight, v128.load(from)));
      b = f64x2.add(b, f64x2.mul(weight, v128.load(from, 16)));
      c = f64x2.add(c, f64x2.mul(weight, v128.load(from, 32)));
      d = f64x2.add(d, f64x2.mul(weight, v128.load(from, 48)));
    }
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
}

/** Works through a list of combinations, on rows whose `length` is a multiple of 8. */
export function combineRows(first: Combination, input: i32, _output: i32, length: i32): void {
  for (let job = first; changetype<i32>(job) !== 0; job = job.next) combine(job, input, 8 * length);
}

/** Writes the mean of each row's part, and takes it out of the whole row. */
export function centreRows(part: RowPart, input: i32, output: i32, rows: i32, length: i32): void {
  for (; rows > 0; rows--, output += 8) {
    const stop = input + 8 * part.stop;
    const end = input + 8 * length;
    let sum: f64 = 0;
    for (let at = input + 8 * part.start; at < stop; at += 8) sum += load<f64>(at);
    const mean = sum / ((part.stop - part.start) as f64);
    const means = f64x2.splat(mean);
    store<f64>(output, mean);
    for (; input + 32 <= end; input += 32) {
      v128.store(input, f64x2.sub(v128.load(input), means));
      v128.store(input, f64x2.sub(v128.load(input, 16), means), 16);
    }
    for (; input < end; input += 8) store<f64>(input, load<f64>(input) - mean);
  }
}

/** Writes the largest less the smallest value of each row's part. It passes over NaN, and is NaN with no other. */
export function spanRows(part: RowPart, input: i32, output: i32, rows: i32, length: i32): void {
  for (; rows > 0; rows--, input += 8 * length, output += 8) {
    const stop = input + 8 * part.stop;
    let at = input + 8 * part.start;
    let low = f64x2.splat(Infinity);
    let high = f64x2.splat(-Infinity);
    let otherLow = low;
    let otherHigh = high;
    for (; at + 32 <= stop; at += 32) {
      low = f64x2.pmin(low, v128.load(at));
      high = f64x2.pmax(high, v128.load(at));
      otherLow = f64x2.pmin(otherLow, v128.load(at, 16));
      otherHigh = f64x2.pmax(otherHigh, v128.load(at, 16));
    }
    for (; at < stop; at += 8) {
      low = f64x2.pmin(low, v128.load64_splat(at));
      high = f64x2.pmax(high, v128.load64_splat(at));
    }
    low = f64x2.pmin(low, otherLow);
    high = f64x2.pmax(high, otherHigh);
    const least = min(f64x2.extract_lane(low, 0), f64x2.extract_lane(low, 1));
    const most = max(f64x2.extract_lane(high, 0), f64x2.extract_lane(high, 1));
    store<f64>(output, most >= least ? most - least : NaN);
  }
}
