import { CARRIAGE_RETURN, LINE_FEED } from "./lines.js";

/** A time, and for two eyes the position, pupil and velocity, then resolution, input and head target. */
export const WIDEST_ROW = 17;
const [SPACE, COMMA, MINUS, POINT, ZERO] = [..." ,-.0"].map((character) => character.charCodeAt(0));
const POWERS_OF_TEN = Float64Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const NUMBER = /^[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[+-]?\d+)?$/i;
const MISSING = /^(?:\.|MISSING_DATA|-?nan)$/i;

/** A number as edf2asc prints it under any locale, NaN where it says that there is none, or else null. */
export function parseNumber(token: string | undefined = ""): number | null {
  if (MISSING.test(token)) return Number.NaN;
  const value = NUMBER.test(token) ? Number(token.replace(",", ".")) : Number.NaN;
  return Number.isFinite(value) ? value : null;
}

/** Whether bytes are a status column: three or more places, each a point or a capital, as in `.C..R`. */
function isStatus(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] !== POINT && (bytes[at] < 65 || bytes[at] > 90)) return false;
  }
  return end - start >= 3;
}

/** Reads the numbers of a sample's line straight from its bytes. Nearly all of a file is such lines. */
export class RowScanner {
  readonly values = new Float64Array(WIDEST_ROW);
  /** How many numbers the line has, or -1 when it also has something that is neither number nor status. */
  count = 0;
  /** How many of them come before the first status column, or -1 without one. */
  statusAt = -1;
  /** Whether the time stamp has decimals. */
  hasFraction = false;

  /** Returns the index of the line's ending. */
  scan(bytes: Uint8Array, from: number): number {
    const { values } = this;
    let count = 0;
    let statusAt = -1;
    let isClean = true;
    let at = from;
    for (let code = bytes[at]; code !== LINE_FEED && code !== CARRIAGE_RETURN; code = bytes[at]) {
      if (code <= SPACE) {
        at++;
        continue;
      }
      const start = at;
      if (code === MINUS) code = bytes[++at];
      const first = at;
      let value = 0;
      let decimals = -1;
      for (; code >= ZERO && code <= ZERO + 9; code = bytes[++at]) value = value * 10 + (code - ZERO);
      const hasDigits = at > first;
      if (hasDigits && (code === POINT || code === COMMA)) {
        const point = ++at;
        for (code = bytes[at]; code >= ZERO && code <= ZERO + 9; code = bytes[++at])
          value = value * 10 + (code - ZERO);
        decimals = at - point;
      }
      if (hasDigits && code <= SPACE && at - first < POWERS_OF_TEN.length) {
        // Both terms are exact, so the quotient is the double nearest to the decimal.
        if (decimals > 0) value /= POWERS_OF_TEN[decimals];
        if (first > start) value = 0 - value;
      } else {
        while (bytes[at] > SPACE) at++;
        if (isStatus(bytes, start, at)) {
          if (statusAt < 0) statusAt = count;
          continue;
        }
        const isPoint = at - start === 1 && bytes[start] === POINT;
        const parsed = isPoint
          ? Number.NaN
          : parseNumber(String.fromCharCode(...bytes.subarray(start, Math.min(at, start + 64))));
        if (parsed === null) isClean = false;
        value = parsed ?? Number.NaN;
      }
      if (count === 0) this.hasFraction = decimals >= 0;
      if (count < WIDEST_ROW) values[count] = value;
      count++;
    }
    this.count = isClean ? count : -1;
    this.statusAt = statusAt;
    return at;
  }
}
