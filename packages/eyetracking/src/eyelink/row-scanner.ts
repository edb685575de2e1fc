/** A time, and for two eyes the position, pupil and velocity, then resolution, input and head target. */
const WIDEST_ROW = 17;
/** Nine digits fit in a 32-bit integer. */
const POWERS_OF_TEN = Float64Array.from({ length: 10 }, (_, power) => Number(`1e${power}`));
const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
const MISSING = /^(?:\.|MISSING_DATA|-?nan)$/i;

/** A number as edf2asc prints it under any locale, NaN where it says that there is none, or else null. */
export function parseNumber(token: string | undefined = ""): number | null {
  if (!NUMBER.test(token)) return MISSING.test(token) ? Number.NaN : null;
  const value = Number(token.replace(",", "."));
  return Number.isFinite(value) ? value : null;
}

/** Whether bytes are a status column: three or more places, each a point or a capital, as in `.C..R`. */
function isStatus(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    if (bytes[at] !== 0x2e && (bytes[at] < 65 || bytes[at] > 90)) return false;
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
  #isClean = true;

  /** Returns the index of the line's ending. */
  scan(bytes: Uint8Array, from: number): number {
    // Local constants, which the compiler folds into the loops as it does not those of a module.
    const LINE_FEED = 10;
    const CARRIAGE_RETURN = 13;
    const SPACE = 32;
    const COMMA = 44;
    const MINUS = 45;
    const POINT = 46;
    const ZERO = 48;
    const { values } = this;
    const powers = POWERS_OF_TEN;
    let count = 0;
    let at = from;
    this.statusAt = -1;
    this.#isClean = true;
    for (let code = bytes[at]; code !== LINE_FEED && code !== CARRIAGE_RETURN; ) {
      if (code <= SPACE) {
        code = bytes[++at];
        continue;
      }
      const start = at;
      if (code === MINUS) code = bytes[++at];
      const first = at;
      let whole = 0;
      for (; code >= ZERO && code <= ZERO + 9; code = bytes[++at])
        whole = (Math.imul(whole, 10) + code - ZERO) | 0;
      const digits = at - first;
      let decimals = 0;
      if (digits > 0 && (code === POINT || code === COMMA)) {
        for (code = bytes[++at]; code >= ZERO && code <= ZERO + 9; code = bytes[++at]) {
          whole = (Math.imul(whole, 10) + code - ZERO) | 0;
          decimals++;
        }
      }
      if (count === 0) this.hasFraction = decimals > 0;
      if (digits > 0 && code <= SPACE && digits + decimals < powers.length && count < values.length) {
        // Both terms are exact, so the quotient is the double nearest to the decimal.
        values[count++] = (first > start ? 0 - whole : whole) / powers[decimals];
      } else {
        while (code > SPACE) code = bytes[++at];
        if (!isStatus(bytes, start, at)) this.#takeOther(bytes, start, at, count++);
        else if (this.statusAt < 0) this.statusAt = count;
      }
    }
    this.count = this.#isClean ? count : -1;
    return at;
  }

  /** A missing value, or a number that is long or has an exponent. */
  #takeOther(bytes: Uint8Array, start: number, end: number, index: number): void {
    const isPoint = end - start === 1 && bytes[start] === 0x2e;
    const value = isPoint
      ? Number.NaN
      : end - start > 64
        ? null
        : parseNumber(String.fromCharCode(...bytes.subarray(start, end)));
    if (value === null) this.#isClean = false;
    else if (index < this.values.length) this.values[index] = value;
  }
}
