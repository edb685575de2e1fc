/** The expected median of `count` periodogram values of noise over their mean: 1 - 1/2 + 1/3 - ..., towards ln 2. */
export function medianBias(count: number): number {
  let bias = 1;
  for (let k = 2; k < count; k += 2) bias += 1 / (k + 1) - 1 / k;
  return bias;
}
