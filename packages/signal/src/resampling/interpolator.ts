// Resampling with a Kaiser-windowed sinc: the polyphase method of MNE and SciPy, at an exact ratio.
import { type FloatArray, type Range, Rational } from "@epochal/core-spec";
import { sinc } from "../filters/design.js";
import { besselI0 } from "../kernel/bessel.js";

/** Samples of the slower rate that the window reaches on each side. */
const HALF_WIDTH = 10;
const KAISER_BETA = 5;
/** Table entries for each of those samples. A ratio with larger terms, as a float32 rate gives, interpolates them. */
const MOST_PHASES = 2 ** 14;

export class Interpolator {
  /** The input samples on each side of an output's position that it depends on. */
  readonly reach: number;
  readonly #ratio: Rational;
  readonly #phases: number;
  /** Half of the symmetric kernel, with a gain of 1 at 0 Hz. */
  readonly #table: Float64Array;
  /** The weights of each phase, when there are few enough to keep. */
  readonly #weights: Map<number, Float64Array> | null;

  /** `ratio` is the new rate over the old. */
  constructor(ratio: Rational) {
    const [up, down] = [Number(ratio.numerator), Number(ratio.denominator)];
    const phases = Math.min(Math.max(up, down), MOST_PHASES);
    const half = HALF_WIDTH * phases;
    const table = new Float64Array(half + 2);
    for (let i = 0; i <= half; i++)
      table[i] = sinc(i / phases) * besselI0(KAISER_BETA * Math.sqrt(1 - (i / half) ** 2));
    const gain = (phases * Math.min(1, up / down)) / (2 * table.reduce((a, b) => a + b) - table[0]);
    this.#table = table.map((value) => value * gain);
    this.#ratio = ratio;
    this.#phases = phases;
    this.#weights = up <= MOST_PHASES ? new Map() : null;
    this.reach = Math.ceil(HALF_WIDTH * Math.max(1, down / up));
  }

  /** The input samples that a range of outputs depends on. They may lie outside the signal. */
  inputsOf({ start, stop }: Range): Range {
    const below = (output: number): number => Rational.of(output).div(this.#ratio).floor();
    return { start: below(start) - this.reach, stop: below(stop - 1) + this.reach + 1 };
  }

  /** Fills `targets` with the outputs from `first` on. `rows` hold exactly the samples that `inputsOf` names for them. */
  apply(rows: readonly FloatArray[], targets: readonly FloatArray[], first: number): void {
    const [up, down] = [Number(this.#ratio.numerator), Number(this.#ratio.denominator)];
    const firstRest = Number((BigInt(first) * this.#ratio.denominator) % this.#ratio.numerator);
    // A stretch of outputs at a time, so that their weights serve every row while its samples are in the cache.
    const stretch = Math.max(1, Math.floor(2 ** 14 / this.reach));
    const length = targets[0]?.length ?? 0;
    for (let done = 0, at = 0, rest = firstRest; done < length; done += stretch) {
      const plan = Array.from({ length: Math.min(stretch, length - done) }, () => {
        const step = { at, weights: this.#weightsAt(rest, up, down) };
        at += Math.floor((rest + down) / up);
        rest = (rest + down) % up;
        return step;
      });
      for (let row = 0; row < rows.length; row += 4) {
        // The last row stands in for those that a group lacks.
        const group = [0, 1, 2, 3].map((k) => Math.min(row + k, rows.length - 1));
        weighFour(
          group.map((k) => rows[k]),
          plan,
          group.map((k) => targets[k].subarray(done)),
        );
      }
    }
  }

  /** The weights for an output that lies `rest / up` of a sample after the middle input. */
  #weightsAt(rest: number, up: number, down: number): Float64Array {
    const known = this.#weights?.get(rest);
    if (known) return known;
    const scale = this.#phases / Math.max(up, down);
    const weights = new Float64Array(2 * this.reach + 1);
    for (let k = 0; k < weights.length; k++) {
      const position = Math.abs((k - this.reach) * up - rest) * scale;
      const index = Math.floor(position);
      if (index + 1 < this.#table.length)
        weights[k] = this.#table[index] + (position - index) * (this.#table[index + 1] - this.#table[index]);
    }
    this.#weights?.set(rest, weights);
    return weights;
  }
}

/** Four rows at once share each weight, and keep the processor's adders busy. */
function weighFour(
  [a, b, c, d]: readonly FloatArray[],
  plan: readonly { at: number; weights: Float64Array }[],
  targets: readonly FloatArray[],
): void {
  for (let i = 0; i < plan.length; i++) {
    const { at, weights } = plan[i];
    let sumA = 0;
    let sumB = 0;
    let sumC = 0;
    let sumD = 0;
    for (let k = 0, sample = at | 0; k < weights.length; k++, sample = (sample + 1) | 0) {
      const weight = weights[k];
      sumA += weight * a[sample];
      sumB += weight * b[sample];
      sumC += weight * c[sample];
      sumD += weight * d[sample];
    }
    targets[0][i] = sumA;
    targets[1][i] = sumB;
    targets[2][i] = sumC;
    targets[3][i] = sumD;
  }
}
