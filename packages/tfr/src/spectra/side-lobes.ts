// The windows that are designed for a level of side lobes, in decibels below the main lobe.
import { badArgument, quote } from "@epochal/core-spec/plugin";

/** Antennas use up to a few dozen. */
const MOST_LEVEL_LOBES = 400;

/** Both designs start from the inverse hyperbolic cosine of the main lobe's height over the side lobes'. */
function spreadOf(decibels: number): number {
  return Math.acosh(10 ** (decibels / 20));
}

/**
 * The periodic Dolph-Chebyshev window, with a peak of 1. Its spectrum is T_n(cos(w / 2) cosh(s / n)), with n the
 * length and s the spread. With a = tanh(s / n)², that polynomial's coefficient i, over the first, is the sum for
 * j from 1 of (n / j) C(i - 1, j - 1) C(n - i - 1, j - 1) a^j. The terms are positive and soon vanish.
 */
export function chebyshevWindow(length: number, attenuation: number): Float64Array {
  const a = Math.tanh(spreadOf(Math.abs(attenuation)) / length) ** 2;
  const window = new Float64Array(length);
  window[0] = 1;
  for (let i = 1; 2 * i <= length; i++) {
    let sum = 0;
    for (let j = 1, term = length * a; term > Number.EPSILON * sum; j++) {
      sum += term;
      term *= (a * (i - j) * (length - i - j)) / (j * (j + 1));
    }
    window[i] = window[length - i] = sum;
  }
  const peak = window.reduce((most, value) => Math.max(most, value));
  return window.map((value) => value / peak);
}

/** The cosine terms of Taylor's window, whose first `nbar` - 1 side lobes are nearly level, `sll` decibels down. */
export function taylorTerms(nbar: number, sll: number): number[] {
  if (!(Number.isInteger(nbar) && nbar >= 1 && nbar <= MOST_LEVEL_LOBES))
    throw badArgument(`nbar is a whole number from 1 to ${MOST_LEVEL_LOBES}, not ${quote(nbar)}.`, "window");
  if (sll < 0)
    throw badArgument(`sll is in decibels below the main lobe, so give ${-sll} and not ${sll}.`, "window");
  // The square of the place of zero n in the ideal pattern. Those before nbar are stretched to meet a sinc's there.
  const ideal = (n: number): number => (spreadOf(sll) / Math.PI) ** 2 + (n - 0.5) ** 2;
  const stretch = nbar ** 2 / ideal(nbar);
  return Array.from({ length: nbar }, (_, m) => {
    if (m === 0) return 1;
    let term = m % 2 === 1 ? 1 : -1;
    for (let n = 1; n < nbar; n++)
      term *= (1 - m ** 2 / (stretch * ideal(n))) / (n === m ? 1 : 1 - (m / n) ** 2);
    return term;
  });
}
