import { Rational } from "@epochal/core-spec";
import { concatenateRaws, findEvents, makeEpochs, resample } from "@epochal/signal";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { marks, rawOf, triggerRaw, valuesOf, watched } from "../recording.js";

const METHODS = ["fft", "polyphase"];
const codesOf = ({ items }) => items.map(({ code }) => code);

test.each([[0], [497], [995]])("adjacent triggers at sample %i survive downsampling tenfold", async (at) => {
  const values = new Array(1000).fill(0).toSpliced(at, 5, 0, 1, 2, 0, 1);
  const raw = triggerRaw(values, { sfreq: 1000 });
  const { codes, onNotice } = collectNotices();
  const slow = await resample(raw, { sfreq: 100, onNotice });
  expect([codesOf(await findEvents(slow)), codes]).toEqual([[1, 2, 1], ["triggers-moved"]]);
  const epochs = await makeEpochs(slow, {
    events: await findEvents(raw),
    tmin: -0.01,
    tmax: -0.01,
    baseline: null,
  });
  expect(epochs.dropLog.length).toBe(3);
  expect(epochs.events.items.every(({ sample }) => sample === Math.round((at + 2) / 10))).toBe(true);
});

test("triggers with room go to the sample in which they start, however short", async () => {
  const raw = rawOf({
    types: "stim",
    sfreq: 1000,
    firstSample: 2000,
    value: (i) => (i === 108 ? 7 : i >= 300 && i < 328 ? 5 : i === 331 ? 3 : 0),
  });
  const { codes, onNotice } = collectNotices();
  expect((await findEvents(await resample(raw, { sfreq: 100, onNotice }))).toRows()).toEqual([
    [210, 0, 7],
    [230, 0, 5],
    [233, 0, 3],
  ]);
  expect(codes).toEqual([]);
});

test("a trigger channel that changes at every sample is sampled, with a notice", async () => {
  const { codes, onNotice } = collectNotices();
  const values = await valuesOf(await resample(rawOf({ types: "stim" }), { sfreq: 10, onNotice }));
  expect([values.slice(0, -1).every((value, i) => Math.abs(value - 10 * i) <= 5), codes]).toEqual([
    true,
    ["triggers-merged"],
  ]);
});

test.each([
  [1000, 256],
  [512, "1000/3"],
  [Rational.fromBinary(600.614990234375), 150],
])(
  "from %s to %s Hz by polyphase a sine keeps its phase to the end, and annotations their times",
  async (from, sfreq) => {
    const wave = (rate) => (i) => Math.sin((2 * Math.PI * 7 * i) / Rational.from(rate).toNumber());
    const raw = rawOf({ sfreq: from, length: 100_003, firstSample: 13, value: wave(from) });
    const marked = raw.setAnnotations(raw.annotations.append(marks({ x: [raw.timeAt(1), raw.tmax] })));
    const result = await resample(marked, { sfreq, method: "polyphase" });
    expect([result.sfreq.equals(sfreq), result.annotations.items]).toEqual([true, marked.annotations.items]);
    const inner = await valuesOf(result, { start: 20, stop: result.nTimes - 20 });
    expect(
      relativeError(
        inner,
        inner.map((_, i) => wave(sfreq)(i + 20)),
      ),
    ).toBeLessThan(2e-3);
  },
);

test("polyphase removes what lies above the new Nyquist frequency", async () => {
  const values = await valuesOf(
    await resample(rawOf({ value: (i) => Math.sin(2 * i) }), { sfreq: 25, method: "polyphase" }),
    {
      start: 20,
      stop: 230,
    },
  );
  expect(Math.max(...values.map(Math.abs))).toBeLessThan(2e-3);
});

test.each(METHODS)("%s resamples joined recordings apart, and leaves no seam", async (method) => {
  const names = Array.from({ length: 256 }, (_, i) => `E${i}`);
  const part = (length) => rawOf({ names, length, value: (i) => Math.sin(i * i) + length });
  const raws = [part(8190), part(400)];
  const apart = await Promise.all(
    raws.map(async (raw) => valuesOf(await resample(raw.pick("E3"), { sfreq: 50, method }))),
  );
  expect(
    await valuesOf(await resample(concatenateRaws(raws), { sfreq: 50, method }), { picks: "E3" }),
  ).toEqual(apart.flat());
});

