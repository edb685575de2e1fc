import { readBlocks } from "@epochal/core-spec";
import {
  createFilter,
  filter,
  getCleanData,
  makeEpochs,
  makeFixedLengthEvents,
  notchFilter,
} from "@epochal/signal";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { rawOf, valuesOf, watched } from "../recording.js";

const BAND = { lFreq: 2, hFreq: 20 };
const noise = (i, channel) => Math.sin(i * i * 0.37 + channel) + channel;
const sine = (hertz) => (i) => Math.sin((2 * Math.PI * hertz * i) / 200);
const piece = (raw, start, stop) => raw.crop({ tmin: raw.timeAt(start), tmax: raw.timeAt(stop - 1) });

test.each([
  ["low-pass", (raw) => filter(raw, { hFreq: 20 }), 10, 40],
  ["high-pass", (raw) => filter(raw, { lFreq: 20 }), 40, 10],
  ["band-pass", (raw) => filter(raw, BAND), 10, 40],
  ["band-stop", (raw) => filter(raw, { lFreq: 60, hFreq: 30 }), 10, 45],
  ["notch", (raw) => notchFilter(raw, { freqs: 50 }), 48, 50],
])("a %s keeps one sine in phase and removes another", async (_, apply, passed, stopped) => {
  const raw = rawOf({ sfreq: 200, length: 6000, value: (i) => sine(passed)(i) + sine(stopped)(i) });
  const middle = await valuesOf(apply(raw), { start: 2000, stop: 4000 });
  expect(
    relativeError(
      middle,
      middle.map((_, i) => sine(passed)(2000 + i)),
    ),
  ).toBeLessThan(0.01);
});

test("a long recording, read whole or in any parts, is the direct convolution with the same bits", async () => {
  const raw = watched(rawOf({ names: ["A", "B"], length: 100_000, value: noise })).value;
  const whole = await filter(raw, BAND).load();
  const taps = createFilter({ sfreq: 100, ...BAND });
  const places = [100, 24_999, 25_000, 25_001, 50_000, 99_900];
  const direct = places.map((at) =>
    taps.reduce((sum, tap, k) => sum + tap * noise(at + k - (taps.length >> 1), 1), 0),
  );
  expect(relativeError((await whole.source.read([[1], places])).data, direct)).toBeLessThan(1e-12);
  const lazy = filter(raw, BAND);
  for (const selection of [
    [[1], places],
    [[1, 0], { start: 24_990, stop: 75_010 }],
  ])
    expect(await lazy.source.read(selection)).toEqual(await whole.source.read(selection));
});

test("small reads and epochs go through the file about once, in bounded parts", async () => {
  const { value: raw, reads } = watched(rawOf({ length: 400_000, value: noise }));
  const total = () => reads.splice(0).reduce((a, b) => a + b);
  for await (const { array } of readBlocks(filter(raw, BAND).source, { maxBytes: 8000 }))
    expect(array.data.length).toBe(1000);
  expect(Math.max(...reads)).toBeLessThan(40_000);
  expect(total()).toBeLessThan(420_000);
  for await (const { data } of await makeEpochs(filter(raw, BAND), {
    events: makeFixedLengthEvents(raw, { duration: 20 }),
  }))
    expect(data.shape).toEqual([1, 71]);
  expect(total()).toBeLessThan(420_000);
});

test("a zero-length edge is not crossed and loses no sample, wherever it lies", async () => {
  const plain = rawOf({ length: 70_000, value: noise });
  const cuts = [0, 1, 500, 23_300, 23_334, 23_340, 69_999, 70_000];
  const raw = plain.setAnnotations(
    plain.annotations.append([...cuts, 500].map((at) => ({ onset: at / 100, description: "Edge" }))),
  );
  const apart = await Promise.all(
    cuts.slice(1).map((stop, i) => valuesOf(filter(piece(plain, cuts[i], stop), BAND))),
  );
  for (const value of [raw, watched(raw).value])
    expect(relativeError(await valuesOf(filter(value, BAND)), apart.flat())).toBeLessThan(1e-12);
});

