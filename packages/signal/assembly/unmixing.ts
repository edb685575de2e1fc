// Products over samples, for decompositions. A sample is `width` numbers, one per channel, so here the lanes of a
// vector hold neighbouring channels. The width is a multiple of 8, and the count of samples a multiple of 4.
import type { Real } from "./real";
import { add, all, entry, mul, REAL, sub, VECTOR } from "./vector";

/** Samples that go through all steps together, in the first cache. A product of as many factors up to 2 is finite. */
const BLOCK: i32 = 64;

// @unmanaged
export class Unmixing {
  width: i32;
  /** What `mixSamples` adds to each output. */
  offsets: i32;
  /** Room for a block of sources, and for one of their scores. */
  sources: i32;
  scores: i32;
  /** The constants that `addScores` names, in its order. */
  constants: i32;
}

// @inline
function addTo(address: i32, first: v128, second: v128): void {
  v128.store(address, add(v128.load(address), first));
  v128.store(address, add(v128.load(address, 16), second), 16);
}

/**
 * Adds `left` times `right` to `rows` rows of `target`. Rows of `right` and `target` have `bytes` bytes. In `left`, rows
 * lie `down` bytes apart and columns `across`, so it can be read transposed.
 */
function addProduct(
  target: i32,
  left: i32,
  right: i32,
  rows: i32,
  terms: i32,
  bytes: i32,
  down: i32,
  across: i32,
): void {
  for (; rows > 0; rows -= 4, target += 4 * bytes, left += 4 * down) {
    for (let column: i32 = 0; column < bytes; column += 2 * VECTOR) {
      let a0 = all(0);
      let a1 = a0;
      let b0 = a0;
      let b1 = a0;
      let c0 = a0;
      let c1 = a0;
      let d0 = a0;
      let d1 = a0;
      let from = right + column;
      let factor = left;
      const end = from + terms * bytes;
      do {
        const first = v128.load(from);
        const second = v128.load(from, 16);
        let weight = v128.load_splat<Real>(factor);
        a0 = add(a0, mul(weight, first));
        a1 = add(a1, mul(weight, second));
        weight = v128.load_splat<Real>(factor + down);
        b0 = add(b0, mul(weight, first));
        b1 = add(b1, mul(weight, second));
        weight = v128.load_splat<Real>(factor + 2 * down);
        c0 = add(c0, mul(weight, first));
        c1 = add(c1, mul(weight, second));
        weight = v128.load_splat<Real>(factor + 3 * down);
        d0 = add(d0, mul(weight, first));
        d1 = add(d1, mul(weight, second));
        from += bytes;
        factor += across;
      } while (from < end);
      addTo(target + column, a0, a1);
      addTo(target + column + bytes, b0, b1);
      addTo(target + column + 2 * bytes, c0, c1);
      addTo(target + column + 3 * bytes, d0, d1);
    }
  }
}

/** The input has a matrix of `width` rows of `outputs` numbers, then the samples. Each is multiplied by it. */
export function mixSamples(job: Unmixing, input: i32, output: i32, count: i32, outputs: i32): void {
  const width = job.width;
  for (let t: i32 = 0; t < count; t++) memory.copy(output + t * outputs * REAL, job.offsets, outputs * REAL);
  addProduct(output, input + width * outputs * REAL, input, count, width, outputs * REAL, width * REAL, REAL);
}

/** The sum over the samples of the product of each two channels. */
export function sumProducts(job: Unmixing, input: i32, output: i32, count: i32): void {
  const bytes = job.width * REAL;
  memory.fill(output, 0, job.width * bytes);
  for (; count > 0; count -= BLOCK, input += BLOCK * bytes)
    addProduct(output, input, input, job.width, min(count, BLOCK), bytes, REAL, bytes);
}

/**
 * Stores tanh(y) of a block of sources, and adds to four rows of `sums`: tanh(y)^2, (y tanh(y))^2, and two parts of
 * log(2 cosh(y)), which is |y| + log(1 + exp(-2 |y|)). The logarithms are not taken. Their arguments are multiplied,
 * the product's power of two joins the sum of |y|, and the last row keeps what is left of it.
 */
function addScores(job: Unmixing, sums: i32, count: i32): void {
  const bytes = job.width * REAL;
  const table = job.constants;
  const toScores = job.scores - job.sources;
  const one = entry(table, 0);
  const toPower = entry(table, 7);
  const lowestPower = entry(table, 8);
  // Adding this rounds to a whole number, and leaves that number's float32 exponent in the lowest bits.
  const rounder = entry(table, 9);
  for (let column: i32 = 0; column < bytes; column += VECTOR, sums += VECTOR) {
    let squares = all(0);
    let weighted = squares;
    let sizes = squares;
    let product = v128.load(sums + 3 * bytes);
    let at = job.sources + column;
    for (const end = at + count * bytes; at < end; at += bytes) {
      const y = v128.load(at);
      const size = v128.abs<Real>(y);
      const power = v128.pmax<Real>(mul(size, toPower), lowestPower);
      const rounded = add(power, rounder);
      const rest = sub(power, sub(rounded, rounder));
      // The series of 2^rest, for a rest of up to a half.
      let series = add(entry(table, 5), mul(rest, entry(table, 6)));
      series = add(entry(table, 3), mul(rest, add(entry(table, 4), mul(rest, series))));
      series = add(entry(table, 1), mul(rest, add(entry(table, 2), mul(rest, series))));
      const exponential = mul(add(one, mul(rest, series)), i32x4.shl(rounded, 23));
      const factor = add(one, exponential);
      const tanh = v128.div<Real>(sub(one, exponential), factor);
      v128.store(at + toScores, v128.xor(tanh, v128.xor(y, size)));
      const scaled = mul(tanh, size);
      squares = add(squares, mul(tanh, tanh));
      weighted = add(weighted, mul(scaled, scaled));
      sizes = add(sizes, size);
      product = mul(product, factor);
    }
    const twos = i32x4.sub(i32x4.shr_u(product, 23), i32x4.splat(127));
    sizes = add(sizes, mul(f32x4.convert_i32x4_s(twos), all(Math.LN2)));
    v128.store(sums, add(v128.load(sums), squares));
    v128.store(sums + bytes, add(v128.load(sums + bytes), weighted));
    v128.store(sums + 2 * bytes, add(v128.load(sums + 2 * bytes), sizes));
    v128.store(sums + 3 * bytes, i32x4.sub(product, i32x4.shl(twos, 23)));
  }
}

/**
 * For float32 alone. The input has a square matrix, then the samples, which it turns into sources y. The output has
 * the sums of tanh(y[i]) y[j], then the four rows of `addScores`.
 */
export function sumScores(job: Unmixing, input: i32, output: i32, count: i32): void {
  if (REAL === 8) return;
  const width = job.width;
  const bytes = width * REAL;
  const sums = output + width * bytes;
  memory.fill(output, 0, (width + 3) * bytes);
  for (let at: i32 = 0; at < bytes; at += VECTOR) v128.store(sums + 3 * bytes + at, all(1));
  for (let samples = input + width * bytes; count > 0; count -= BLOCK, samples += BLOCK * bytes) {
    const length = min(count, BLOCK);
    memory.fill(job.sources, 0, length * bytes);
    addProduct(job.sources, samples, input, length, width, bytes, bytes, REAL);
    addScores(job, sums, length);
    addProduct(output, job.scores, job.sources, width, length, bytes, REAL, bytes);
  }
}
