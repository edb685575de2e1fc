import type { Real } from "./real";
import { add, all, im, mul, neg, REAL, re, SMALLEST_NORMAL, sub, VECTOR } from "./vector";

/** The angle of each point, from -pi to pi. That of zero is zero. */
export function storePhase(places: i32, phase: i32, count: i32): void {
  const zero = all(0);
  for (const end = places + 4 * count; places < end; places += 4, phase += VECTOR) {
    const point = load<i32>(places);
    const x = v128.abs<Real>(re(point));
    const y = v128.abs<Real>(im(point));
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
    angle = v128.bitselect(sub(all(Math.PI), angle), angle, v128.lt<Real>(re(point), zero));
    v128.store(phase, v128.bitselect(neg(angle), angle, v128.lt<Real>(im(point), zero)));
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
