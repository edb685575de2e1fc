import { fitIca, icaSources } from "@epochal/clean";
import { Annotations } from "@epochal/core-spec";
import { dot, multiply, transpose } from "@epochal/core-spec/analysis";
import { applyFunction, makeEpochs, makeFixedLengthEvents, setEegReference } from "@epochal/signal";
import { rowsOf } from "@epochal/signal/kernel";
import { amariError } from "test-support";
import { expect, test } from "vitest";
import { mixture, quiet, rawOf } from "./mixtures.js";

const { raw, mixing } = mixture();
const rowsIn = async (value) => rowsOf(await value.getData());
const edited = async (edit) => rawOf(raw.info, edit(await rowsIn(raw)));

async function codesOf(value, options) {
  const codes = [];
  await fitIca(value, { ...options, onNotice: ({ code }) => codes.push(code) });
  return codes;
}

test.each(["picard", "infomax"])("%s finds peaked and flat-topped sources, from any seed", async (method) => {
  for (const seed of [0, 1, 2]) {
    const ica = await fitIca(raw, { method, seed });
    expect(ica).toMatchObject({ method, converged: true, nSamples: 6000 });
    expect(amariError(ica.unmixing, mixing)).toBeLessThan(0.03);
    for (const [i, row] of multiply(ica.unmixing, transpose(ica.maps)).entries())
      for (const [j, value] of row.entries()) expect(value).toBeCloseTo(Number(i === j), 10);
  }
});

test("Picard's sources are white, and the strongest comes first", async () => {
  const ica = await fitIca(raw);
  const sources = await rowsIn(await icaSources(raw, ica));
  for (const [i, a] of sources.entries())
    for (const [j, b] of sources.entries()) expect(dot(a, b) / a.length).toBeCloseTo(Number(i === j), 5);
  const shares = ica.components.map(({ explainedVariance }) => explainedVariance);
  expect(shares).toEqual(shares.toSorted((a, b) => b - a));
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(1, 5);
});

test("the result is the same with any number of threads", async () => {
  const long = mixture({ channels: 9, length: 40_001 }).raw;
  expect((await fitIca(long, { threads: 3 })).equals(await fitIca(long, { threads: 1 }))).toBe(true);
});

test("tesla beside volts lose nothing", async () => {
  const mixed = mixture({ chTypes: ["eeg", "mag", "eeg", "mag", "eeg", "mag"] });
  expect(amariError((await fitIca(mixed.raw)).unmixing, mixed.mixing)).toBeLessThan(0.03);
});

test.each([
  ["float64", (value) => value],
  ["float32", Math.fround],
  ["float32 with an offset of 50 mV", (value) => Math.fround(value + 0.05)],
  ["steps of 0.05 µV", (value) => Math.round(value / 5e-8) * 5e-8],
])("an average reference and an interpolated channel each cost one component, in %s", async (_, round) => {
  const interpolated = await edited((rows) =>
    rows.with(
      0,
      rows[1].map((value, t) => (value + rows[2][t]) / 2),
    ),
  );
  const stored = (value) => applyFunction(value, (row) => row.map(round));
  expect((await fitIca(await stored(raw))).nComponents).toBe(6);
  expect((await fitIca(await stored(interpolated))).nComponents).toBe(5);
  expect((await fitIca(await stored(setEegReference(interpolated)))).nComponents).toBe(4);
});

test("one huge channel does not hide the others", async () => {
  const huge = await edited((rows) =>
    rows.with(
      0,
      rows[0].map((value) => 3000 * value),
    ),
  );
  expect((await fitIca(huge, quiet)).nComponents).toBe(6);
});

test("a count or a share of the variance chooses fewer components", async () => {
  expect((await fitIca(raw, { nComponents: 3 })).nComponents).toBe(3);
  const held = ({ components }) =>
    components.reduce((sum, { explainedVariance }) => sum + explainedVariance, 0);
  const ica = await fitIca(raw, { nComponents: 0.9 });
  expect(held(ica)).toBeGreaterThan(0.9);
  expect(held(await fitIca(raw, { nComponents: ica.nComponents - 1 }))).toBeLessThan(0.9);
});

