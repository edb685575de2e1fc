import { Rational } from "@epochal/core-spec";
import fc from "fast-check";
import { expect, test } from "vitest";
import { simplestStoredAs, timeStoredAs } from "../../src/annotations/float-times.js";

const rates = fc.constantFrom(128, 300, 512, 1000, 2048, 600.614990234375).map(Rational.fromBinary);

test("a sample's time is found again from its float32, with or without MNE's microseconds", () => {
  fc.assert(
    fc.property(rates, fc.nat(4_000_000), fc.boolean(), (sfreq, sample, micro) => {
      const seconds = sample / sfreq.toNumber();
      const stored = Math.fround(micro ? Number(seconds.toFixed(6)) : seconds);
      expect(timeStoredAs(stored, { sfreq }).mul(sfreq).toString()).toBe(String(sample));
    }),
    { numRuns: 2000 },
  );
});

test.each([0.0010003, 1.0004, 0.5005, 20.00001])(
  "%d s fits no sample at 1000 Hz, and stays where it is",
  (seconds) => {
    const time = timeStoredAs(Math.fround(seconds), { sfreq: Rational.from(1000) });
    expect([time.mul(1000).isInteger, Math.fround(time.toNumber())]).toEqual([false, Math.fround(seconds)]);
  },
);

test("the simplest fraction rounds to the float32, and none with a smaller denominator does", () => {
  fc.assert(
    fc.property(fc.integer({ min: -1e6, max: 1e6 }), fc.integer({ min: 1, max: 3000 }), (p, q) => {
      const stored = Math.fround(p / q);
      let smallest = 1;
      while (Math.fround(Math.round(stored * smallest) / smallest) !== stored) smallest++;
      const found = simplestStoredAs(stored);
      expect([Math.fround(found.toNumber()), found.q]).toEqual([stored, smallest]);
    }),
    { numRuns: 1000 },
  );
  fc.assert(
    fc.property(
      fc.float({ noNaN: true, noDefaultInfinity: true }),
      (x) => Math.fround(simplestStoredAs(x).toNumber()) === x,
    ),
    { numRuns: 5000 },
  );
});
