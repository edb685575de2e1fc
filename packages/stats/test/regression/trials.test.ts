import { EpochsTFR } from "@epochal/core-spec";
import { linearRegression } from "@epochal/stats";
import { collectNotices, failure, relativeError, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { epochsOf, quiet, valuesOf } from "../builders.js";

const random = seededRandom(1);
const column = (at) => Array.from({ length: 40 }, (_, i) => at(i));
const x = column(() => 1 + 4 * random());
const metadata = {
  x,
  side: column((i) => (i % 3 ? "left" : "right")),
  block: column((i) => [10, 2, 1, 2][i % 4]),
  "reaction time": column(random),
  twice: x.map((value) => 2 * value + 1),
  almost: x.map((value) => value + random() / 100),
  gaps: x.map((value, i) => (i < 3 ? null : value)),
  same: column(() => "one"),
  zero: column(() => 0),
  mixed: column((i) => (i ? i : "none")),
};
const trialsOf = (at) => epochsOf(40, at, { metadata, nTimes: 1 });
const noise = trialsOf(random);

test.each([
  ["1", "intercept"],
  ["side + x", "intercept, side[right], x"],
  ["~ x * side", "intercept, x, side[right], x:side[right]"],
  ["x * side - side:x + x", "intercept, x, side[right]"],
  ["0 + side + condition", "side[left], side[right], condition[b]"],
  ["x - 1", "x"],
  ["side + side:x", "intercept, side[right], side[left]:x, side[right]:x"],
  ["C(block) + C(side, 'right')", "intercept, block[2], block[10], side[left]"],
  ["(x + `reaction time`):log(x)", "intercept, x:log(x), reaction time:log(x)"],
  ["spline(x, 3)", "intercept, spline(x)[1], spline(x)[2], spline(x)[3]"],
])("the formula %s has the terms %s", async (formula, names) => {
  const { beta } = await linearRegression(noise, { formula, ...quiet });
  expect(beta.map(({ comment }) => comment).join(", ")).toBe(names);
});

test("the coefficients are those that made the data, and nothing is centred unless asked", async () => {
  const epochs = trialsOf((i) => 5 + 2 * x[i] + (i % 3 ? 0 : 3 - x[i])).pick("A");
  const { beta } = await linearRegression(epochs, { formula: "x * side", ...quiet });
  expect(relativeError(await valuesOf(beta), [5, 2, 3, -1])).toBeLessThan(1e-12);
  expect(beta[1].composition).toMatchObject({ operation: "coefficient", count: 40, unit: "trials" });
  const centred = await linearRegression(epochs, { formula: "scale(x)" });
  expect(
    relativeError(await valuesOf([centred.beta[0]]), await valuesOf([await epochs.average()])),
  ).toBeLessThan(1e-12);
});

test("a spline predicts a cubic exactly, up to the ends of its variable and no further", async () => {
  const cubic = (value) => value ** 3 - 4 * value;
  const fit = await linearRegression(
    trialsOf((i) => cubic(x[i])),
    { formula: "spline(x, 6)", picks: "A", ...quiet },
  );
  const points = [Math.min(...x), 2, 3.3, Math.max(...x)];
  expect(
    relativeError(await valuesOf(points.map((one) => fit.predict({ x: one }))), points.map(cubic)),
  ).toBeLessThan(1e-11);
  expect(() => fit.predict({ x: 9 })).toThrow(/lies outside/);
});

test("a TFR is fitted at each frequency", async () => {
  const data = {
    data: Float64Array.from(x.flatMap((value) => [value, 1 + 3 * value])),
    shape: [40, 1, 2, 1],
  };
  const tfr = new EpochsTFR({ info: noise.pick("A").info, trials: noise.trials, freqs: [5, 9], data });
  const { beta } = await linearRegression(tfr, { formula: "x", ...quiet });
  expect(beta[1]).toMatchObject({ type: "average_tfr", freqs: [5, 9] });
  expect(relativeError(await valuesOf(beta), [0, 1, 1, 3])).toBeLessThan(1e-12);
});

test("trials that lack a predictor are left out, and the column is named", async () => {
  const { notices, onNotice } = collectNotices();
  const fit = await linearRegression(noise, { formula: "gaps", onNotice });
  const rest = await linearRegression(noise.select({ start: 3, stop: 40 }), { formula: "x" });
  expect(await valuesOf(fit.beta)).toEqual(await valuesOf(rest.beta));
  expect(notices).toMatchObject([{ message: 'Left out 3 of 40 trials: "gaps" is missing (3).' }]);
});

test.each([
  ["x + side + twice", ["intercept", "x", "twice"]],
  ["x + same", ["same"]],
  ["zero + x", ["zero"]],
])("the collinear terms of %s are an error that names them", async (formula, terms) => {
  expect(await failure(() => linearRegression(noise, { formula }))).toMatchObject({
    code: "collinear-terms",
    facts: { terms },
  });
});

test("terms that are nearly collinear are named in a notice, and usual ones are not", async () => {
  const { notices, onNotice } = collectNotices();
  for (const formula of ["side + x + almost", "x * side", "spline(x, 5)"])
    await linearRegression(noise, { formula, onNotice });
  expect(notices).toMatchObject([{ code: "nearly-collinear", facts: { terms: ["x", "almost"] } }]);
});

test("a bad channel, a flat one and one with NaN are named, and leave the others alone", async () => {
  const at = (i, channel) => [x[i] ** 2, 7, i === 5 ? Number.NaN : i, i][channel];
  const epochs = epochsOf(40, at, { metadata, nTimes: 1, chNames: [..."ABCD"], bads: ["D"] });
  const { notices, onNotice } = collectNotices();
  const { tVal } = await linearRegression(epochs, { formula: "x", onNotice });
  expect((await valuesOf([tVal[1]])).map(Number.isNaN)).toEqual([false, true, true]);
  expect(notices.map(({ facts }) => facts.channels)).toEqual([["D"], ["C"], ["B"]]);
});

test.each([
  ["x + sid", "unknown-column", /no column "sid"/],
  ["x +", "bad-formula", /a column at its end/],
  ["x ^ 2", "bad-formula", /character 3/],
  ["y ~ x", "bad-formula", /right side alone/],
  ["process.exit(1)", "bad-formula", /no function/],
  ["(x", "bad-formula", /closing bracket/],
  ["0", "bad-formula", /no term/],
  ["mixed", "bad-argument", /holds "none"/],
  ["C(side, up)", "bad-argument", /"left", "right"/],
  ["log(zero)", "bad-argument", /no logarithm/],
  ["spline(block)", "bad-argument", /3 different values/],
  ["C(x)", "bad-argument", /40 terms needs more than 40 trials/],
])("the formula %s is refused", async (formula, code, message) => {
  expect(await failure(() => linearRegression(noise, { formula }))).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});
