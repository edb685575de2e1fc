import { Annotations, Rational } from "@epochal/core-spec";
import fc from "fast-check";
import { expect, test } from "vitest";

const time = fc.oneof(
  fc.integer({ min: -3, max: 3 }).map((whole) => Rational.of(whole)),
  fc.bigInt(-3n, 3n).map((step) => Rational.of(10n ** 30n + step, 10n ** 30n)),
  fc.constantFrom("1e400", "-1e400", "1e308", "-1e308", "1e-400").map((text) => Rational.from(text)),
  fc.double({ min: -100, max: 100, noNaN: true }).map((seconds) => Rational.fromBinary(seconds)),
);
const rows = fc.array(fc.tuple(time, fc.constantFrom(null, 0, 1, 2, 200)), { maxLength: 40 });
const toItems = (pairs) =>
  pairs.map(([onset, duration], index) => ({ onset, duration, description: `${index}` }));
const inOrder = (items) =>
  items.toSorted(
    (a, b) => a.onset.compare(b.onset) || Rational.from(a.duration ?? -1).compare(b.duration ?? -1),
  );
const names = (items) => items.map(({ description }) => description);

test("the order is that of a stable exact sort, also where doubles tie or overflow", () => {
  fc.assert(
    fc.property(rows, (pairs) => {
      expect(names(new Annotations({ items: toItems(pairs) }).items)).toEqual(names(inOrder(toItems(pairs))));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a cropped set is in order", () => {
  fc.assert(
    fc.property(rows, time, time, (pairs, a, b) => {
      const { items } = new Annotations({ items: toItems(pairs) }).crop({
        tmin: Rational.min(a, b),
        tmax: Rational.max(a, b),
      });
      expect(names(items)).toEqual(names(inOrder(items)));
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("a part of a set gets the default HED version only while it uses HED", () => {
  const set = new Annotations({ onset: [1, 2], description: "x", hed: ["Red", null] });
  expect([set.slice(0, 1), set.slice(1)].map((part) => part.with({ hedVersion: null }).hedVersion)).toEqual([
    "8.3.0",
    null,
  ]);
});