test.each(METHODS)(
  "%s keeps many joints, and the triggers between them, by their annotations",
  async (method) => {
    const part = (level) =>
      rawOf({
        names: ["STI", "A"],
        types: ["stim", "eeg"],
        length: 104,
        value: (i, channel) => (channel === 1 ? level : i === 50 ? 1 : 0),
      });
    const joined = concatenateRaws(Array.from({ length: 20 }, (_, i) => part(i + 1)));
    const slow = await resample(watched(joined).value, { sfreq: 10, method });
    const levels = (await valuesOf(slow, { picks: "A" })).map(Math.round);
    for (let i = 0; i < 20; i++) expect(levels.indexOf(i + 1)).toBe(Math.round(10.4 * i));
    const { items } = await findEvents(slow);
    expect(items.map(({ sample }, i) => Math.abs(sample + 0.5 - (10.4 * i + 5)) < 1.5)).toEqual(
      new Array(20).fill(true),
    );
  },
);

test.each(METHODS)("%s rounds the length to nearest, unless an annotation would fall off", async (method) => {
  const slow = (times) =>
    resample(rawOf({ length: 1004, items: marks({ x: times }) }), { sfreq: 10, method });
  const [early, late] = [await slow([1]), await slow([10.03])];
  expect([early.nTimes, late.nTimes, late.annotations.length]).toEqual([100, 101, 1]);
  expect((await valuesOf(late))[100]).toBeGreaterThan(950);
});

const slowWave = (i) => 1000 + 50 * Math.sin(i / 40);

test.each(METHODS.flatMap((method) => [25, 200].map((sfreq) => [method, sfreq])))(
  "%s to %d Hz keeps each gap where it is, and the samples beside it true",
  async (method, sfreq) => {
    const isLost = (i) => i < 12 || (i >= 400 && i < 420) || i >= 980;
    const raw = rawOf({
      names: ["A", "B"],
      value: (i, c) => (c === 1 && isLost(i) ? Number.NaN : slowWave(i)),
    });
    const epochs = await makeEpochs(raw.setAnnotations(raw.annotations.append(marks({ go: [0] }))), {
      tmin: 0,
      tmax: 9.99,
    });
    for (const value of [raw, epochs]) {
      const { codes, onNotice } = collectNotices();
      const values = await valuesOf(await resample(value, { sfreq, method, onNotice }));
      const [whole, holed] = [values.slice(0, 10 * sfreq), values.slice(10 * sfreq)];
      expect([...holed].map(Number.isNaN)).toEqual(
        [...whole].map((_, k) => isLost(Math.round((k * 100) / sfreq))),
      );
      expect(Math.max(...holed.map((own, k) => Math.abs(own - whole[k]) || 0))).toBeLessThan(1);
      expect(codes).toEqual([]);
    }
  },
);

test.each(METHODS)("%s keeps a single missing sample as one", async (method) => {
  const raw = rawOf({ value: (i) => (i === 501 ? Number.NaN : 1) });
  const values = await valuesOf(await resample(raw, { sfreq: 25, method }));
  expect([...values.keys()].filter((i) => Number.isNaN(values[i]))).toEqual([125]);
});

test.each(METHODS)("%s closes gaps that recur within a new sample", async (method) => {
  const raw = rawOf({ names: ["A", "B"], value: (i, c) => (c === 0 && i % 3 === 1 ? 7 : Number.NaN) });
  const values = await valuesOf(await resample(raw, { sfreq: 25, method }));
  expect(relativeError(values.slice(0, 250), new Array(250).fill(7))).toBeLessThan(1e-6);
  expect(values.slice(250).every(Number.isNaN)).toBe(true);
});

test.each([100, { sfreq: 50, method: "linear" }, { sfreq: 0 }, { sfreq: 1e9 }])(
  "refuses %o",
  async (options) => {
    expect((await failure(() => resample(rawOf(), options))).code).toBe("bad-argument");
  },
);
