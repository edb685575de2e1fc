/**
 * The largest difference between two arrays, relative to the largest expected value. Nested lists are
 * flattened. NaN matches only NaN or null, which is how it arrives from Python.
 */
export function relativeError(actual: ArrayLike<number>, expected: ArrayLike<unknown>): number {
  const wanted = (Array.isArray(expected) ? expected.flat(8) : expected) as ArrayLike<number | null>;
  if (actual.length !== wanted.length || wanted.length === 0) {
    throw new Error(`Cannot compare ${actual.length} values with ${wanted.length}.`);
  }
  let largest = 0;
  let worst = 0;
  for (let i = 0; i < wanted.length; i++) {
    const value = wanted[i] ?? Number.NaN;
    if (Number.isNaN(value) !== Number.isNaN(actual[i])) return Number.POSITIVE_INFINITY;
    if (Number.isNaN(value)) continue;
    largest = Math.max(largest, Math.abs(value));
    worst = Math.max(worst, Math.abs(actual[i] - value));
  }
  return worst === 0 ? 0 : worst / largest;
}
