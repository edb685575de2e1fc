import { Rational } from "@epochal/core-spec";
import { evidentFraction } from "@epochal/core-spec/plugin";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { evidentTime, rateOfTimes } from "../../src/decode/times.js";

const RATES = ["128", "1000/3", "2460119/8192", "2034.5", "1000000/1953"].map(Rational.from);

test.each(RATES)("any decimation of %s Hz in floating point is undone, with any start", (rate) => {
  for (let factor = 1; factor <= 40; factor++) {
    const decimated = evidentFraction(rate.toNumber() / factor);
    expect(`${decimated}`).toBe(`${rate.div(factor)}`);
    for (const first of [0, -61, -1001, 86_400_001])
      expect(`${evidentTime(first / rate.toNumber(), decimated)}`).toBe(`${Rational.of(first).div(rate)}`);
  }
});

test("a start that was a float32 goes back to its sample", () => {
  expect(`${evidentTime(Math.fround(-0.2), Rational.from(1000))}`).toBe("-1/5");
});

test("a number that stands for no fraction is kept as it is", () => {
  expect(evidentFraction(Math.PI).toNumber()).toBe(Math.PI);
  expect(evidentTime(-Math.LN2, Rational.from(250)).toNumber()).toBe(-Math.LN2);
});

test("the times decide the rate", () => {
  const times = (step) => Array.from({ length: 300 }, (_, i) => -0.3 + i * step);
  expect(
    [0.001, 0.004, 0.0025, 0.003].map((step) => `${rateOfTimes(times(step), Rational.from(1000))}`),
  ).toEqual(["1000", "250", "400", "1000/3"]);
});

test.each([[[0, 1, 3]], [[2, 1, 0]], [[0, Number.NaN, 2]]])("the times %j are refused", async (times) => {
  expect((await failure(() => rateOfTimes(times, Rational.ONE))).code).toBe("unsupported");
});
