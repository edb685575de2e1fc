import { badArgument } from "@epochal/core-spec/plugin";
import { combineRows, mean, std } from "../channels/combine.js";

export interface ConfidenceOptions {
  /** The level of the confidence band of the mean, from Student's t. The default, and true, is 0.95. Null or false gives none. */
  readonly ci?: number | boolean | null;
}

function levelOf({ ci = true }: ConfidenceOptions): number | null {
  return ci === true ? 0.95 : ci === false ? null : ci;
}

/** P(|T| < t) with whole degrees of freedom, where t = √df · tan(angle): Abramowitz and Stegun 26.7.3 and 4. */
function coverage(angle: number, df: number): number {
  const [odd, cosine] = [df % 2, Math.cos(angle)];
  let sum = 0;
  for (let power = odd, term = cosine ** odd; power <= df - 2; power += 2) {
    sum += term;
    term *= (cosine * cosine * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The t within which, on both sides of zero, a share `level` of Student's distribution lies. */
export function criticalT(level: number, df: number): number {
  let [low, high] = [0, Math.PI / 2];
  for (let round = 0; round < 52; round++) {
    if (coverage((low + high) / 2, df) < level) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return Math.sqrt(df) * Math.tan(low);
}

export interface MeanWithBand {
  readonly ys: Float64Array;
  /** The lower and the upper limit; none for a single row. */
  readonly limits: readonly Float64Array[];
}

/** The mean of the rows' finite values at each point, with its confidence band. */
export function meanWithBand(rows: readonly ArrayLike<number>[], options: ConfidenceOptions): MeanWithBand {
  const ci = levelOf(options);
  if (ci !== null && !(ci > 0 && ci < 1))
    throw badArgument(`A level lies between 0 and 1, unlike ${ci}.`, "ci");
  const ys = combineRows(rows, mean);
  if (ci === null || rows.length < 2) return { ys, limits: [] };
  const critical: number[] = [];
  const halves = combineRows(rows, (values) => {
    const df = values.length - 1;
    critical[df] ??= criticalT(ci, df);
    return (critical[df] * std(values)) / Math.sqrt(df);
  });
  return { ys, limits: [-1, 1].map((side) => ys.map((y, i) => y + side * halves[i])) };
}

export function describeBand(options: ConfidenceOptions): string {
  const ci = levelOf(options);
  return ci === null ? "" : `${Number((100 * ci).toPrecision(6))}% CI`;
}
