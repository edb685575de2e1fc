// Which electrodes their neighbours do not predict. PREP predicts from random subsets, so that a bad channel does not
// blame its neighbours. Here the worst channel leaves the spline before the others are judged again, which needs no chance.
import { dot } from "@epochal/core-spec/analysis";
import { median } from "@epochal/core-spec/plugin";
import type { Spline } from "@epochal/signal/kernel";

/** In a window, a channel fails when it follows its prediction less than this, which is PREP's limit, */
const LEAST_CORRELATION = 0.75;
/** and its misfit is also this many times the median channel's. A channel with little signal fails only the first. */
const MOST_MISFIT = 2.5;
/** With fewer electrodes, no neighbour is near enough. */
const FEWEST_ELECTRODES = 16;

function addScaled(target: Float64Array, row: Float64Array, weight: number): void {
  for (let i = 0; i < target.length; i++) target[i] += weight * row[i];
}

/** The spline's matrix and its product with each window's signal, from which electrodes can be taken out. */
class Misfits {
  readonly remaining: Set<number>;
  readonly #matrix: Float64Array[];
  readonly #products: Float64Array[][];
  readonly #windows: readonly (readonly Float64Array[])[];

  constructor({ misfit }: Spline, windows: readonly (readonly Float64Array[])[]) {
    this.remaining = new Set(misfit.keys());
    this.#windows = windows;
    this.#matrix = misfit.map((row) => row.slice());
    this.#products = windows.map((rows) =>
      misfit.map((weights) => {
        const sum = new Float64Array(rows[0].length);
        for (const [j, row] of rows.entries()) addScaled(sum, row, weights[j]);
        return sum;
      }),
    );
  }

  /** One step of elimination gives the matrix of the spline without this electrode. */
  remove(gone: number): void {
    this.remaining.delete(gone);
    for (const i of this.remaining) {
      const weight = -this.#matrix[i][gone] / this.#matrix[gone][gone];
      addScaled(this.#matrix[i], this.#matrix[gone], weight);
      for (const rows of this.#products) addScaled(rows[i], rows[gone], weight);
    }
  }

  /** For each remaining electrode, the share of windows in which it fails, and its mean misfit in those. */
  judge(): { electrode: number; share: number; misfit: number }[] {
    const verdicts = [...this.remaining].map((electrode) => ({ electrode, failures: 0, misfit: 0 }));
    for (const [w, products] of this.#products.entries()) {
      const energies = verdicts.map(({ electrode }) => dot(products[electrode], products[electrode]));
      // The rim is harder to predict than the middle, and the diagonal says by how much.
      const sizes = verdicts.map(({ electrode: i }, k) => Math.sqrt(energies[k] / this.#matrix[i][i]));
      const usual = median(sizes);
      for (const [k, verdict] of verdicts.entries()) {
        if (!(sizes[k] > MOST_MISFIT * usual)) continue;
        const i = verdict.electrode;
        const own = this.#windows[w][i];
        const predicted = own.map((value, t) => value - products[i][t] / this.#matrix[i][i]);
        if (dot(own, predicted) > LEAST_CORRELATION * Math.sqrt(dot(own, own) * dot(predicted, predicted)))
          continue;
        verdict.failures++;
        verdict.misfit += sizes[k] / usual;
      }
    }
    return verdicts.map(({ electrode, failures, misfit }) => ({
      electrode,
      share: failures / this.#windows.length,
      misfit: misfit / failures,
    }));
  }
}

/**
 * The channels that fail in more than `maxShare` of the windows, each with its share, or null when there are too
 * few to tell. A window has a row for each of the spline's channels.
 */
export function unpredicted(
  spline: Spline,
  windows: readonly (readonly Float64Array[])[],
  maxShare: number,
): Map<number, number> | null {
  if (spline.channels.length < FEWEST_ELECTRODES) return null;
  const misfits = new Misfits(spline, windows);
  const found = new Map<number, number>();
  while (misfits.remaining.size > spline.channels.length / 2) {
    const failing = misfits.judge().filter(({ share }) => share > maxShare);
    if (failing.length === 0) break;
    const worst = failing.reduce((a, b) => (b.misfit > a.misfit ? b : a));
    found.set(spline.channels[worst.electrode], worst.share);
    misfits.remove(worst.electrode);
  }
  return found;
}
