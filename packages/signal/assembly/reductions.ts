// What becomes of `count` complex points: their power, their phase or their direction.
import type { Real } from "./real";
import { add, all, im, mul, neg, POINT, put, REAL, re, sub, VECTOR } from "./vector";

const SMALLEST_NORMAL: f64 = REAL === 8 ? 2.2250738585072014e-308 : 1.1754943508222875e-38;

// @inline
function squaredModulus(a: v128, b: v128): v128 {
  return add(mul(a, a), mul(b, b));
}

export function storePower(points: i32, power: i32, count: i32): void {
  for (const end = points + count * POINT; points < end; points += POINT, power += VECTOR) {
    v128.store(power, squaredModulus(re(points), im(points)));
  }
}

export function addPower(points: i32, power: i32, count: i32): void {
  for (const end = points + count * POINT; points < end; points += POINT, power += VECTOR) {
    v128.store(power, add(v128.load(power), squaredModulus(re(points), im(points))));
  }
}

/** Also adds each point over its modulus to `phasors`. A point that is zero adds nothing. */
export function addPowerAndPhasors(points: i32, power: i32, phasors: i32, count: i32): void {
  const one = all(1);
  const floor = all(SMALLEST_NORMAL);
  for (const end = points + count * POINT; points < end; points += POINT, power += VECTOR, phasors += POINT) {
    const a = re(points);
    const b = im(points);
    const squared = squaredModulus(a, b);
    v128.store(power, add(v128.load(power), squared));
    const scale = v128.div<Real>(one, v128.sqrt<Real>(v128.pmax<Real>(squared, floor)));
    put(phasors, add(re(phasors), mul(a, scale)), add(im(phasors), mul(b, scale)));
  }
}

/** The angle of each point, from -pi to pi. That of zero is zero. */
export function storePhase(points: i32, phase: i32, count: i32): void {
  const zero = all(0);
  for (const end = points + count * POINT; points < end; points += POINT, phase += VECTOR) {
    const x = v128.abs<Real>(re(points));
    const y = v128.abs<Real>(im(points));
    // These take NaN from opposite operands, so that it reaches the result from either.
    const small = v128.pmin<Real>(x, y);
    const large = v128.pmax<Real>(v128.pmax<Real>(y, x), all(SMALLEST_NORMAL));
    const nearDiagonal = v128.gt<Real>(small, mul(large, all(Math.SQRT2 - 1)));
    const t = v128.div<Real>(
      sub(small, v128.and(large, nearDiagonal)),
      add(large, v128.and(small, nearDiagonal)),
    );
    let angle = add(arctangent(t), v128.and(all(Math.PI / 4), nearDiagonal));
    angle = v128.bitselect(sub(all(Math.PI / 2), angle), angle, v128.gt<Real>(y, x));
    angle = v128.bitselect(sub(all(Math.PI), angle), angle, v128.lt<Real>(re(points), zero));
    v128.store(phase, v128.bitselect(neg(angle), angle, v128.lt<Real>(im(points), zero)));
  }
}

/** Four terms of the series of atan(t) / t from term `n`, which is even, over the power of t in term `n`. */
// @inline
function fourTerms(n: f64, t2: v128, t4: v128): v128 {
  const first = sub(all(1 / (2 * n + 1)), mul(t2, all(1 / (2 * n + 3))));
  return add(first, mul(t4, sub(all(1 / (2 * n + 5)), mul(t2, all(1 / (2 * n + 7))))));
}

/** The series to full precision for |t| up to tan(pi / 8). */
// @inline
function arctangent(t: v128): v128 {
  const t2 = mul(t, t);
  const t4 = mul(t2, t2);
  const t8 = mul(t4, t4);
  let sum = fourTerms(4, t2, t4);
  if (REAL === 8) {
    const last = add(fourTerms(12, t2, t4), mul(t8, fourTerms(16, t2, t4)));
    sum = add(sum, mul(t8, add(fourTerms(8, t2, t4), mul(t8, last))));
  }
  return mul(t, add(fourTerms(0, t2, t4), mul(t8, sum)));
}
