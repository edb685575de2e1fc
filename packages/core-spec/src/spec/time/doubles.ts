// Exact conversions between fractions and doubles.

const SIGNIFICAND_BITS = 53;
const SMALLEST_EXPONENT = -1074;

/**
 * The fraction with the smallest denominator that rounds to `x`, which is positive and not whole.
 *
 * It lies on the Stern-Brocot path to `x`. Euclid's algorithm gives that path as runs that each end on a
 * convergent and close in on `x` from one side. So the first convergent that rounds to `x` ends the right
 * run, and bisection finds the first fraction of that run that does too.
 */
export function simplestFraction(x: number): [number, number] | [bigint, bigint] {
  let [p0, q0, p1, q1] = [1, 0, Math.floor(x), 1];
  let [larger, smaller] = [1, x - p1];
  for (let first = true; ; first = false) {
    // After the first step both remainders are below 2^53 units in the last place of x, so the product
    // is exact and the slow `%` is not needed.
    const rest = first ? larger % smaller : larger - Math.floor(larger / smaller) * smaller;
    const run = Math.round((larger - rest) / smaller);
    const p = p0 + run * p1;
    const q = q0 + run * q1;
    if (rest < 0 || !(p < 2 ** 50 && q < 2 ** 50)) return simplestLargeFraction(x);
    if (p / q === x) {
      let [outside, inside] = [0, run];
      for (let step = run - 1; step > outside; step = Math.floor((outside + inside) / 2)) {
        if ((p0 + step * p1) / (q0 + step * q1) === x) inside = step;
        else outside = step;
      }
      return [p0 + inside * p1, q0 + inside * q1];
    }
    p0 = p1;
    q0 = q1;
    p1 = p;
    q1 = q;
    larger = smaller;
    smaller = rest;
  }
}

/** The same for terms of any size: descends on both ends of the interval that rounds to `x`. */
function simplestLargeFraction(x: number): [bigint, bigint] {
  const bits = new BigUint64Array(new Float64Array([x]).buffer)[0];
  const stored = bits & (2n ** 52n - 1n);
  const biased = bits >> 52n;
  const significand = biased === 0n ? stored : stored + 2n ** 52n;
  const quarterUnit = 2n ** (1077n - (biased === 0n ? 1n : biased));
  // The gap below a power of two is half as wide.
  let [lowP, lowQ] = [4n * significand - (stored === 0n && biased > 1n ? 1n : 2n), quarterUnit];
  let [highP, highQ] = [4n * significand + 2n, quarterUnit];
  let [p0, q0, p1, q1] = [0n, 1n, 1n, 0n];
  for (;;) {
    const whole = lowP / lowQ;
    if ((whole + 1n) * highQ < highP) return [p0 + (whole + 1n) * p1, q0 + (whole + 1n) * q1];
    [p0, q0, p1, q1] = [p1, q1, p0 + whole * p1, q0 + whole * q1];
    [lowP, lowQ, highP, highQ] = [highQ, highP - whole * highQ, lowQ, lowP - whole * lowQ];
  }
}

/** The double nearest to p/q, ties to even, for q > 0. */
export function nearestDouble(p: bigint, q: bigint): number {
  if (p <= 0n) return p === 0n ? 0 : -nearestDouble(-p, q);
  const scaled = (exponent: number): [bigint, bigint] =>
    exponent < 0 ? [p << BigInt(-exponent), q] : [p, q << BigInt(exponent)];
  let magnitude = p.toString(2).length - q.toString(2).length;
  const [top, bottom] = scaled(magnitude);
  if (top >= bottom) magnitude++;
  const exponent = Math.max(SMALLEST_EXPONENT, magnitude - SIGNIFICAND_BITS);
  // Two factors, as 2^exponent alone may leave the range of doubles.
  const half = exponent >> 1;
  return Number(divideToNearest(...scaled(exponent))) * 2 ** half * 2 ** (exponent - half);
}

/** p/q rounded down, for q > 0. */
export function divideDown(p: bigint, q: bigint): bigint {
  return p / q - (p % q < 0n ? 1n : 0n);
}

/** p/q rounded to nearest, ties to even, for q > 0. */
export function divideToNearest(p: bigint, q: bigint): bigint {
  const whole = divideDown(p, q);
  const twice = 2n * (p - whole * q);
  return twice > q || (twice === q && whole % 2n !== 0n) ? whole + 1n : whole;
}
