// Weighted sums of runs of samples. Here the lanes of a vector hold consecutive samples of one row.
import type { Real } from "./real";
import { add, all, LANES, mul, REAL, sumOfLanes, VECTOR } from "./vector";

// @unmanaged
export class Weighing {
  /** The weights of one output. */
  taps: i32;
  /** The outputs after which the weights repeat. */
  period: i32;
}

/** One output of four rows, which share each weight and keep the processor's adders busy. */
// @inline
function weighFour(weight: i32, taps: i32, sample: i32, rowBytes: i32, output: i32, outputBytes: i32): void {
  let a = all(0);
  let b = a;
  let c = a;
  let d = a;
  for (; taps >= LANES; taps -= LANES, weight += VECTOR, sample += VECTOR) {
    const weights = v128.load(weight);
    a = add(a, mul(weights, v128.load(sample)));
    b = add(b, mul(weights, v128.load(sample + rowBytes)));
    c = add(c, mul(weights, v128.load(sample + 2 * rowBytes)));
    d = add(d, mul(weights, v128.load(sample + 3 * rowBytes)));
  }
  let first = sumOfLanes(a);
  let second = sumOfLanes(b);
  let third = sumOfLanes(c);
  let fourth = sumOfLanes(d);
  for (; taps > 0; taps--, weight += REAL, sample += REAL) {
    const last = load<Real>(weight);
    first += last * load<Real>(sample);
    second += last * load<Real>(sample + rowBytes);
    third += last * load<Real>(sample + 2 * rowBytes);
    fourth += last * load<Real>(sample + 3 * rowBytes);
  }
  store<Real>(output, first);
  store<Real>(output + outputBytes, second);
  store<Real>(output + 2 * outputBytes, third);
  store<Real>(output + 3 * outputBytes, fourth);
}

/** The input has each output's first sample, then `groups` times four rows of `span` samples, then the weights. */
export function weighRuns(
  job: Weighing,
  input: i32,
  output: i32,
  groups: i32,
  outputs: i32,
  span: i32,
): void {
  const taps = job.taps;
  const period = job.period;
  let rows = input + outputs * REAL;
  const weights = rows + groups * 4 * span * REAL;
  for (; groups > 0; groups--, rows += 4 * span * REAL, output += 4 * outputs * REAL) {
    for (let k: i32 = 0, phase = 0; k < outputs; k++) {
      const sample = rows + (load<Real>(input + k * REAL) as i32) * REAL;
      weighFour(weights + phase * taps * REAL, taps, sample, span * REAL, output + k * REAL, outputs * REAL);
      if (++phase === period) phase = 0;
    }
  }
}
