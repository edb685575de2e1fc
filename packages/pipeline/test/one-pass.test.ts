import { Annotations, Info, Raw } from "@epochal/core-spec";
import { defineSource } from "@epochal/core-spec/plugin";
import { computePsd, computeTfr, prepareEpochs, preprocess } from "@epochal/pipeline";
import { setEegReference } from "@epochal/signal";
import { tfrMorlet } from "@epochal/tfr";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const [SAMPLES, RATE] = [100_000, 250];
const chNames = ["A", "B", "C", "D", "EOG"];
const items = Array.from({ length: 190 }, (_, i) => ({
  onset: 3 + 2 * i,
  description: i % 3 === 0 ? "stim/left" : "stim/right",
  extras: { order: i },
}));
const data = Float64Array.from({ length: chNames.length * SAMPLES }, (_, i) => 1e-5 * Math.sin(i * i));
// Every seventh trial has a fault, in one channel after another.
for (let i = 0; i < items.length; i += 7)
  data.fill(
    1e-3,
    (i % 5) * SAMPLES + items[i].onset * RATE + 50,
    (i % 5) * SAMPLES + items[i].onset * RATE + 70,
  );
const raw = new Raw({
  info: new Info({ sfreq: RATE, chNames, chTypes: ["eeg", "eeg", "eeg", "eeg", "eog"] }),
  data: { data, shape: [chNames.length, SAMPLES] },
  annotations: new Annotations({ items }),
});

const STEPS = {
  events: "stim",
  tmin: -1,
  tmax: 1.5,
  refChannels: "average",
  lFreq: 1,
  hFreq: 40,
  onNotice() {},
};
const LIMITED = { ...STEPS, reject: { eeg: 2e-4 } };
const WAVELETS = { freqs: [10, 20], nCycles: 3, decim: 8 };

/** The recording as if it were in a file, and how often its most read sample has been read. */
function counting() {
  const counts = chNames.map(() => new Uint8Array(SAMPLES));
  const read = (selection) => {
    const [channels, { start, stop }] = selection;
    for (const [channel, row] of counts.entries()) {
      const isRead =
        "start" in channels
          ? channel >= channels.start && channel < channels.stop
          : channels.includes(channel);
      if (isRead) for (let i = start; i < stop; i++) row[i]++;
    }
    return raw.source.read(selection);
  };
  return {
    file: raw.with({ data: defineSource({ shape: raw.shape, read }) }),
    mostReads: () => Math.max(...counts.map((row) => row.reduce((a, b) => Math.max(a, b)))),
  };
}

test.each([
  ["an average", {}],
  ["two threads", { threads: 2 }],
  ["a notch too", { notch: 50, butterworth: 2 }],
  ["each condition", { events: ["left", "right", "stim"], byCondition: true }],
  ["a query", { where: "order > 100", output: "avg_power_itc" }],
  ["a limit on a channel that is not kept", { picks: "A", reject: { eeg: 2e-4, eog: 2e-4 } }],
  ["no filter", { lFreq: undefined, hFreq: undefined, tmin: -0.5, tmax: 0.5 }],
  ["single trials", { output: "power" }],
  ["Stockwell", { method: "stockwell", freqs: undefined, nCycles: undefined, fmin: 10, fmax: 11 }],
])("a TFR with rejection reads no sample twice: %s", async (_, options) => {
  const { file, mostReads } = counting();
  await computeTfr(file, { ...LIMITED, ...WAVELETS, ...options });
  expect(mostReads()).toBe(1);
});

test.each([
  ["a spectrum", (file) => computePsd(file, { ...LIMITED, nFft: 64 })],
  ["thinned epochs", async (file) => (await prepareEpochs(file, { ...LIMITED, decim: 2 })).average()],
  [
    "thinned epochs without a filter",
    async (file) => (await prepareEpochs(file, { events: "stim", decim: 2, onNotice() {} })).average(),
  ],
  ["a filtered recording", async (file) => (await preprocess(file, { lFreq: 1, notch: 50 })).getData()],
  [
    "one channel after two references",
    (file) => setEegReference(setEegReference(file, { refChannels: "B" })).getData({ picks: "A" }),
  ],
])("%s reads no sample twice", async (_, job) => {
  const { file, mostReads } = counting();
  await job(file);
  expect(mostReads()).toBe(1);
});

test.each([1, 2])(
  "one pass on %i threads gives the bits and the notices of rejecting first",
  async (threads) => {
    const [before, during] = [collectNotices(), collectNotices()];
    const epochs = await prepareEpochs(counting().file, { ...LIMITED, onNotice: before.onNotice });
    expect(epochs.length).toBe(168);
    const settings = { ...LIMITED, ...WAVELETS, threads };
    const pooled = await computeTfr(counting().file, { ...settings, onNotice: during.onNotice });
    expect(await pooled.equals(await tfrMorlet(epochs, { ...WAVELETS, average: true }))).toBe(true);
    expect(during.notices).toEqual(before.notices);

    const events = ["right", "left"];
    for (const [i, one] of (
      await computeTfr(counting().file, { ...settings, events, byCondition: true })
    ).entries()) {
      const wanted = await tfrMorlet(epochs.select(events[i]), { ...WAVELETS, average: true });
      expect([one.comment, one.nave, await one.getData()]).toEqual([
        events[i],
        wanted.nave,
        await wanted.getData(),
      ]);
    }
  },
);

test("when no epoch is left, the error is about the epochs and not about the average", async () => {
  const job = (options) => failure(() => computeTfr(raw, { ...LIMITED, ...WAVELETS, ...options }));
  expect((await job({ reject: { eeg: 1e-9 } })).message).toMatch(/Every epoch was dropped/);
  const apart = { events: ["left", "right"], byCondition: true, where: "order == 3" };
  expect((await job(apart)).message).toMatch(/No epoch of "right" is left/);
});

test("an abort in the middle of a pass over several conditions ends it", async () => {
  const controller = new AbortController();
  const options = { events: ["left", "right"], byCondition: true, threads: 2, signal: controller.signal };
  const onProgress = () => controller.abort();
  const error = await failure(() =>
    computeTfr(counting().file, { ...LIMITED, ...WAVELETS, ...options, onProgress }),
  );
  expect(error.code).toBe("aborted");
});
