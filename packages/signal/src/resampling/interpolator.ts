// Resampling with a Kaiser-windowed sinc: the polyphase method of MNE and SciPy, at an exact ratio.
import { type FloatArray, type Range, Rational } from "@epochal/core-spec";
import { sinc } from "../filters/design.js";
import { besselI0 } from "../kernel/bessel.js";
import type { KernelOptions } from "../kernel/index.js";
import { type Weighing, weighRows } from "../kernel/weighing.js";
import { keepingGaps } from "./gaps.js";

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
  apply(
    rows: readonly FloatArray[],
    targets: readonly FloatArray[],
    first: number,
    { signal, threads, onNotice }: KernelOptions,
  ): Promise<void> {
    const { numerator, denominator } = this.#ratio;
    const [up, down] = [Number(numerator), Number(denominator)];
    const firstRest = (BigInt(first) * denominator) % numerator;
    // In steps of 1 / up of an input sample. The terms of a float32 rate take that past 2^53.
    const positionOf = (output: number): bigint => firstRest + BigInt(output) * denominator;
    const weighing: Weighing = {
      taps: 2 * this.reach + 1,
      period: up,
      startOf: (output) => Number(positionOf(output) / numerator),
      weightsOf: (output) => this.#weightsAt(Number(positionOf(output) % numerator), up, down),
    };
    const placement = { first: this.reach + Number(firstRest) / up, step: down / up };
    return keepingGaps(rows, targets, placement, (from, to) =>
      weighRows(from, to, weighing, { signal, threads, onNotice }),
    );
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
