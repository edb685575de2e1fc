// Between rows of numbers and vectors that have one row in each lane.
import type { Real } from "./real";
import { LANES, POINT, REAL, sumOfLanes, VECTOR } from "./vector";

/** Transposes a square of LANES vectors. Steps are in bytes. */
// @inline
function transpose(from: i32, fromStep: i32, to: i32, toStep: i32): void {
  const a = v128.load(from);
  const b = v128.load(from + fromStep);
  if (LANES === 2) {
    v128.store(to, v128.shuffle<f64>(a, b, 0, 2));
    v128.store(to + toStep, v128.shuffle<f64>(a, b, 1, 3));
    return;
  }
  const c = v128.load(from + 2 * fromStep);
  const d = v128.load(from + 3 * fromStep);
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  v128.store(to + toStep, v128.shuffle<f64>(abLow, cdLow, 1, 3));
  v128.store(to + 2 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
  v128.store(to + 3 * toStep, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
}

/** Makes `count` vectors, `step` bytes apart, from LANES rows that are `rowStep` bytes apart. */
export function intoLanes(rows: i32, rowStep: i32, vectors: i32, step: i32, count: i32): void {
  for (; count >= LANES; count -= LANES, rows += VECTOR, vectors += LANES * step) {
    transpose(rows, rowStep, vectors, step);
  }
  for (; count > 0; count--, rows += REAL, vectors += step) {
    for (let lane: i32 = 0; lane < LANES; lane++) {
      store<Real>(vectors + lane * REAL, load<Real>(rows + lane * rowStep));
    }
  }
}

/** The reverse of `intoLanes`. */
export function outOfLanes(vectors: i32, step: i32, rows: i32, rowStep: i32, count: i32): void {
  for (; count >= LANES; count -= LANES, rows += VECTOR, vectors += LANES * step) {
    transpose(vectors, step, rows, rowStep);
  }
  for (; count > 0; count--, rows += REAL, vectors += step) {
    for (let lane: i32 = 0; lane < LANES; lane++) {
      store<Real>(rows + lane * rowStep, load<Real>(vectors + lane * REAL));
    }
  }
}

/** Makes `count` points from LANES pairs of rows: the real parts, then the imaginary ones. Each point is visited once. */
export function pairsIntoLanes(rows: i32, rowStep: i32, points: i32, count: i32): void {
  for (; count >= LANES; count -= LANES, rows += VECTOR, points += LANES * POINT) {
    transpose(rows, 2 * rowStep, points, POINT);
    transpose(rows + rowStep, 2 * rowStep, points + VECTOR, POINT);
  }
  intoLanes(rows, 2 * rowStep, points, POINT, count);
  intoLanes(rows + rowStep, 2 * rowStep, points + VECTOR, POINT, count);
}

/** The reverse of `pairsIntoLanes`, for points whose real and imaginary parts are exchanged. */
export function exchangedOutOfLanes(points: i32, rows: i32, rowStep: i32, count: i32): void {
  for (; count >= LANES; count -= LANES, rows += VECTOR, points += LANES * POINT) {
    transpose(points + VECTOR, POINT, rows, 2 * rowStep);
    transpose(points, POINT, rows + rowStep, 2 * rowStep);
  }
  outOfLanes(points + VECTOR, POINT, rows, 2 * rowStep, count);
  outOfLanes(points, POINT, rows + rowStep, 2 * rowStep, count);
}

/** Writes the sum of the lanes of each of `count` vectors, and clears them for the next sum. */
export function drainLanes(vectors: i32, row: i32, count: i32): void {
  for (; count > 0; count--, row += REAL, vectors += VECTOR) {
    store<Real>(row, sumOfLanes(v128.load(vectors)));
    v128.store(vectors, i32x4.splat(0));
  }
}
