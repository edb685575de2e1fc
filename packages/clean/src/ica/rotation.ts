// The moves of a fit, on flat square matrices. They lie between two passes over the samples, where no worker can help.
import type { Matrix } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import type { Random } from "@epochal/signal/kernel";

/** Sums four columns of two rows at once, so `size` is a multiple of 4. */
function product(left: Float64Array, right: Float64Array, size: number): Float64Array {
  const out = new Float64Array(size * size);
  for (let upper = 0; upper < out.length; upper += 2 * size) {
    const lower = upper + size;
    for (let column = 0; column < size; column += 4) {
      let a0 = 0;
      let a1 = 0;
      let a2 = 0;
      let a3 = 0;
      let b0 = 0;
      let b1 = 0;
      let b2 = 0;
      let b3 = 0;
      for (let k = 0, at = column; k < size; k++, at += size) {
        const a = left[upper + k];
        const b = left[lower + k];
        a0 += a * right[at];
        b0 += b * right[at];
        a1 += a * right[at + 1];
        b1 += b * right[at + 1];
        a2 += a * right[at + 2];
        b2 += b * right[at + 2];
        a3 += a * right[at + 3];
        b3 += b * right[at + 3];
      }
      out[upper + column] = a0;
      out[upper + column + 1] = a1;
      out[upper + column + 2] = a2;
      out[upper + column + 3] = a3;
      out[lower + column] = b0;
      out[lower + column + 1] = b1;
      out[lower + column + 2] = b2;
      out[lower + column + 3] = b3;
    }
  }
  return out;
}

/** exp(move) times a matrix. The move is halved until seven terms of the series are enough, and the sum is squared as often. */
export function moved(matrix: Matrix, move: Float64Array): Matrix {
  const { length } = matrix;
  const size = 4 * Math.ceil(length / 4);
  const halvings = Math.max(0, Math.ceil(Math.log2(4 * Math.sqrt(dot(move, move)))));
  const [first, start] = [new Float64Array(size * size), new Float64Array(size * size)];
  const scale = 2 ** -halvings;
  for (let i = 0; i < length; i++) {
    start.set(matrix[i], i * size);
    for (let j = 0; j < length; j++) first[i * size + j] = scale * move[i * length + j];
  }
  const second = product(first, first, size);
  const third = product(second, first, size);
  const polynomial = (a: number, b: number, c: number, d: number, last: Float64Array): Float64Array => {
    const sum = new Float64Array(first.length);
    for (let i = 0; i < sum.length; i++) sum[i] = b * first[i] + c * second[i] + d * last[i];
    for (let i = 0; i < sum.length; i += size + 1) sum[i] += a;
    return sum;
  };
  let sum = polynomial(
    1,
    1,
    1 / 2,
    1,
    product(third, polynomial(1 / 6, 1 / 24, 1 / 120, 1 / 720, third), size),
  );
  for (let i = 0; i < halvings; i++) sum = product(sum, sum, size);
  const result = product(sum, start, size);
  return matrix.map((row, i) => row.map((_, j) => result[i * size + j]));
}

/** Random rows, each made orthogonal to those before it. */
export function randomRotation(size: number, random: Random): Matrix {
  const rows: number[][] = [];
  while (rows.length < size) {
    const row = Array.from({ length: size }, () => random.bell());
    for (const other of rows) {
      const share = dot(row, other);
      for (let i = 0; i < size; i++) row[i] -= share * other[i];
    }
    const length = Math.sqrt(dot(row, row));
    rows.push(row.map((value) => value / length));
  }
  return rows;
}
