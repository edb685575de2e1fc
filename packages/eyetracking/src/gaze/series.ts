import type { Range } from "@epochal/core-spec";

import { median } from "@epochal/core-spec/plugin";

/** The median of up to 100,000 evenly spaced values, which is as good for a noise level and much faster. */
export function roughMedian(values: Float64Array): number {
  const stride = Math.ceil(values.length / 100_000);
  return median(Float64Array.from({ length: values.length / stride }, (_, i) => values[i * stride]));
}

/** The mean of the values in a range that are not NaN, or NaN when there is none. */
export function meanOver(values: Float64Array, { start, stop }: Range): number {
  let sum = 0;
  let count = 0;
  for (let i = start; i < stop; i++) {
    if (Number.isNaN(values[i])) continue;
    sum += values[i];
    count++;
  }
  return sum / count;
}

/** The lowest and the highest value in a range. Both are infinite when all are NaN. */
export function extentOver(values: Float64Array, { start, stop }: Range): [number, number] {
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let i = start; i < stop; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

/** The least-squares line through the values in a range that are not NaN, at its first and at its last index. */
export function fittedEnds(values: Float64Array, { start, stop }: Range): [number, number] {
  let [count, indices, squares, sum, products] = [0, 0, 0, 0, 0];
  for (let i = 0; i < stop - start; i++) {
    if (Number.isNaN(values[start + i])) continue;
    count++;
    indices += i;
    squares += i * i;
    sum += values[start + i];
    products += i * values[start + i];
  }
  const slope = (count * products - indices * sum) / (count * squares - indices * indices);
  const first = (sum - slope * indices) / count;
  return [first, first + slope * (stop - start - 1)];
}

/** Fills a range with the straight line between the values on either side of it. */
export function drawLine(values: Float64Array, { start, stop }: Range): void {
  const from = values[start - 1];
  const slope = (values[stop] - from) / (stop - start + 1);
  for (let i = start; i < stop; i++) values[i] = from + slope * (i - start + 1);
}

/**
 * The change per second, as a weighted sum of central differences: `weights[j - 1]` is for the samples
 * `j` away. The window narrows beside a missing value and at the ends, down to a one-sided difference.
 */
export function differentiate(values: Float64Array, rate: number, weights: readonly number[]): Float64Array {
  const slopes = new Float64Array(values.length).fill(Number.NaN);
  const last = values.length - 1;
  for (let i = 0; i <= last; i++) {
    if (Number.isNaN(values[i])) continue;
    const reach = Math.min(weights.length, i, last - i);
    let rise = 0;
    let run = 0;
    for (let j = 1; j <= reach; j++) {
      const difference = values[i + j] - values[i - j];
      if (Number.isNaN(difference)) break;
      rise += weights[j - 1] * difference;
      run += weights[j - 1] * 2 * j;
    }
    if (run > 0) slopes[i] = (rise / run) * rate;
    else if (i < last && !Number.isNaN(values[i + 1])) slopes[i] = (values[i + 1] - values[i]) * rate;
    else if (i > 0) slopes[i] = (values[i] - values[i - 1]) * rate;
  }
  return slopes;
}

/** Equal weights over 4 ms on each side. At 500 Hz this is Engbert and Kliegl's five-sample velocity. */
export function flatWeights(rate: number): number[] {
  return new Array(Math.max(1, Math.round(0.004 * rate))).fill(1);
}

/** The weights of the derivative of a Gaussian whose standard deviation is `seconds`. */
export function gaussianWeights(rate: number, seconds: number): number[] {
  const sigma = Math.max(0.5, seconds * rate);
  return Array.from(
    { length: Math.ceil(3 * sigma) },
    (_, i) => (i + 1) * Math.exp(-(((i + 1) / sigma) ** 2) / 2),
  );
}
