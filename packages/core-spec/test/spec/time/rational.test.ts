import { LIMITS, Rational } from "@epochal/core-spec";
import fc from "fast-check";
import { failure } from "test-support";
import { expect, test } from "vitest";

const seed = { seed: 1, numRuns: 3000 };
const edge = 2n ** 53n;
const term = fc.oneof(
  fc.bigInt(1n, 1000n),
  fc.bigInt(1n, 2n ** 28n),
  fc.bigInt(edge - 5n, edge + 5n),
  fc.bigInt(1n, edge),
  fc.bigInt(1n, 10n ** 40n),
);
const fraction = fc.tuple(term, term, fc.constantFrom(1n, -1n, 0n, 1n)).map(([p, q, sign]) => [sign * p, q]);
const gcd = (a, b) => (b === 0n ? (a < 0n ? -a : a) : gcd(b, a % b));

function expectFraction(actual, p, q) {
  expect(actual.numerator * q).toBe(p * actual.denominator);
  expect(gcd(actual.numerator, actual.denominator)).toBe(1n);
  expect(actual.denominator > 0n).toBe(true);
}

test.each([
  [1 / 300, "1/300"],
  [0.77, "77/100"],
  [-86000.003, "-86000003/1000"],
  [-0, "0"],
  [1000 / 3, "1000/3"],
  [600.614990234375, "2460119/4096"],
  [1e21, "1000000000000000000000"],
  ["0.77", "77/100"],
  [" 2/4 ", "1/2"],
  ["-.5", "-1/2"],
  ["+3.", "3"],
  ["1.5e-3", "3/2000"],
  ["12E2", "1200"],
  [7n, "7"],
])("%s is %s", (given, expected) => {
  expect(Rational.from(given).toString()).toBe(expected);
});

test.each([Number.NaN, Infinity, "", ".", "1/0", "1/-2", "1,5", "0x10", "1/2/3", "e5", null, {}])(
  "%s is refused",
  async (given) => {
    expect((await failure(() => Rational.from(given))).code).toBe("bad-rational");
  },
);

test("too many digits are refused, also when an exponent hides them", async () => {
  const longest = "9".repeat(LIMITS.fractionDigits);
  expect(Rational.from(`-${longest}/${longest}`).toString()).toBe("-1");
  for (const text of [`${longest}9`, `1/${longest}9`, "1e999999999", "1e-999999999", "7".repeat(1e7)]) {
    expect((await failure(() => Rational.from(text))).code).toBe("limit-exceeded");
  }
});

test("any double comes back from its fraction, and from its binary value", () => {
  const doubles = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.nat().map((n) => Math.sin(n) * 1e3),
  );
  fc.assert(
    fc.property(doubles, (x) => {
      expect(Rational.from(x).toNumber()).toBe(x + 0);
      expect(Rational.fromBinary(x).toNumber()).toBe(x + 0);
    }),
    seed,
  );
});

test("no fraction with a smaller denominator rounds to the same double", () => {
  // A fraction is the simplest in an interval exactly when both its Stern-Brocot parents lie outside it.
  const inverse = (a, m) => (a === 1n ? 1n : (1n + m * (a - inverse(m % a, a))) / a);
  const doubles = fc
    .tuple(fc.nat(), fc.integer({ min: -30, max: 12 }))
    .map(([n, e]) => Math.abs(Math.sin(n + 1)) * 10 ** e);
  fc.assert(
    fc.property(doubles, (x) => {
      const { numerator: p, denominator: q } = Rational.from(x);
      fc.pre(q > 1n);
      const leftQ = inverse(p % q, q);
      const leftP = (p * leftQ - 1n) / q;
      expect(Rational.of(leftP, leftQ).toNumber()).toBeLessThan(x);
      expect(Rational.of(p - leftP, q - leftQ).toNumber()).toBeGreaterThan(x);
    }),
    seed,
  );
});

test("arithmetic and order agree with plain bigints, on both sides of 2^53", () => {
  fc.assert(
    fc.property(fraction, fraction, ([p, q], [r, s]) => {
      const [a, b] = [Rational.of(p, q), Rational.of(r, s)];
      expectFraction(a.add(b), p * s + r * q, q * s);
      expectFraction(a.sub(b), p * s - r * q, q * s);
      expectFraction(a.mul(b), p * r, q * s);
      if (r !== 0n) expectFraction(a.div(b), p * s, q * r);
      expect(a.compare(b)).toBe(Math.sign(Number(p * s - r * q)));
      expect(a.add(b).sub(b).equals(a)).toBe(true);
    }),
    seed,
  );
});

test("floor and round are exact", () => {
  fc.assert(
    fc.property(fraction, ([p, q]) => {
      fc.pre(p / q < 2n ** 52n && p / q > -(2n ** 52n));
      const value = Rational.of(p, q);
      const [floor, nearest] = [BigInt(value.floor()), BigInt(value.round())];
      expect(floor * q <= p && p < (floor + 1n) * q).toBe(true);
      const twice = 2n * (p - nearest * q);
      expect(twice * twice < q * q || (twice * twice === q * q && nearest % 2n === 0n)).toBe(true);
    }),
    seed,
  );
  expect(["1/2", "3/2", "5/2", "-1/2", "-3/2"].map((text) => Rational.from(text).round())).toEqual([
    0, 2, 2, 0, -2,
  ]);
});

test("fractions that share a double are still told apart", () => {
  const [a, b] = [Rational.of(2 ** 52, 2 ** 52 + 1), Rational.of(2 ** 52 + 1, 2 ** 52 + 2)];
  expect(a.toNumber()).toBe(b.toNumber());
  expect(a.compare(b)).toBe(-1);
});

test("decimals are exact, or absent", () => {
  expect(Rational.from("-1/512").toDecimal()).toBe("-0.001953125");
  expect(Rational.from("40").toDecimal()).toBe("40");
  expect(Rational.from("1/30").toDecimal()).toBeNull();
  expect(Rational.from("2/3").toFixed(3)).toBe("0.667");
});

test("a value from another version of the package is accepted", () => {
  expect(Rational.from({ type: "rational", numerator: 2n, denominator: 6n }).toString()).toBe("1/3");
});
