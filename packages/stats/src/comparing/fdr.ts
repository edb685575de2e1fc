import { tDistribution } from "../distributions/distributions.js";
import { type Design, distributionOf } from "./design.js";

/** Each point's p-value from the t or F distribution, adjusted as by Benjamini and Hochberg (1995). */
export function fdrPValues(
  strength: Float64Array,
  welchDf: Float64Array | null,
  design: Design,
): Float64Array {
  const usual = distributionOf(design);
  const p = strength.map((value, i) => {
    const tail = (welchDf ? tDistribution(welchDf[i]) : usual).survival(value);
    return Math.max(Number.MIN_VALUE, design.tail === 0 ? 2 * tail : tail);
  });
  const order = Uint32Array.from(p.keys()).sort((a, b) => p[a] - p[b]);
  for (let rank = p.length, least = 1; rank > 0; rank--) {
    least = Math.min(least, (p[order[rank - 1]] * p.length) / rank);
    p[order[rank - 1]] = least;
  }
  return p;
}
