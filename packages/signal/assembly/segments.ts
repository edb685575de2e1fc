// The plain operations: a transform, or a circular convolution, of each of many segments.
import { fftToPositions, type Plan, positionOf } from "./fft";
import { exchangedOutOfLanes, intoLanes, outOfLanes, pairsIntoLanes } from "./lanes";
import { convolveExchanged, type Stage } from "./stages";
import { entry, im, LANES, mul, POINT, put, REAL, re, VECTOR } from "./vector";

// @unmanaged
export class Transform {
  plan: Plan;
  inverse: i32;
  /** The address of the factor for the result. */
  scale: i32;
  work: i32;
  sorted: i32;
}

/** Transforms `groups` times LANES segments of interleaved complex numbers. */
export function transformSegments(job: Transform, input: i32, output: i32, groups: i32): void {
  const length = job.plan.length;
  const positions = job.plan.positions;
  const bytes = 2 * length * REAL;
  const scale = entry(job.scale, 0);
  const work = job.work;
  const sorted = job.sorted;
  const inverse = job.inverse;
  for (; groups > 0; groups--, input += LANES * bytes, output += LANES * bytes) {
    intoLanes(input, bytes, work, VECTOR, 2 * length);
    fftToPositions(job.plan, work);
    for (let k: i32 = 0; k < length; k++) {
      const bin = work + positionOf(positions, inverse ? length - k : k);
      put(sorted + k * POINT, mul(re(bin), scale), mul(im(bin), scale));
    }
    outOfLanes(sorted, VECTOR, output, bytes, 2 * length);
  }
}

// @unmanaged
export class Convolution {
  stages: Stage;
  response: i32;
  /** The values at the start of a segment that wrap around, and are left out of the output. */
  skipped: i32;
  work: i32;
}

/** Convolves `groups` times LANES pairs of real segments. A pair goes through as one complex signal. */
export function convolveSegments(job: Convolution, input: i32, output: i32, groups: i32): void {
  const length = job.stages.radix * job.stages.span;
  const kept = length - job.skipped;
  const firstKept = job.work + job.skipped * POINT;
  for (; groups > 0; groups--, input += 2 * length * VECTOR, output += 2 * kept * VECTOR) {
    pairsIntoLanes(input, length * REAL, job.work, length);
    convolveExchanged(job.stages, job.work, job.response);
    exchangedOutOfLanes(firstKept, output, kept * REAL, kept);
  }
}
