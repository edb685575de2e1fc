import type { Steps } from "@epochal/core-spec/diagnostics";

/** A symmetric matrix whose `offDiagonal[i]` links rows i - 1 and i. It has a zero at each end. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly offDiagonal: Float64Array;
}

/** Stands in for a pivot that is exactly zero. */
const TINY = 1e-100;
const REFINEMENTS = 3;

/** The number of eigenvalues above `shift`, by Sylvester's law of inertia. */
function countAbove({ diagonal, offDiagonal }: Tridiagonal, shift: number): number {
  let count = 0;
  let pivot = 1;
  for (let i = 0; i < diagonal.length; i++) {
    pivot = diagonal[i] - shift - (offDiagonal[i] * offDiagonal[i]) / pivot || TINY;
    if (pivot > 0) count++;
  }
  return count;
}

/** Eigenvalue number `rank` from the top, to within `tolerance`, by bisection below `upper`. */
function* locate(matrix: Tridiagonal, rank: number, upper: number, tolerance: number): Steps<number> {
  let width = 16;
  while (countAbove(matrix, upper - width) <= rank) width *= 4;
  let high = upper;
  for (; width > tolerance; width /= 2) {
    if (countAbove(matrix, high - width / 2) <= rank) high -= width / 2;
    yield;
  }
  return high - width / 2;
}

/**
 * Writes the unit eigenvector nearest to `shift`, and returns a better shift. This is the twisted
 * factorisation of Parlett and Dhillon: eliminate from both ends, and meet where the vector is largest.
 */
function refine(
  { diagonal, offDiagonal }: Tridiagonal,
  shift: number,
  vector: Float64Array,
  up: Float64Array,
): number {
  const { length } = diagonal;
  const down = vector;
  for (let i = 0, j = length - 1, above = 1, below = 1; j >= 0; i++, j--) {
    above = diagonal[i] - shift - (offDiagonal[i] * offDiagonal[i]) / above || TINY;
    below = diagonal[j] - shift - (offDiagonal[j + 1] * offDiagonal[j + 1]) / below || TINY;
    down[i] = above;
    up[j] = below;
  }
  let twist = 0;
  let residual = Number.POSITIVE_INFINITY;
  for (let i = 0; i < length; i++) {
    const here = down[i] + up[i] - (diagonal[i] - shift);
    if (Math.abs(here) < Math.abs(residual)) {
      twist = i;
      residual = here;
    }
  }
  vector[twist] = 1;
  for (let i = twist - 1; i >= 0; i--) vector[i] = (-offDiagonal[i + 1] / down[i]) * vector[i + 1];
  for (let i = twist + 1; i < length; i++) vector[i] = (-offDiagonal[i] / up[i]) * vector[i - 1];
  let energy = 0;
  for (let i = 0; i < length; i++) energy += vector[i] * vector[i];
  const scale = 1 / Math.sqrt(energy);
  for (let i = 0; i < length; i++) vector[i] *= scale;
  return shift + residual / energy;
}

/** The unit eigenvectors of the `count` largest eigenvalues, which must be at least about `gap` apart. */
export function* leadingEigenvectors(matrix: Tridiagonal, count: number, gap: number): Steps<Float64Array[]> {
  const { diagonal, offDiagonal } = matrix;
  const scratch = new Float64Array(diagonal.length);
  let upper = diagonal.reduce(
    (bound, value, i) => Math.max(bound, value + Math.abs(offDiagonal[i]) + Math.abs(offDiagonal[i + 1])),
    Number.NEGATIVE_INFINITY,
  );
  const vectors: Float64Array[] = [];
  for (let rank = 0; rank < count; rank++) {
    const vector = new Float64Array(diagonal.length);
    upper = yield* locate(matrix, rank, upper, gap / 200);
    for (let i = 0; i < REFINEMENTS; i++) upper = refine(matrix, upper, vector, scratch);
    vectors.push(vector);
  }
  return vectors;
}
