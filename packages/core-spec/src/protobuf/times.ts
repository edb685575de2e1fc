// A column of fractions, both ways.
import type { Int64, TimesMessage } from "../generated/messages.js";
import { gcd, Rational } from "../time/rational.js";
import { checkLength, corrupt } from "./texts.js";

/** Terms stay below this, so that the difference of two is still exact in a double. */
const TERM_LIMIT = 2 ** 52;

type Small = Rational & { readonly p: number; readonly q: number };

function isSmall(time: Rational | null): time is Small {
  return typeof time?.p === "number" && Math.abs(time.p) < TERM_LIMIT && time.q < TERM_LIMIT;
}

/** The least denominator that serves every row, or 0 when the terms would grow too large. */
function sharedDenominator(times: readonly (Rational | null)[]): number {
  let shared = 1;
  let largest = 0;
  for (const time of times) {
    if (!isSmall(time)) continue;
    const multiple = shared / time.q;
    if (multiple !== Math.floor(multiple)) shared *= time.q / gcd(shared, time.q);
    largest = Math.max(largest, Math.abs(time.p) / time.q);
    if (shared * Math.max(1, largest) >= TERM_LIMIT / 2) return 0;
  }
  return shared;
}

export function encodeTimes(times: readonly (Rational | null)[]): TimesMessage {
  const shared = sharedDenominator(times);
  const column: TimesMessage = {
    numeratorSteps: [],
    denominators: shared ? [shared] : [],
    speltRows: [],
    spelt: [],
    unknown: times.includes(null) ? times.map((time) => time === null) : [],
  };
  let previous = 0;
  for (let row = 0; row < times.length; row++) {
    const time = times[row];
    if (time !== null && !isSmall(time)) {
      column.speltRows.push(row);
      // Parsing refuses a fraction that arithmetic has grown past the limit, as any reader would.
      column.spelt.push(Rational.from(time.toString()).toString());
    }
    const numerator = !isSmall(time) ? previous : shared ? time.p * (shared / time.q) : time.p;
    column.numeratorSteps.push(numerator - previous);
    if (!shared) column.denominators.push(isSmall(time) ? time.q : 1);
    previous = numerator;
  }
  return column;
}

function toNumber(value: Int64): number {
  if (typeof value === "number") return value;
  return (value.unsigned ? value.high >>> 0 : value.high) * 2 ** 32 + (value.low >>> 0);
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
    const step = toNumber(numeratorSteps[row]);
    const next = row < denominators.length ? toNumber(denominators[row]) : denominator;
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
