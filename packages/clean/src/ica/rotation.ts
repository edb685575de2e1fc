// The moves of a fit, on flat square matrices. They lie between two passes over the samples, where no worker can help.
import type { Matrix } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import { type Random, squareMultiplier } from "@epochal/signal/kernel";

/** exp(move) times a matrix. The move is halved until seven terms of the series are enough, and the sum is squared as often. */
export async function moved(matrix: Matrix, move: Float64Array): Promise<Matrix> {
  const { length } = matrix;
  const size = 8 * Math.ceil(length / 8);
  const product = await squareMultiplier(size);
  const halvings = Math.max(0, Math.ceil(Math.log2(4 * Math.sqrt(dot(move, move)))));
  const [first, start] = [new Float64Array(size * size), new Float64Array(size * size)];
  const scale = 2 ** -halvings;
  for (let i = 0; i < length; i++) {
    start.set(matrix[i], i * size);
    for (let j = 0; j < length; j++) first[i * size + j] = scale * move[i * length + j];
  }
  const second = product(first, first);
  const third = product(second, first);
  const polynomial = (a: number, b: number, c: number, d: number, last: Float64Array): Float64Array => {
    const sum = new Float64Array(first.length);
    for (let i = 0; i < sum.length; i++) sum[i] = b * first[i] + c * second[i] + d * last[i];
    for (let i = 0; i < sum.length; i += size + 1) sum[i] += a;
    return sum;
  };
  let sum = polynomial(1, 1, 1 / 2, 1, product(third, polynomial(1 / 6, 1 / 24, 1 / 120, 1 / 720, third)));
  for (let i = 0; i < halvings; i++) sum = product(sum, sum);
  const result = product(sum, start);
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
