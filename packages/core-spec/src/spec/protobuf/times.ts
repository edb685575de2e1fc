// A column of fractions, both ways.
import type { Annotation } from "../annotations/annotation.js";
import type { TimesMessage } from "../generated/messages.js";
import { gcd, Rational } from "../time/rational.js";
import { checkLength, corrupt } from "./texts.js";

/** Terms stay below this, so that the difference of two is still exact in a double. */
const TERM_LIMIT = 2 ** 52;

/** The column of one field of the annotations. */
export function encodeTimes(items: readonly Annotation[], field: "onset" | "duration"): TimesMessage {
  // Plain arrays: typed ones of this size make V8 collect the whole heap, which costs more than encoding.
  const numerators = new Array<number>(items.length).fill(0);
  const denominators = new Array<number>(items.length).fill(1);
  const column: TimesMessage = {
    numeratorSteps: numerators,
    denominators,
    speltRows: [],
    spelt: [],
    unknown: [],
  };
  for (let row = 0; row < items.length; row++) {
    const time = field === "onset" ? items[row].onset : items[row].duration;
    if (time === null) {
      if (column.unknown.length === 0) column.unknown = new Array(items.length).fill(false);
      column.unknown[row] = true;
    } else if (typeof time.p === "number" && Math.abs(time.p) < TERM_LIMIT && time.q < TERM_LIMIT) {
      numerators[row] = time.p;
      denominators[row] = time.q as number;
    } else {
      column.speltRows.push(row);
      column.spelt.push(spell(time));
    }
  }
  const shared = sharedDenominator(numerators, denominators);
  // The numerators turn into their steps in place.
  for (let row = 0, previous = 0; row < numerators.length; row++) {
    const numerator = shared ? numerators[row] * (shared / denominators[row]) : numerators[row];
    numerators[row] = numerator - previous;
    previous = numerator;
  }
  return shared ? { ...column, denominators: [shared] } : column;
}

/** The wire form. Parsing it refuses a fraction that arithmetic has grown past the limit, as a reader would. */
export function spell(time: Rational): string {
  return Rational.from(time.toString()).toString();
}

/** The least denominator that serves every row, or 0 when the terms would grow too large. */
function sharedDenominator(numerators: readonly number[], denominators: readonly number[]): number {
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
