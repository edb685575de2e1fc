// Decimals read straight from bytes, and rounded as `Number` rounds them.

export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** This many digits are an exact double. */
export const EXACT_DIGITS = 15;
const SPLIT = 2 ** 27 + 1;

/** What the double `a * b` lacks of the exact product, by Dekker's method. */
function productError(a: number, b: number): number {
  const aHigh = SPLIT * a - (SPLIT * a - a);
  const bHigh = SPLIT * b - (SPLIT * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** A decimal with many digits or an exponent, as programs write doubles in full. NaN for all else, and for extremes. */
export function longDecimal(bytes: Uint8Array, start: number, end: number, mark: number): number {
  const isNegative = bytes[start] === 45;
  let at = isNegative ? start + 1 : start;
  let high = 0;
  let low = 0;
  let lowDigits = 0;
  let digits = 0;
  let point = -1;
  for (; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) {
      digits++;
      if (high < 1e14) high = high * 10 + digit;
      else {
        low = low * 10 + digit;
        lowDigits++;
      }
    } else if (bytes[at] === mark && point < 0) point = digits;
    else break;
  }
  let decimals = point < 0 ? 0 : digits - point;
  if (at < end) {
    if ((bytes[at++] | 32) !== 101) return Number.NaN;
    const sign = bytes[at] === 45 ? -1 : 1;
    if (bytes[at] === 45 || bytes[at] === 43) at++;
    let exponent = at < end ? 0 : Number.NaN;
    for (; at < end; at++)
      exponent = bytes[at] >= 48 && bytes[at] <= 57 ? exponent * 10 + bytes[at] - 48 : Number.NaN;
    decimals -= sign * exponent;
  }
  if (digits === 0 || lowDigits > 7 || !(decimals >= 0 && decimals < POWERS_OF_TEN.length)) return Number.NaN;
  // The digits are `whole + rest` exactly. The remainder of the division then mends the quotient's last bit.
  const scale = POWERS_OF_TEN[decimals];
  const whole = high * POWERS_OF_TEN[lowDigits];
  const rest = productError(high, POWERS_OF_TEN[lowDigits]) + low;
  const quotient = whole / scale;
  const value = quotient + (whole - quotient * scale - productError(quotient, scale) + rest) / scale;
  return isNegative ? -value : value;
}
