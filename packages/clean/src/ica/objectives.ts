// The two losses that a fit can minimise. A move from the matrix W goes to exp(D) W, so derivatives are relative
// to the present sources, and a move D is a flat square matrix.
import type { Matrix } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import type { ScoreMeans } from "@epochal/signal/kernel";

/** The least curvature that a step assumes, so that sources which are nearly Gaussian cannot make it huge. */
const LEAST_CURVATURE = 0.01;

/** A matrix for white data, with what the samples say of it. */
export interface Point extends ScoreMeans {
  readonly unmixing: Matrix;
  readonly logDeterminant: number;
  /** The covariance of the sources. */
  covariance(i: number, j: number): number;
}

/** `signs` has 1 for each source that is taken to be peaked, and -1 for each that is flat-topped. */
export interface Objective {
  loss(point: Point, signs: readonly number[]): number;
  gradient(point: Point, signs: readonly number[]): Float64Array;
  /** Divides by the Hessian that the loss would have if the sources were independent. */
  precondition(point: Point, signs: readonly number[], move: Float64Array): Float64Array;
}

/** Above 0 for a peaked source, under 0 for a flat-topped one, and 0 for a Gaussian one. */
export function peakedness({ squares, products, covariance }: Point): number[] {
  return squares.map((square, i) => (1 - square) * covariance(i, i) - products[i][i]);
}

function square(size: number, at: (i: number, j: number) => number): Float64Array {
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) for (let j = 0; j < size; j++) matrix[i * size + j] = at(i, j);
  return matrix;
}

/** Picard-O, which only rotates: Ablin, Cardoso and Gramfort (2018), "Faster ICA under orthogonal constraint". */
const picard: Objective = {
  loss: ({ logCosh }, signs) => dot(signs, logCosh),
  gradient: ({ products }, signs) =>
    square(signs.length, (i, j) => (signs[i] * products[i][j] - signs[j] * products[j][i]) / 2),
  precondition(point, { length }, move) {
    const curvatures = peakedness(point).map(Math.abs);
    return square(
      length,
      (i, j) => move[i * length + j] / Math.max((curvatures[i] + curvatures[j]) / 2, LEAST_CURVATURE),
    );
  },
};

/**
 * The likelihood of extended Infomax (Lee, Girolami and Sejnowski 1999), whose score is y + tanh(y) or y - tanh(y).
 * The Hessian is the first approximation of Ablin, Cardoso and Gramfort (2018), "Faster independent component
 * analysis by preconditioning with Hessian approximations". It couples only the moves (i, j) and (j, i).
 */
const infomax: Objective = {
  loss: ({ logCosh, logDeterminant, covariance }, signs) =>
    signs.reduce((sum, sign, i) => sum + covariance(i, i) / 2 + sign * logCosh[i], -logDeterminant),
  gradient: ({ products, covariance }, signs) =>
    square(signs.length, (i, j) => covariance(i, j) + signs[i] * products[i][j] - Number(i === j)),
  precondition({ squares, weightedSquares, covariance }, signs, move) {
    const { length } = signs;
    const variances = signs.map((_, i) => covariance(i, i));
    const slopes = signs.map((sign, i) => 1 + sign * (1 - squares[i]));
    return square(length, (i, j) => {
      if (i === j)
        return move[i * length + i] / (1 + variances[i] + signs[i] * (variances[i] - weightedSquares[i]));
      const [own, other] = [slopes[i] * variances[j], slopes[j] * variances[i]];
      const lift = Math.max(0, LEAST_CURVATURE - (own + other - Math.hypot(own - other, 2)) / 2);
      const determinant = (own + lift) * (other + lift) - 1;
      return ((other + lift) * move[i * length + j] - move[j * length + i]) / determinant;
    });
  },
};

export const OBJECTIVES = { picard, infomax };
