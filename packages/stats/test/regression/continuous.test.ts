import { concatenateRaws } from "@epochal/signal";
import { linearRegressionRaw } from "@epochal/stats";
import { collectNotices, failure, relativeError, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { quiet, rawOf, valuesOf } from "../builders.js";

const wave = (at) => Array.from({ length: 31 }, (_, lag) => at(lag));
const RESPONSES = [
  wave((lag) => Math.sin(lag / 3)),
  wave((lag) => lag / 30),
  wave((lag) => Math.cos(lag / 2)),
];
const MODEL = { formula: { look: "size", press: "1" }, tmin: -0.1, tmax: 0.2 };

/** Overlapping responses without noise, with events up to both ends. */
function simulate(seed, { length = 2000, lag } = {}) {
  const random = seededRandom(seed);
  const samples = new Float64Array(length);
  const annotations = [];
  const add = (sample, description, weights, extras) => {
    annotations.push({ onset: `${sample}/100`, description, extras });
    for (const [term, weight] of weights.entries())
      for (const [i, value] of RESPONSES[term].entries()) samples[sample - 10 + i] += weight * value;
  };
  for (let sample = 2; sample < length - 8; sample += 5 + Math.floor(20 * random())) {
    const size = 4 * random();
    add(sample, "look", [1, size], { size });
    add(sample + (lag ?? Math.floor(8 * random())), "press", [0, 0, 1]);
  }
  return { samples, annotations };
}

async function errorOf(raw, options) {
  const { beta } = await linearRegressionRaw(raw, { ...MODEL, ...quiet, ...options });
  return relativeError(await valuesOf(beta), RESPONSES);
}

test("responses that overlap come apart, each under its own name", async () => {
  const { samples, annotations } = simulate(1);
  const raw = rawOf([samples], annotations);
  const fit = await linearRegressionRaw(raw, MODEL);
  expect(fit.beta.map(({ comment }) => comment)).toEqual([
    "look: intercept",
    "look: size",
    "press: intercept",
  ]);
  expect([fit.beta[0].tmin.toNumber(), fit.beta[0].nave]).toEqual([-0.1, annotations.length / 2]);
  expect(await errorOf(raw)).toBeLessThan(1e-10);
  const expected = wave((lag) => RESPONSES[0][lag] + 2 * RESPONSES[1][lag]);
  expect(relativeError(await valuesOf([fit.predict({ size: 2 }, "look")]), expected)).toBeLessThan(1e-10);
});

test("a recording of several blocks, whose first sample is not 0, gives the same", async () => {
  const { samples, annotations } = simulate(2, { length: 20_000 });
  const raw = rawOf(Array(256).fill(samples))
    .with({ firstSample: 777 })
    .setAnnotations(rawOf([samples], annotations).annotations.with({ offset: null }));
  const { beta } = await linearRegressionRaw(raw, MODEL);
  expect(relativeError(await valuesOf(beta.map((term) => term.pick("E255"))), RESPONSES)).toBeLessThan(1e-10);
});

test("samples in a bad span are left out, and its events still count", async () => {
  const { samples, annotations } = simulate(3);
  samples.fill(Number.NaN, 500, 560).fill(1e3, 900, 903);
  const bad = [5, 9].map((onset) => ({
    onset,
    duration: onset === 5 ? 0.6 : 0.03,
    description: "BAD_noise",
  }));
  const raw = rawOf([samples], [...annotations, ...bad]);
  expect(await errorOf(raw)).toBeLessThan(1e-10);
  const { notices, onNotice } = collectNotices();
  await linearRegressionRaw(raw, { ...MODEL, onNotice });
  await linearRegressionRaw(raw, { ...MODEL, rejectByAnnotation: false, onNotice });
  expect(notices).toMatchObject([
    { facts: { count: 63 } },
    { code: "result-undefined", facts: { channels: ["E0"] } },
  ]);
});

test("a second that breaks a limit is left out, also the last part of one", async () => {
  const { samples, annotations } = simulate(4, { length: 2050 });
  const raw = rawOf([samples.with(700, 1e3).with(2030, 1e3)], annotations);
  expect(await errorOf(raw, { reject: { eeg: 100 } })).toBeLessThan(1e-10);
  expect(await errorOf(raw)).toBeGreaterThan(0.1);
});

test("no response reaches across a joint", async () => {
  const parts = [5, 6]
    .map((seed) => simulate(seed))
    .map(({ samples, annotations }) => rawOf([samples], annotations));
  expect(await errorOf(concatenateRaws(parts), { rejectByAnnotation: false })).toBeLessThan(1e-10);
});

test("an event that lacks a predictor is named, and its response spoils no other", async () => {
  const { samples, annotations } = simulate(7);
  const raw = rawOf(
    [samples],
    annotations.map((item, i) => (i % 40 === 0 ? { ...item, extras: {} } : item)),
  );
  const { notices, onNotice } = collectNotices();
  expect(await errorOf(raw, { onNotice })).toBeLessThan(1e-10);
  expect(notices[0].message).toMatch(/"size" is missing/);
});

test("events at a fixed lag are an error that names them", async () => {
  const { samples, annotations } = simulate(8, { lag: 4 });
  expect(await failure(() => errorOf(rawOf([samples], annotations)))).toMatchObject({
    code: "collinear-terms",
    facts: { terms: ["look: intercept", "press: intercept"] },
  });
});

test.each([
  [{ tmax: 60 }, /limit is 10000/],
  [{ tmin: 19.99, tmax: 20.1 }, /Nothing tells of "look: intercept" at 19.99 s/],
  [{ events: ["look", "press"], formula: { look: "1" } }, /"press" have no formula/],
])("a model that cannot be fitted is refused: %j", async (options, message) => {
  const { samples, annotations } = simulate(9);
  expect((await failure(() => errorOf(rawOf([samples], annotations), options))).message).toMatch(message);
});
