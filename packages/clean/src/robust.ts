import { median } from "@epochal/core-spec/plugin";

/** A normal distribution's standard deviation over its median absolute deviation. */
const NORMAL_SCALE = 1.4826;

/** The standard deviation as the middle half of the values gives it, so that outliers do not count. NaN is passed over. */
export function robustDeviation(values: ArrayLike<number>): number {
  const middle = median(values);
  const distances = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) distances[i] = Math.abs(values[i] - middle);
  return NORMAL_SCALE * median(distances);
}
