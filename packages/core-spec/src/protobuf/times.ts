// A column of fractions, both ways.
import type { TimesMessage } from "../generated/messages.js";
import { gcd, Rational } from "../time/rational.js";
import { checkLength, corrupt } from "./texts.js";

/** Terms stay below this, so that the difference of two is still exact in a double. */
const TERM_LIMIT = 2 ** 52;

/** Takes the rows of a column one by one. */
export class TimesWriter {
  readonly #numerators: Float64Array;
  readonly #denominators: Float64Array;
  readonly #speltRows: number[] = [];
  readonly #spelt: string[] = [];
  #unknown: boolean[] = [];

  constructor(count: number) {
    this.#numerators = new Float64Array(count);
    this.#denominators = new Float64Array(count).fill(1);
  }

  set(row: number, time: Rational | null): void {
    if (time === null) {
      if (this.#unknown.length === 0) this.#unknown = new Array(this.#numerators.length).fill(false);
      this.#unknown[row] = true;
    } else if (typeof time.p === "number" && Math.abs(time.p) < TERM_LIMIT && time.q < TERM_LIMIT) {
      this.#numerators[row] = time.p;
      this.#denominators[row] = time.q as number;
    } else {
      this.#speltRows.push(row);
      this.#spelt.push(spell(time));
    }
  }

  finish(): TimesMessage {
    const [numerators, denominators] = [this.#numerators, this.#denominators];
    const shared = sharedDenominator(numerators, denominators);
    const numeratorSteps = new Array<number>(numerators.length);
    for (let row = 0, previous = 0; row < numerators.length; row++) {
      const numerator = shared ? numerators[row] * (shared / denominators[row]) : numerators[row];
      numeratorSteps[row] = numerator - previous;
      previous = numerator;
    }
    return {
      numeratorSteps,
      denominators: shared ? [shared] : Array.from(denominators),
      speltRows: this.#speltRows,
      spelt: this.#spelt,
      unknown: this.#unknown,
    };
  }
}

/** The wire form. Parsing it refuses a fraction that arithmetic has grown past the limit, as a reader would. */
export function spell(time: Rational): string {
  return Rational.from(time.toString()).toString();
}

/** The least denominator that serves every row, or 0 when the terms would grow too large. */
function sharedDenominator(numerators: Float64Array, denominators: Float64Array): number {
  let shared = 1;
  let largest = 1;
  for (let row = 0; row < numerators.length; row++) {
    const denominator = denominators[row];
    if (!Number.isInteger(shared / denominator)) shared *= denominator / gcd(shared, denominator);
    largest = Math.max(largest, Math.abs(numerators[row]) / denominator);
    if (shared * largest >= TERM_LIMIT / 2) return 0;
  }
  return shared;
}

const NO_TIMES: TimesMessage = {
  numeratorSteps: [],
  denominators: [],
  speltRows: [],
  spelt: [],
  unknown: [],
};

/** The rows of a column. Spelt ones stay text, which is yet to be validated. */
export function decodeTimes(
  column: TimesMessage | null,
  count: number,
  field: string,
): (Rational | string | null)[] {
  const { numeratorSteps, denominators, speltRows, spelt, unknown } = column ?? NO_TIMES;
  checkLength(`${field}.numerator_steps`, numeratorSteps, count);
  checkLength(`${field}.denominators`, denominators, count, 1);
  checkLength(`${field}.spelt`, spelt, speltRows.length);
  checkLength(`${field}.unknown`, unknown, count, 0);
  const times = new Array<Rational | string | null>(count);
  let numerator = 0;
  let denominator = 0;
  let time = Rational.ZERO;
  for (let row = 0; row < count; row++) {
    const step = numeratorSteps[row];
    const next = row < denominators.length ? denominators[row] : denominator;
    if (step !== 0 || next !== denominator || row === 0) {
      numerator += step;
      denominator = next;
      if (Math.abs(numerator) >= TERM_LIMIT || denominator >= TERM_LIMIT || denominator === 0) {
        throw corrupt(field, `has a fraction out of range in row ${row}`);
      }
      time = Rational.of(numerator, denominator);
    }
    times[row] = unknown.length > 0 && unknown[row] ? null : time;
  }
  for (const [index, row] of speltRows.entries()) {
    if (row >= count || row <= speltRows[index - 1] || times[row] === null) {
      throw corrupt(`${field}.spelt_rows`, `names row ${row} out of turn`);
    }
    times[row] = spelt[index];
  }
  return times;
}
