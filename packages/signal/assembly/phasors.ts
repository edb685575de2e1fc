// Sums of points over their moduli, which is most of the work of coherence. The divider is its bottleneck, so
// in float64 the multipliers take every other point.
import type { Real } from "./real";
import { powerAt } from "./reductions";
import { add, entry, im, mul, POINT, put, REAL, re, SMALLEST_NORMAL, sub, VECTOR } from "./vector";

// In a table, because V8 builds a constant vector anew in every round of a loop.
const CONSTANTS = memory.data<Real>([1, 0.5, 0.375, 0.3125, SMALLEST_NORMAL as Real]) as i32;
const ROOT_GUESS = memory.data<u32>([0, 0x5fe6eb50]) as i32;

/** A pair of points is finished this many rounds after it is begun, or the processor would wait for it. */
const DELAY = 4;
const SLOT = 64;
const SLOTS = memory.data(DELAY * SLOT, SLOT) as i32;

/** Adds a point's power to a sum, and returns it, raised to `floor` so that it can divide. */
// @inline
function takePower(place: i32, power: i32, floor: v128): v128 {
  const squared = powerAt(load<i32>(place));
  v128.store(power, add(v128.load(power), squared));
  return v128.pmax<Real>(squared, floor);
}

// @inline
function addScaled(place: i32, scale: v128, phasor: i32): void {
  const point = load<i32>(place);
  put(phasor, add(re(phasor), mul(re(point), scale)), add(im(phasor), mul(im(point), scale)));
}

/** Adds each point's power to `power`, and the point over its modulus to `phasors`. A zero adds nothing. */
export function addPowerAndPhasors(places: i32, power: i32, phasors: i32, count: i32): void {
  const one = entry(CONSTANTS, 0);
  const half = entry(CONSTANTS, 1);
  const threeEighths = entry(CONSTANTS, 2);
  const fiveSixteenths = entry(CONSTANTS, 3);
  const floor = entry(CONSTANTS, 4);
  const guess = v128.load64_splat(ROOT_GUESS);
  const pairs = REAL === 8 ? count >> 1 : 0;
  // Halving the exponent gives y = 1 / sqrt(x) to 3.5%. With e = 1 - x y^2, the true value is y times
  // 1 + e / 2 + 3 e^2 / 8 + 5 e^3 / 16 + ...: four terms of that, then three, reach the last digits.
  for (let pair = 0, ahead = places; pair < pairs + DELAY; pair++) {
    const slot = SLOTS + (pair & (DELAY - 1)) * SLOT;
    if (pair >= DELAY) {
      addScaled(places, v128.load(slot), phasors);
      const y = v128.load(slot, 16);
      const e = sub(one, mul(v128.load(slot, 32), y));
      addScaled(places + 4, add(y, mul(mul(y, e), add(half, mul(e, threeEighths)))), phasors + POINT);
      places += 8;
      phasors += 2 * POINT;
    }
    if (pair < pairs) {
      v128.store(slot, v128.div<Real>(one, v128.sqrt<Real>(takePower(ahead, power, floor))));
      const x = takePower(ahead + 4, power + VECTOR, floor);
      const y = i64x2.sub(guess, i64x2.shr_u(x, 1));
      const e = sub(one, mul(mul(x, y), y));
      const closer = mul(
        y,
        add(add(one, mul(e, half)), mul(mul(e, e), add(threeEighths, mul(e, fiveSixteenths)))),
      );
      v128.store(slot, closer, 16);
      v128.store(slot, mul(x, closer), 32);
      ahead += 8;
      power += 2 * VECTOR;
    }
  }
  for (let left = count - 2 * pairs; left > 0; left--, places += 4, power += VECTOR, phasors += POINT) {
    addScaled(places, v128.div<Real>(one, v128.sqrt<Real>(takePower(places, power, floor))), phasors);
  }
}