test("the samples left unfiltered are those that the data getter calls bad, channel by channel", async () => {
  const items = [
    { onset: 0, duration: 0.1, description: "BAD_ACQ_SKIP" },
    { onset: "2.005", duration: "0.51", description: "bad_acq_skip" },
    { onset: 2.2, description: "EDGE" },
    { onset: "6.014", duration: "0.003", description: "BAD_ACQ_SKIP", chNames: ["B"] },
    { onset: 9, duration: 1, description: "BAD_ACQ_SKIP" },
  ];
  const raw = rawOf({ names: ["A", "B"], value: noise, items });
  const [before, after] = [await valuesOf(raw), await valuesOf(filter(raw, BAND))];
  const bad = [...(await getCleanData(raw, { rejectByAnnotation: "nan" })).data].map(Number.isNaN);
  expect(after.map((value, i) => value === before[i])).toEqual(bad);
  expect(bad.filter(Boolean).length).toBe(2 * (10 + 52 + 100) + 1);
});

test("missing samples stay missing and spoil nothing around them", async () => {
  const raw = rawOf({
    names: ["A", "B"],
    value: (i, c) => (c === 0 && i >= 400 && i < 420 ? Number.NaN : noise(i, c)),
  });
  const parts = [
    [0, 400],
    [420, 1000],
  ].map(([start, stop]) => valuesOf(filter(piece(raw.pick("A"), start, stop), BAND)));
  const wanted = [
    await parts[0],
    new Array(20).fill(null),
    await parts[1],
    await valuesOf(filter(raw.pick("B"), BAND)),
  ];
  expect(relativeError(await valuesOf(filter(raw, BAND)), wanted)).toBeLessThan(1e-12);
});

test("one missing sample is found wherever it lies, also at the seam of two tiles", async () => {
  for (const at of [0, 77, 19_950, 20_000, 20_060, 39_999]) {
    const raw = rawOf({ length: 40_000, value: (i) => (i === at ? Number.NaN : noise(i, 0)) });
    const tiled = await valuesOf(filter(watched(raw).value, BAND));
    expect([...tiled.keys()].filter((i) => Number.isNaN(tiled[i]))).toEqual([at]);
    expect(relativeError(tiled, await valuesOf(filter(raw, BAND)))).toBeLessThan(1e-12);
  }
});

test("the caller owns what it reads, filtered or not", async () => {
  const raw = rawOf({ names: ["A", "M"], types: ["eeg", "misc"], value: noise });
  const filtered = filter(raw, BAND);
  const before = [await valuesOf(raw), await valuesOf(filtered)];
  for (const options of [{ picks: "M" }, { stop: 10 }, { picks: "A" }, {}])
    (await filtered.getData(options)).data.fill(0);
  expect([await valuesOf(raw), await valuesOf(filtered)]).toEqual(before);
});

test("a filter longer than the signal gets a notice", () => {
  const { notices, onNotice } = collectNotices();
  filter(rawOf(), { lFreq: 0.1, onNotice });
  expect(notices[0].message).toMatch(/lasts 33 s and the signal only 10 s/);
});

test.each([
  [{}, /^lFreq: Give a lower edge, an upper edge/],
  [{ hFreq: 50 }, /Nyquist/],
  [{ lFreq: -1 }, /above 0/],
  [{ lFreq: Number.NaN }, /above 0/],
  [{ lFreq: 1, lTransBandwidth: 2 }, /slope from -1 to 1 Hz/],
  [{ lFreq: 26, hFreq: 24 }, /too narrow/],
  [{ lFreq: 1e-9 }, /over the limit/],
  [{ hFreq: 10, firWindow: "box" }, /none of/],
])("refuses %o", async (options, message) => {
  expect((await failure(() => filter(rawOf(), options))).message).toMatch(message);
});

test("refuses notches that overlap, and a recording with nothing to filter", async () => {
  expect((await failure(() => notchFilter(rawOf(), { freqs: [20, 20.5] }))).message).toMatch(
    /runs into another/,
  );
  expect((await failure(() => filter(rawOf({ types: "misc" }), BAND))).code).toBe("no-channels");
});
