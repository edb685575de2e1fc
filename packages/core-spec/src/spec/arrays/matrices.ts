// Small dense matrices, as lists of rows: those over channels and components, never over samples.
import type { Matrix } from "../info/parts.js";

/** The sum of the products of two vectors' elements. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** The matrix whose rows are the columns of this one. */
export function transpose(matrix: Matrix): number[][] {
  return (matrix[0] ?? []).map((_, column) => matrix.map((row) => row[column]));
}

function addFourRows(sums: Float64Array, weights: Float64Array, rows: Float64Array, first: number): void {
  const width = sums.length;
  const a = weights[first];
  const b = weights[first + 1];
  const c = weights[first + 2];
  const d = weights[first + 3];
  for (let j = 0, at = first * width; j < width; j++, at++)
    sums[j] += a * rows[at] + b * rows[at + width] + (c * rows[at + 2 * width] + d * rows[at + 3 * width]);
}

/** The matrix product. */
export function multiply(left: Matrix, right: Matrix): number[][] {
  const [terms, width] = [right.length, right[0]?.length ?? 0];
  // Four rows of `right` are added at a time, so it is padded with zeros.
  const flat = new Float64Array((terms + 3) * width);
  for (const [k, row] of right.entries()) flat.set(row, k * width);
  const [weights, sums] = [new Float64Array(terms + 3), new Float64Array(width)];
  return left.map((row) => {
    weights.set(row);
    sums.fill(0);
    for (let k = 0; k < terms; k += 4) addFourRows(sums, weights, flat, k);
    const product: number[] = [];
    for (let j = 0; j < width; j++) product.push(sums[j]);
    return product;
  });
}

/** A matrix is the sum over `i` of `values[i]` times the outer product of `left[i]` and `right[i]`. */
export interface SingularValues {
  /** Largest first, one per row of the matrix. */
  readonly values: number[];
  /** Orthonormal rows. Of a covariance, these are the eigenvectors. */
  readonly left: number[][];
  /** Rows of length 1. Those whose value is only rounding error mean nothing. */
  readonly right: number[][];
}

const MAX_SWEEPS = 60;

/** `dot` meets every kind of list, and so runs several times slower than this. */
function overlapOf(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function rotate(a: Float64Array, b: Float64Array, cos: number, sin: number): void {
  for (let i = 0; i < a.length; i++) {
    const first = a[i];
    a[i] = cos * first - sin * b[i];
    b[i] = sin * first + cos * b[i];
  }
}

/** The singular value decomposition, by Hestenes' method: pairs of rows are turned until all are orthogonal. */
export function singularValues(matrix: Matrix): SingularValues {
  const rows = matrix.map((row) => Float64Array.from(row));
  const turns = rows.map((_, i) => Float64Array.from(rows, (_, j) => Number(i === j)));
  const negligible = Number.EPSILON ** 2 * rows.reduce((sum, row) => sum + dot(row, row), 0);
  for (let sweep = 0, hasTurned = true; hasTurned && sweep < MAX_SWEEPS; sweep++) {
    hasTurned = false;
    const squares = rows.map((row) => dot(row, row));
    for (let i = 0; i < rows.length; i++) {
      for (let j = i + 1; j < rows.length; j++) {
        if (Math.min(squares[i], squares[j]) <= negligible) continue;
        const overlap = overlapOf(rows[i], rows[j]);
        if (Math.abs(overlap) <= 4 * Number.EPSILON * Math.sqrt(squares[i] * squares[j])) continue;
        const ratio = (squares[j] - squares[i]) / (2 * overlap);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
        const cos = 1 / Math.sqrt(1 + tan * tan);
        rotate(rows[i], rows[j], cos, cos * tan);
        rotate(turns[i], turns[j], cos, cos * tan);
        squares[i] -= tan * overlap;
        squares[j] += tan * overlap;
        hasTurned = true;
      }
    }
  }
  const lengths = rows.map((row) => Math.sqrt(dot(row, row)));
  const order = [...rows.keys()].sort((a, b) => lengths[b] - lengths[a]);
  return {
    values: order.map((i) => lengths[i]),
    left: order.map((i) => [...turns[i]]),
    right: order.map((i) => Array.from(rows[i], (value) => value / (lengths[i] || 1))),
  };
}

/** The Moore-Penrose inverse. Singular values under `tolerance` times the largest count as 0. */
export function pseudoInverse(matrix: Matrix, tolerance = 1e-14): number[][] {
  const { values, left, right } = singularValues(matrix);
  const inverted = left.map((row, i) =>
    row.map((x) => (values[i] > tolerance * values[0] ? x / values[i] : 0)),
  );
  return multiply(transpose(right), inverted);
}
