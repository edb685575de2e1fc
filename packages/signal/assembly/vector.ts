// Each lane of a vector belongs to another signal, so arithmetic needs no shuffles and a signal's result
// does not depend on its neighbours. A "point" is a vector of real parts, then one of imaginary parts.
import type { Real } from "./real";

export const REAL: i32 = sizeof<Real>() as i32;
export const VECTOR: i32 = 16;
export const POINT: i32 = 32;
export const LANES: i32 = VECTOR / REAL;
export const SMALLEST_NORMAL: f64 = REAL === 8 ? 2.2250738585072014e-308 : 1.1754943508222875e-38;

// @inline
export function add(a: v128, b: v128): v128 {
  return v128.add<Real>(a, b);
}

// @inline
export function sub(a: v128, b: v128): v128 {
  return v128.sub<Real>(a, b);
}

// @inline
export function mul(a: v128, b: v128): v128 {
  return v128.mul<Real>(a, b);
}

// @inline
export function neg(a: v128): v128 {
  return v128.neg<Real>(a);
}

// @inline
export function all(value: f64): v128 {
  return v128.splat<Real>(value as Real);
}

// @inline
export function sumOfLanes(vector: v128): Real {
  if (LANES === 2) return (f64x2.extract_lane(vector, 0) + f64x2.extract_lane(vector, 1)) as Real;
  const low = f32x4.extract_lane(vector, 0) + f32x4.extract_lane(vector, 1);
  return (low + (f32x4.extract_lane(vector, 2) + f32x4.extract_lane(vector, 3))) as Real;
}

/** Number `index` of a table, in every lane. */
// @inline
export function entry(table: i32, index: i32): v128 {
  return v128.load_splat<Real>(table + index * REAL);
}

// @inline
export function re(point: i32): v128 {
  return v128.load(point);
}

// @inline
export function im(point: i32): v128 {
  return v128.load(point, 16);
}

// @inline
export function put(point: i32, real: v128, imaginary: v128): void {
  v128.store(point, real);
  v128.store(point, imaginary, 16);
}

/** The real part of (a + bi)(c + di). */
// @inline
export function productRe(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, c), mul(b, d));
}

/** The imaginary part of (a + bi)(c + di). */
// @inline
export function productIm(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, d), mul(b, c));
}

/** Stores (a + bi) times complex number `index` of a table. */
// @inline
export function putProduct(point: i32, a: v128, b: v128, table: i32, index: i32): void {
  const c = entry(table, 2 * index);
  const d = entry(table, 2 * index + 1);
  put(point, productRe(a, b, c, d), productIm(a, b, c, d));
}
