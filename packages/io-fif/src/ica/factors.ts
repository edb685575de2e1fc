// MNE stores a decomposition as steps: whiten the channels, subtract the mean, turn to the principal axes, unmix.
import type { ICA, Matrix } from "@epochal/core-spec";
import { dot, multiply, pseudoInverse, singularValues, transpose } from "@epochal/core-spec/analysis";

export interface Factors {
  /** One column, which the channels are divided by, or a square matrix, which they are multiplied by. */
  readonly whitener: Matrix;
  readonly mean: readonly number[];
  /** Orthonormal rows. The first of them span the components. */
  readonly axes: Matrix;
  readonly variances: readonly number[];
  readonly matrix: Matrix;
}

export type Matrices = Pick<ICA, "unmixing" | "maps" | "mean">;

const scaled = (matrix: Matrix, scales: readonly number[], power: 1 | -1): number[][] =>
  matrix.map((row) => row.map((value, c) => (power > 0 ? value * scales[c] : value / scales[c])));

/** What each channel is divided by. A full whitener's columns show it by their lengths. */
export function scalesOf(whitener: Matrix): number[] {
  if (whitener[0].length === 1) return whitener.flat();
  return transpose(whitener).map((column) => 1 / Math.sqrt(dot(column, column) || 1));
}

export function multiplyOut({ whitener, mean, axes, matrix }: Omit<Factors, "variances">): Matrices {
  const spanning = axes.slice(0, matrix.length);
  const unmixing = multiply(matrix, spanning);
  const patterns = [...multiply(transpose(pseudoInverse(matrix)), spanning), mean];
  const isFull = whitener[0].length > 1;
  const inUnits = isFull
    ? multiply(patterns, transpose(pseudoInverse(whitener)))
    : scaled(patterns, whitener.flat(), 1);
  return {
    unmixing: isFull ? multiply(unmixing, whitener) : scaled(unmixing, whitener.flat(), -1),
    maps: inUnits.slice(0, -1),
    mean: inUnits[matrix.length],
  };
}

/** Whether two lists of rows agree, each row to within `tolerance` of its length. */
function rowsAgree(a: Matrix, b: Matrix, tolerance: number): boolean {
  return (
    a.length === b.length &&
    a.every((row, i) => {
      const difference = row.map((value, c) => value - b[i][c]);
      return dot(difference, difference) <= tolerance ** 2 * dot(row, row);
    })
  );
}

/** Whether two sets of matrices differ by no more than rounding. */
export function agree(a: Matrices, b: Matrices, scales: readonly number[]): boolean {
  const rowsOf = ({ unmixing, maps, mean }: Matrices): Matrix => [
    ...scaled(unmixing, scales, 1),
    ...scaled([...maps, mean], scales, -1),
  ];
  return rowsAgree(rowsOf(a), rowsOf(b), 1e-6);
}

export function factorise({ unmixing, maps, mean, scales }: ICA): Factors {
  const [filters, patterns] = [scaled(unmixing, scales, 1), transpose(scaled(maps, scales, -1))];
  const { left: axes, values } = singularValues(patterns);
  const spanning = axes.slice(0, filters.length);
  const matrix = multiply(filters, transpose(spanning));
  const shared = { axes, matrix, variances: values.map((value) => value ** 2) };
  if (rowsAgree(filters, multiply(matrix, spanning), 1e-8))
    return { ...shared, whitener: scales.map((scale) => [scale]), mean: scaled([mean], scales, -1)[0] };

  // The filters reach outside the space of the maps, as after whitening with a noise covariance. This whitener
  // leaves that space as it is, and turns what the filters ignore at right angles to it.
  const [oblique, upright] = [multiply(patterns, filters), multiply(transpose(spanning), spanning)];
  const turn = oblique.map((row, i) => row.map((value, j) => value - upright[i][j] + Number(i === j)));
  const whitener = scaled(turn, scales, -1);
  return { ...shared, whitener, mean: whitener.map((row) => dot(row, mean)) };
}
