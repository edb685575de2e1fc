// Power summed over trials at a low rate. The power of a band of B bins has only the lags -B < d < B in its own
// spectrum, so 2B - 1 points hold all of it, and the sum is brought to the outputs' rate once.
import { fftToPositions, type Plan, positionOf } from "./fft";
import type { Real } from "./real";
import { powerAt, storePoints } from "./reductions";
import { add, all, im, mul, POINT, productIm, productRe, put, re, sumOfLanes, VECTOR } from "./vector";

/** Power is real, so the 2 * LANES numbers of a point can stand for as many outputs in a row. */
// @unmanaged
export class Interpolation {
  plan: Plan;
  /** The address of the point for lag 0, among those that shift each of its numbers to its own output. */
  shifts: i32;
  work: i32;
  /** The address of each of `count` points, once they are transformed. */
  places: i32;
  count: i32;
}

/** Adds the power of some points to as many vectors, in the order in which they lie. */
export function addCoarsePower(point: i32, sums: i32, count: i32): void {
  for (const end = point + count * POINT; point < end; point += POINT, sums += VECTOR) {
    v128.store(sums, add(v128.load(sums), powerAt(point)));
  }
}

/** Puts the sums in order as points, clears them, and returns the largest. */
function drainToPoints(coarse: Plan, sums: i32, points: i32): Real {
  let largest: Real = 0;
  for (let k: i32 = 0; k < coarse.length; k++, points += POINT) {
    const sum = sums + positionOf(coarse.positions, k) / 2;
    const power = sumOfLanes(v128.load(sum));
    if (power > largest) largest = power;
    put(points, v128.splat<Real>(power), all(0));
    v128.store(sum, all(0));
  }
  return largest;
}

/**
 * Writes the outputs of `sums`, which are in the order that `coarse` leaves, to the start of `sums`. They must be
 * cleared again after use. Returns the largest sum, on which their rounding depends.
 */
export function interpolatePower(
  job: Interpolation,
  coarse: Plan,
  lags: i32,
  sums: i32,
  spectrum: i32,
): Real {
  const largest = drainToPoints(coarse, sums, spectrum);
  fftToPositions(coarse, spectrum);
  const points = job.plan.length;
  const scale = all(1 / (coarse.length as f64));
  memory.fill(job.work, 0, points * POINT);
  for (let lag = -lags, at = (points - (lags % points)) % points; lag <= lags; lag++) {
    const bin = spectrum + positionOf(coarse.positions, lag > 0 ? coarse.length - lag : -lag);
    const a = mul(re(bin), scale);
    const b = mul(im(bin), scale);
    const shift = job.shifts + lag * POINT;
    const point = job.work + at * POINT;
    put(
      point,
      add(re(point), productRe(a, b, re(shift), im(shift))),
      add(im(point), productIm(a, b, re(shift), im(shift))),
    );
    if (++at === points) at = 0;
  }
  fftToPositions(job.plan, job.work);
  storePoints(job.places, sums, job.count);
  return largest;
}
