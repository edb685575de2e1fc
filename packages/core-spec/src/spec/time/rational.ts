import { EpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import { divideDown, divideToNearest, nearestDouble, simplestFraction } from "./doubles.js";

/** A `Rational`, a string such as `"1/300"` or `"0.77"`, or a number. See {@link Rational.from}. */
export type RationalLike = Rational | string | number | bigint;

const MAX_SAFE = Number.MAX_SAFE_INTEGER;
const MAX_SAFE_BIG = BigInt(MAX_SAFE);
const FRACTION = /^([+-]?\d+)(?:\/(\d+))?$/;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
/** Any integer with this many characters is a safe one. */
const SAFE_DIGITS = 15;

function safe(value: number): boolean {
  return Math.abs(value) <= MAX_SAFE;
}

export function gcd(first: number, second: number): number {
  let a = Math.abs(first);
  let b = second;
  // The quotient of two safe integers never rounds up to the next whole number, so this is exact, and
  // several times faster than `%` on doubles.
  while (b !== 0) {
    const rest = a - Math.floor(a / b) * b;
    a = b;
    b = rest;
  }
  return a;
}

function largeGcd(first: bigint, second: bigint): bigint {
  let [a, b] = [first < 0n ? -first : first, second];
  while (b !== 0n) [a, b] = [b, a % b];
  return a;
}

function notRational(value: unknown): EpochalError {
  return new EpochalError(
    "bad-rational",
    `${quote(value)} is not a finite number or a fraction such as "0.77" or "1/300".`,
  );
}

/** An exact fraction in lowest terms. Times, in seconds, and sampling rates, in hertz, are of this type. */
export class Rational {
  static readonly ZERO: Rational = new Rational(0, 1);
  static readonly ONE: Rational = new Rational(1, 1);

  /**
   * The numerator `p` and the denominator `q` as stored: two numbers while both are safe integers, else
   * two bigints. Codecs read them to avoid bigints; other code reads `numerator` and `denominator`.
   */
  declare readonly p: number | bigint;
  declare readonly q: number | bigint;

  private constructor(p: number | bigint, q: number | bigint) {
    this.p = p;
    this.q = q;
    Object.freeze(this);
  }

  /** `numerator / denominator`, both whole. */
  static of(numerator: number | bigint, denominator: number | bigint = 1): Rational {
    if (Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator) && denominator > 0) {
      return Rational.small(numerator as number, denominator as number);
    }
    const whole = (term: number | bigint): boolean => typeof term === "bigint" || Number.isInteger(term);
    if (!whole(numerator) || !whole(denominator) || BigInt(denominator) === 0n) {
      throw notRational(`${numerator}/${denominator}`);
    }
    return Rational.large(BigInt(numerator), BigInt(denominator));
  }

  /**
   * A string is read exactly. A number becomes the simplest fraction that rounds to that same double, so
   * `1 / 300` is 1/300 and `0.77` is 77/100. A whole number is itself.
   */
  static from(value: RationalLike): Rational {
    if (value instanceof Rational) return value;
    if (typeof value === "string") return Rational.parse(value.trim());
    if (typeof value === "bigint" || Number.isInteger(value)) return Rational.of(value);
    if (typeof value === "number" && Number.isFinite(value)) {
      const [p, q] = simplestFraction(Math.abs(value));
      if (typeof p === "bigint") return Rational.of(value < 0 ? -p : p, q);
      return new Rational(value < 0 ? -p : p, q);
    }
    // A value from another version of this package.
    const other = value as unknown as Partial<Rational> | null;
    if (other?.type === "rational") return Rational.of(other.numerator as bigint, other.denominator);
    throw notRational(value);
  }

  /** The exact binary value of a double, for a field that a file stores as one, such as a float32 rate. */
  static fromBinary(value: number): Rational {
    if (!Number.isFinite(value)) throw notRational(value);
    let [whole, exponent] = [value, 0n];
    for (; !Number.isInteger(whole); exponent++) whole *= 2;
    return Rational.large(BigInt(whole), 2n ** exponent);
  }

  /** The lesser of two. */
  static min(a: RationalLike, b: RationalLike): Rational {
    return Rational.from(Rational.from(a).gt(b) ? b : a);
  }

  /** The greater of two. */
  static max(a: RationalLike, b: RationalLike): Rational {
    return Rational.from(Rational.from(a).lt(b) ? b : a);
  }

  private static small(p: number, q: number): Rational {
    if (p === 0) return Rational.ZERO;
    const common = q === 1 ? 1 : gcd(p, q);
    return new Rational(p / common, q / common);
  }

  private static large(numerator: bigint, denominator: bigint): Rational {
    if (denominator < 0n) return Rational.large(-numerator, -denominator);
    const common = largeGcd(numerator, denominator);
    const [p, q] = [numerator / common, denominator / common];
    const fits = q <= MAX_SAFE_BIG && p <= MAX_SAFE_BIG && p >= -MAX_SAFE_BIG;
    return fits ? new Rational(Number(p), Number(q)) : new Rational(p, q);
  }

  private static parse(text: string): Rational {
    const refuseOver = (digits: number): void => {
      if (digits <= LIMITS.fractionDigits) return;
      throw new EpochalError("limit-exceeded", `${quote(text)} has over ${LIMITS.fractionDigits} digits.`);
    };
    const integer = (digits: string): number | bigint => {
      if (digits.length <= SAFE_DIGITS) return Number(digits);
      refuseOver(digits.replace(/^[+-]/, "").length);
      return BigInt(digits);
    };
    refuseOver((text.length - 2) / 2);
    const fraction = FRACTION.exec(text);
    if (fraction) return Rational.of(integer(fraction[1]), integer(fraction[2] ?? "1"));
    const decimal = DECIMAL.exec(text);
    if (!decimal) throw notRational(text);
    const [, sign, whole, decimals = "", exponent = "0"] = decimal;
    const places = decimals.length - Number(exponent);
    refuseOver(Math.abs(places));
    const digits = sign + whole + decimals + "0".repeat(Math.max(0, -places));
    return Rational.of(integer(digits), integer(`1${"0".repeat(Math.max(0, places))}`));
  }

  get type(): "rational" {
    return "rational";
  }

  get numerator(): bigint {
    return BigInt(this.p);
  }

  /** Always positive. */
  get denominator(): bigint {
    return BigInt(this.q);
  }

  /** -1, 0 or 1. */
  get sign(): number {
    return this.p > 0 ? 1 : this.p < 0 ? -1 : 0;
  }

  get isInteger(): boolean {
    return Number(this.q) === 1;
  }

  /** The exact sum. */
  add(value: RationalLike): Rational {
    return this.plus(Rational.from(value), 1);
  }

  /** The exact difference. */
  sub(value: RationalLike): Rational {
    return this.plus(Rational.from(value), -1);
  }

  private plus(other: Rational, sign: 1 | -1): Rational {
    if (other.p === 0) return this;
    if (typeof this.p === "number" && typeof other.p === "number") {
      const q = this.q as number;
      const common = gcd(q, other.q as number);
      const scale = (other.q as number) / common;
      const left = this.p * scale;
      const right = sign * other.p * (q / common);
      if (safe(left) && safe(right) && safe(left + right) && safe(q * scale)) {
        return Rational.small(left + right, q * scale);
      }
    }
    return Rational.large(
      this.numerator * other.denominator + BigInt(sign) * other.numerator * this.denominator,
      this.denominator * other.denominator,
    );
  }

  /** The exact product. */
  mul(value: RationalLike): Rational {
    const other = Rational.from(value);
    return this.scaled(other.p, other.q);
  }

  /** The exact quotient. Dividing by 0 is an error. */
  div(value: RationalLike): Rational {
    const { p, q } = Rational.from(value);
    if (p === 0) throw notRational(`${this} divided by 0`);
    return p < 0 ? this.scaled(-q, -p) : this.scaled(q, p);
  }

  private scaled(p: number | bigint, q: number | bigint): Rational {
    if (typeof this.p === "number" && typeof p === "number") {
      const top = this.p * p;
      const bottom = (this.q as number) * (q as number);
      if (safe(top) && safe(bottom)) return Rational.small(top, bottom);
    }
    return Rational.large(this.numerator * BigInt(p), this.denominator * BigInt(q));
  }

  /** The same size with the other sign. */
  neg(): Rational {
    return this.p === 0 ? this : new Rational(-this.p, this.q);
  }

  /** The size without the sign. */
  abs(): Rational {
    return this.p < 0 ? this.neg() : this;
  }

  /** -1, 0 or 1, as this is less than, equal to or greater than `value`. */
  compare(value: RationalLike): number {
    const other = Rational.from(value);
    if (this.q === other.q) return this.p < other.p ? -1 : this.p > other.p ? 1 : 0;
    if (typeof this.p === "number" && typeof other.p === "number") {
      // Rounding keeps order, so quotients that differ as doubles settle it.
      const difference = this.p / (this.q as number) - other.p / (other.q as number);
      if (difference !== 0) return difference < 0 ? -1 : 1;
    }
    const difference = this.numerator * other.denominator - other.numerator * this.denominator;
    return difference < 0n ? -1 : difference > 0n ? 1 : 0;
  }

  /** Whether both are the same fraction. */
  equals(value: RationalLike): boolean {
    const other = Rational.from(value);
    return this.p === other.p && this.q === other.q;
  }

  /** Less than. */
  lt(value: RationalLike): boolean {
    return this.compare(value) < 0;
  }

  /** Less than or equal to. */
  le(value: RationalLike): boolean {
    return this.compare(value) <= 0;
  }

  /** Greater than. */
  gt(value: RationalLike): boolean {
    return this.compare(value) > 0;
  }

  /** Greater than or equal to. */
  ge(value: RationalLike): boolean {
    return this.compare(value) >= 0;
  }

  /** The largest whole number not above this. Like `ceil` and `round`, it is exact up to 2^53. */
  floor(): number {
    if (typeof this.p === "number") return Math.floor(this.p / (this.q as number));
    return Number(divideDown(this.p, this.q as bigint));
  }

  /** The least whole number that is not below it. */
  ceil(): number {
    return this.isInteger ? this.floor() : this.floor() + 1;
  }

  /** The nearest whole number, ties to even. */
  round(): number {
    if (this.q === 1) return this.p as number;
    if (typeof this.p === "number") {
      const whole = this.floor();
      if (this.q === 2) return whole % 2 === 0 ? whole : whole + 1;
      const beyond = this.p / (this.q as number) - whole;
      if (beyond !== 0.5 && Math.abs(whole) < 2 ** 51) return beyond < 0.5 ? whole : whole + 1;
    }
    return Number(divideToNearest(this.numerator, this.denominator));
  }

  /** The nearest double. */
  toNumber(): number {
    return typeof this.p === "number" ? this.p / (this.q as number) : nearestDouble(this.p, this.q as bigint);
  }

  /** A decimal with `places` digits after the point, rounded to nearest, ties to even. */
  toFixed(places: number): string {
    const scaled = divideToNearest(this.numerator * 10n ** BigInt(places), this.denominator);
    const digits = (scaled < 0n ? -scaled : scaled).toString().padStart(places + 1, "0");
    const unsigned = places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
    return scaled < 0n ? `-${unsigned}` : unsigned;
  }

  /** The exact decimal, or null when there is none, as for 1/3. */
  toDecimal(): string | null {
    let places = 0;
    for (let rest = this.denominator; rest !== 1n; places++) {
      const common = largeGcd(rest, 10n);
      if (common === 1n) return null;
      rest /= common;
    }
    return this.toFixed(places);
  }

  /** The wire form: `"1/512"` or `"3"`. */
  toString(): string {
    return this.isInteger ? `${this.p}` : `${this.p}/${this.q}`;
  }

  /** The wire form, such as `"1/512"`. */
  toJSON(): string {
    return this.toString();
  }

  /** Lets `a < b` and `Number(a)` use the nearest double, where they would otherwise compare text. */
  valueOf(): number {
    return this.toNumber();
  }
}
