// Threshold-free cluster enhancement (Smith and Nichols, 2009), as a sum over evenly spaced thresholds.
import { EpochalError, type Tfce } from "@epochal/core-spec";
import type { Enhancement } from "@epochal/signal/kernel";

const MOST_THRESHOLDS = 2 ** 16;

/** Each threshold stands for the heights down to the one before it, and the first for those down to 0. */
export function enhancementOf({ start, step, hPower, ePower }: Tfce): Enhancement {
  const weights = new Float64Array(MOST_THRESHOLDS).map(
    (_, k) => (start + k * step) ** hPower * (k > 0 ? step : start),
  );
  return { start, step, weights, ePower };
}

/** Each point's score. `strength` is how far its statistic lies in the tested direction. */
export function tfceScores(
  strength: Float64Array,
  { start, step, weights, ePower }: Enhancement,
  findClusters: (members: readonly number[]) => number[][],
): Float64Array {
  const largest = strength.reduce((a, b) => Math.max(a, b));
  const count = Math.ceil((largest - start) / step);
  if (count > weights.length) {
    const problem = `The statistic reaches ${largest.toPrecision(3)}, so TFCE needs ${count} thresholds, and the limit is ${weights.length}.`;
    throw new EpochalError("limit-exceeded", problem, {
      facts: { count, limit: weights.length },
      remedies: [{ goal: "use fewer", option: "threshold", value: { step: Math.ceil(largest / 1000) } }],
    });
  }
  const scores = new Float64Array(strength.length);
  let members = [...strength.keys()];
  for (let k = 0; k < count; k++) {
    members = members.filter((point) => strength[point] > start + k * step);
    for (const cluster of weights[k] > 0 ? findClusters(members) : []) {
      const gain = weights[k] * cluster.length ** ePower;
      for (const point of cluster) scores[point] += gain;
    }
  }
  return scores;
}
