import type { RationalLike } from "../../spec/time/rational.js";
import { toRate } from "../../spec/time/samples.js";
import { roundestRate } from "./clock.js";
import { type StampGrid, straightClock } from "./grid.js";

/** Periods. Stamps that a program has worked out from a rate stray by no more than this. */
const EXACT = 1e-7;

function areOnLine(stamps: Float64Array, period: number): boolean {
  const first = stamps[0];
  const most = EXACT * period;
  for (let row = 1; row < stamps.length; row++)
    if (!(Math.abs(stamps[row] - first - row * period) <= most)) return false;
  return true;
}

/** The grid of stamps that are exactly even, which needs no search and no fit. Null for others, or at another rate than `stated`. */
export function evenGrid(stamps: Float64Array, stated: RationalLike | undefined): StampGrid | null {
  const nTimes = stamps.length;
  const period = (stamps[nTimes - 1] - stamps[0]) / (nTimes - 1);
  if (!(period > 0 && Number.isFinite(period)) || !areOnLine(stamps, period)) return null;
  const slack = 1e-6 / nTimes;
  const rate = stated === undefined ? roundestRate(1 / period, slack) : toRate(stated);
  if (Math.abs(rate.toNumber() * period - 1) > slack) return null;
  const all = { start: 0, stop: nTimes };
  return {
    ...{ sfreq: rate, nTimes, order: null, stretches: [{ rows: all, samples: all }], gaps: [] },
    ...{ keepsRows: true, error: 0, jitter: 0, wander: { followed: 0, left: 0 } },
    ...straightClock(stamps, stamps[0], rate),
  };
}