test("bad channels and bad spans take no part, even with NaN in them", async () => {
  const spoilt = await edited((rows) =>
    rows.map((row, c) => (c === 5 ? row.fill(Number.NaN) : row.fill(Number.NaN, 200, 400))),
  );
  const marked = spoilt
    .setBads(["E5"])
    .setAnnotations(new Annotations({ onset: 1, duration: 1, description: "BAD" }));
  const ica = await fitIca(marked);
  expect([ica.chNames.length, ica.nSamples, ica.converged]).toEqual([5, 5800, true]);
  await expect(fitIca(spoilt.setBads(["E5"]))).rejects.toThrow('"E0" has a missing or infinite value at 1 s');
});

test("epochs give the decomposition of their samples", async () => {
  const events = makeFixedLengthEvents(raw);
  const epochs = await makeEpochs(raw, { events, tmin: 0, tmax: 0.995, baseline: null });
  const ica = await fitIca(epochs);
  expect(ica.unmixing).toEqual((await fitIca(raw)).unmixing);
  const [whole, cut] = [await icaSources(raw, ica), await icaSources(epochs, ica)];
  expect((await rowsIn(cut.pick("ICA002")))[3]).toEqual((await rowsIn(whole))[2].subarray(600, 800));
});

test("long data are thinned, with a notice", async () => {
  const long = mixture({ channels: 2, length: 500_100 });
  expect(await codesOf(long.raw)).toEqual(["ica-samples-thinned"]);
  expect((await fitIca(raw, { decim: 7 })).nSamples).toBe(858);
});

test("what makes a fit doubtful gives a notice", async () => {
  expect(await codesOf(raw)).toEqual([]);
  expect(await codesOf(raw, { maxIter: 2 })).toEqual(["ica-not-converged"]);
  expect(await codesOf(raw.with({ info: raw.info.with({ highpass: 0 }) }))).toEqual(["ica-no-highpass"]);
  expect(await codesOf(raw.crop({ tmax: 1.5 }))).toContain("ica-too-few-samples");
  const blink = new Annotations({ onset: 1, duration: 0.3, description: "BAD_blink" });
  expect(await codesOf(raw.setAnnotations(blink))).toEqual(["ica-blinks-left-out"]);
});

test("progress rises to its total, and a signal stops the fit", async () => {
  const shares = [];
  await fitIca(raw, { onProgress: ({ done, total }) => shares.push(done / total) });
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares.length > 5, shares.at(-1)]).toEqual([true, 1]);
  const controller = new AbortController();
  const stopped = fitIca(raw, { signal: controller.signal, onProgress: () => controller.abort() });
  await expect(stopped).rejects.toMatchObject({ code: "aborted" });
});

test.each([
  ["no-channels", /Of 6 channels, 6 are marked as bad/, () => fitIca(raw.setBads(raw.chNames))],
  ["ica-too-few-samples", /21 good samples, too few for 6/, () => fitIca(raw.crop({ tmax: 0.1 }))],
  ["ica-too-few-samples", /1 good sample, too few for 6/, () => fitIca(raw.crop({ tmax: 0 }))],
  [
    "ica-too-few-samples",
    /No sample/,
    () => fitIca(raw.setAnnotations(new Annotations({ onset: 0, duration: 30, description: "bad" }))),
  ],
  [
    "ica-flat",
    /"eeg" are flat/,
    async () => fitIca(await edited((rows) => rows.map((row) => row.fill(1e-3)))),
  ],
  ["bad-argument", /only 5 independent channels/, () => fitIca(setEegReference(raw), { nComponents: 6 })],
  ["bad-argument", /not 2.5/, () => fitIca(raw, { nComponents: 2.5 })],
  ["bad-argument", /"fastica" is none of/, () => fitIca(raw, { method: "fastica" })],
  ["no-eye-events", /no saccade/, () => fitIca(raw, { saccadeWeight: 0.5 })],
])("bad input is refused: %s, %s", async (code, message, attempt) => {
  await expect(attempt()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
});
