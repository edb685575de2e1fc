import { badArgument, quote } from "@epochal/core-spec/plugin";
import { incompleteBeta } from "./beta.js";

/** The upper tail of a statistic's distribution when there is no effect. */
export interface Distribution {
  /** The chance of a value above this one, as SciPy's `sf`. NaN gives NaN. */
  survival(value: number): number;
  /** The value that is exceeded with this chance, as SciPy's `isf`. */
  critical(chance: number): number;
}

function checkDegrees(...degrees: readonly number[]): void {
  for (const df of degrees) {
    if (!(Number.isFinite(df) && df > 0))
      throw badArgument(`Degrees of freedom are a number above 0, not ${quote(df)}.`);
  }
}

/** Where a falling function of the positive numbers comes down to `chance`. */
function solve(survival: (value: number) => number, chance: number): number {
  if (!(chance > 0 && chance < 1)) throw badArgument(`A chance lies between 0 and 1, not ${quote(chance)}.`);
  let [low, high] = [0, 1];
  while (survival(high) > chance) [low, high] = [high, 2 * high];
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (survival(middle) > chance) low = middle;
    else high = middle;
  }
  return low;
}

/** Student's t distribution. The degrees of freedom need not be whole. */
export function tDistribution(df: number): Distribution {
  checkDegrees(df);
  const bothTails = incompleteBeta(df / 2, 0.5);
  const survival = (t: number): number => {
    const tail = bothTails((t * t) / df) / 2;
    return t < 0 ? 1 - tail : tail;
  };
  return {
    survival,
    critical: (chance) =>
      chance > 0.5 && chance < 1 ? -solve(survival, 1 - chance) : solve(survival, chance),
  };
}

/** The F distribution, with the degrees of freedom of the effect and of the error. */
export function fDistribution(dfEffect: number, dfError: number): Distribution {
  checkDegrees(dfEffect, dfError);
  const tail = incompleteBeta(dfError / 2, dfEffect / 2);
  const survival = (f: number): number => tail((Math.max(0, f) * dfEffect) / dfError);
  return { survival, critical: (chance) => solve(survival, chance) };
}
