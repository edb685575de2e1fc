// Sums of points over their moduli, which is most of the work of coherence. The divider is its bottleneck, so
// in float64 the multipliers take every other point.
import type { Real } from "./real";
import { powerAt } from "./reductions";
import { add, entry, im, mul, POINT, put, REAL, re, SMALLEST_NORMAL, VECTOR } from "./vector";

// Halving the bits of x and taking them from GUESS gives a y with t = x y^2 between 3/4 and 27/32. The first
// parabola is Chebyshev's for k / sqrt(t) on that range, so y times it is k / sqrt(x) to 2e-5. The second is his
// for 1 / sqrt(t) that close to the new t = k^2, and reaches 3e-15. With k^5 = 3/8 it leads with 1.
// All are in tables, because V8 builds a constant vector anew in every round of a loop.
const GUESS = memory.data<u32>([0, 0x5fe40000]) as i32;
const FIRST = memory.data<Real>([0.5447344170733512, -1.4467942039581403, 1.727687636748553]) as i32;
const SECOND = memory.data<Real>([-2.251600064649693, 2.2813662824025895]) as i32;
const FLOOR = memory.data<Real>([SMALLEST_NORMAL as Real]) as i32;

/** A pair of points is finished this many pairs after it is begun, or the processor would wait for it. */
const DELAY = 4;
const ROUND = 2 * DELAY;
const SLOT = 3 * VECTOR;
const SLOTS = memory.data(DELAY * SLOT, 64) as i32;

/** Adds a point's power to a sum, and returns it. */
// @inline
function takePower(place: i32, power: i32): v128 {
  const squared = powerAt(load<i32>(place));
  v128.store(power, add(v128.load(power), squared));
  return squared;
}

// @inline
function addScaled(place: i32, scale: v128, phasor: i32): void {
  const point = load<i32>(place);
  put(phasor, add(re(phasor), mul(re(point), scale)), add(im(phasor), mul(im(point), scale)));
}

// @inline
function overRoot(x: v128, floor: v128): v128 {
  const raised = v128.pmax<Real>(x, floor);
  return v128.div<Real>(v128.sqrt<Real>(raised), raised);
}

/** Takes the first parabola as a t^2 + b t + c. */
// @inline
function begin(
  pair: i32,
  places: i32,
  power: i32,
  floor: v128,
  guess: v128,
  a: v128,
  b: v128,
  c: v128,
): void {
  const slot = SLOTS + pair * SLOT;
  v128.store(slot, overRoot(takePower(places + pair * 8, power + pair * 2 * VECTOR), floor));
  const x = takePower(places + (pair * 8 + 4), power + (pair * 2 + 1) * VECTOR);
  const y = i64x2.sub(guess, i64x2.shr_u(x, 1));
  const t = mul(mul(x, y), y);
  v128.store(slot + VECTOR, x);
  v128.store(slot + 2 * VECTOR, mul(y, add(mul(add(mul(a, t), b), t), c)));
}

/** Takes the second as t^2 + d t + e. */
// @inline
function finish(pair: i32, places: i32, phasors: i32, d: v128, e: v128): void {
  const slot = SLOTS + pair * SLOT;
  addScaled(places + pair * 8, v128.load(slot), phasors + pair * 2 * POINT);
  const y = v128.load(slot + 2 * VECTOR);
  const t = mul(mul(v128.load(slot + VECTOR), y), y);
  addScaled(places + (pair * 8 + 4), mul(y, add(mul(add(t, d), t), e)), phasors + (pair * 2 + 1) * POINT);
}

/** Adds each point's power to `power`, and the point over its modulus to `phasors`. A zero adds nothing. */
export function addPowerAndPhasors(places: i32, power: i32, phasors: i32, count: i32): void {
  const floor = entry(FLOOR, 0);
  if (REAL === 8 && count >= ROUND) {
    const guess = v128.load64_splat(GUESS);
    const a = entry(FIRST, 0);
    const b = entry(FIRST, 1);
    const c = entry(FIRST, 2);
    const d = entry(SECOND, 0);
    const e = entry(SECOND, 1);
    for (let pair: i32 = 0; pair < DELAY; pair++) begin(pair, places, power, floor, guess, a, b, c);
    // Written out, so that every address is a pointer and a constant.
    for (count -= ROUND, power += ROUND * VECTOR; count >= ROUND; count -= ROUND) {
      const ahead = places + ROUND * 4;
      finish(0, places, phasors, d, e);
      begin(0, ahead, power, floor, guess, a, b, c);
      finish(1, places, phasors, d, e);
      begin(1, ahead, power, floor, guess, a, b, c);
      finish(2, places, phasors, d, e);
      begin(2, ahead, power, floor, guess, a, b, c);
      finish(3, places, phasors, d, e);
      begin(3, ahead, power, floor, guess, a, b, c);
      places = ahead;
      power += ROUND * VECTOR;
      phasors += ROUND * POINT;
    }
    for (let pair: i32 = 0; pair < DELAY; pair++) finish(pair, places, phasors, d, e);
    places += ROUND * 4;
    phasors += ROUND * POINT;
  }
  for (; count > 0; count--, places += 4, power += VECTOR, phasors += POINT) {
    addScaled(places, overRoot(takePower(places, power), floor), phasors);
  }
}
