import { fDistribution, tDistribution } from "@epochal/stats";
import { expect, test } from "vitest";

test.each([0, 1e-9, 0.3, 2, 40, 1e8])(
  "the tails at %d equal the closed forms, also where they are tiny",
  (x) => {
    expect(tDistribution(1).survival(x) / (Math.atan2(1, x) / Math.PI)).toBeCloseTo(1, 12);
    expect(tDistribution(2).survival(-x)).toBeCloseTo(0.5 + x / (2 * Math.sqrt(2 + x * x)), 13);
    expect(fDistribution(2, 31).survival(x) / (1 + (2 * x) / 31) ** -15.5).toBeCloseTo(1, 11);
  },
);

test("critical values equal those of the tables", () => {
  expect(tDistribution(19).critical(0.025)).toBeCloseTo(2.093024054408, 10);
  expect(tDistribution(4).critical(0.975)).toBeCloseTo(-2.776445105198, 9);
  expect(tDistribution(1e6).critical(0.025)).toBeCloseTo(1.959966, 6);
  expect(tDistribution(7).critical(0.5)).toBeCloseTo(0, 12);
  expect(fDistribution(3, 10).critical(0.05)).toBeCloseTo(3.708265, 6);
});

test("infinity and NaN pass through, and impossible arguments are refused", () => {
  expect([Infinity, -Infinity, NaN].map(tDistribution(5).survival)).toEqual([0, 1, NaN]);
  expect(() => tDistribution(0)).toThrow("Degrees of freedom");
  expect(() => fDistribution(1, 5).critical(1)).toThrow("between 0 and 1");
});
