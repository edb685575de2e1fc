import type { FloatArray, Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";

/** The iteration stops when no bin's weights change by more than this, as a mean square. */
const TOLERANCE = 1e-10;
const WEIGHTS_PER_STEP = 2 ** 16;

/**
 * Thomson's adaptive weights, which trust a leaky taper less where the spectrum is weak.
 * `power` is (tapers, bins): each taper's one-sided spectrum, from 0 Hz to Nyquist. The result covers `bins`.
 */
export function* adaptiveSpectrum(
  power: Float64Array,
  concentrations: readonly number[],
  bins: Range,
  maxIter: number,
  result: FloatArray,
): Steps<{ converged: boolean }> {
  const tapers = concentrations.length;
  const width = power.length / tapers;
  const weighted = (bin: number, count: number): number => {
    let [sum, total] = [0, 0];
    for (let k = 0; k < count; k++) {
      sum += concentrations[k] * power[k * width + bin];
      total += concentrations[k];
    }
    return sum / total;
  };
  // Broadband leakage goes with the signal's variance, which is the integral of its spectrum.
  let area = -(weighted(0, tapers) + weighted(width - 1, tapers)) / 2;
  for (let bin = 0; bin < width; bin++) area += weighted(bin, tapers);
  const variance = area / (2 * width);

  let estimate = new Float64Array(result.length).map((_, i) => weighted(bins.start + i, 2));
  let next = new Float64Array(result.length);
  const weights = new Float64Array(result.length * tapers);
  const roots = concentrations.map(Math.sqrt);
  /** One round for some bins. It returns the largest change of their weights. */
  const reweigh = (start: number, stop: number): number => {
    let largest = 0;
    for (let i = start; i < stop; i++) {
      const level = estimate[i];
      let change = 0;
      let sum = 0;
      let total = 0;
      for (let k = 0; k < tapers; k++) {
        const weight =
          (roots[k] * level) / (concentrations[k] * level + (1 - concentrations[k]) * variance) || 0;
        change += (weight - weights[i * tapers + k]) ** 2;
        weights[i * tapers + k] = weight;
        sum += weight * weight * power[k * width + bins.start + i];
        total += weight * weight;
      }
      next[i] = total > 0 ? sum / total : 0;
      largest = Math.max(largest, change / tapers);
    }
    return largest;
  };
  const binsPerStep = Math.ceil(WEIGHTS_PER_STEP / tapers);
  let converged = !(variance > 0);
  for (let iteration = 0; iteration < maxIter && !converged; iteration++) {
    let largestChange = 0;
    for (let start = 0; start < result.length; start += binsPerStep) {
      largestChange = Math.max(largestChange, reweigh(start, Math.min(result.length, start + binsPerStep)));
      if (result.length > binsPerStep) yield;
    }
    converged = largestChange < TOLERANCE;
    if (!converged) [estimate, next] = [next, estimate];
  }
  result.set(estimate);
  return { converged };
}
