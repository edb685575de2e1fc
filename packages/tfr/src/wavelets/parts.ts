import type { NdArray } from "@epochal/core-spec";
import { allocateArray, layoutOf } from "@epochal/core-spec/plugin";

/** The real and the imaginary parts of a complex array. */
export function splitParts(array: NdArray): [real: NdArray, imaginary: NdArray] {
  const layout = { ...layoutOf(array), complex: false };
  const parts: [NdArray, NdArray] = [allocateArray(layout), allocateArray(layout)];
  const [pairs, real, imaginary] = [array.data, parts[0].data, parts[1].data];
  for (let i = 0; i < real.length; i++) {
    real[i] = pairs[2 * i];
    imaginary[i] = pairs[2 * i + 1];
  }
  return parts;
}
