import { Rational } from "../../spec/time/rational.js";

/** The simplest fractions in a chance interval of a few roundings have terms whose product is far above this. */
const EVIDENT = 2n ** 42n;

/** For a double that another program worked out: the fraction with small terms within a few roundings, or else itself. */
export function evidentFraction(value: number): Rational {
  for (const steps of [0, 1, -1, 2, -2, 3, -3, 4, -4]) {
    const near = Rational.from(value + value * steps * 2 ** -53);
    if (near.abs().numerator * near.denominator < EVIDENT) return near;
  }
  return Rational.from(value);
}
