import * as signal from "@epochal/signal";
import * as kernel from "@epochal/signal/kernel";
import { failure } from "test-support";
import { afterEach, expect, test, vi } from "vitest";
import { threadCount } from "../src/kernel/threads/job.js";
import { marks, rawOf } from "./recording.js";

const raw = rawOf({ items: marks({ left: [2], right: [4] }) });
const events = signal.eventsFromAnnotations(raw);
const epochs = await signal.makeEpochs(raw);
const evoked = await epochs.average();

test.each([
  [signal.annotationsFromEvents, events, 100],
  [signal.applyBaseline, epochs, [null, 0]],
  [signal.combineAverages, [evoked, evoked], [1, -1]],
  [signal.concatenateEpochs, [epochs], false],
  [signal.cropByAnnotations, raw, raw.annotations],
  [signal.dropBad, epochs, { eeg: 1e-4 }],
  [signal.equalizeEpochCounts, [epochs], "truncate"],
  [signal.equalizeEventCounts, epochs, ["left", "right"]],
  [signal.eventsFromAnnotations, raw, { event_id: { left: 1 } }],
  [signal.filter, raw, { l_freq: 1, hFreq: 30 }],
  [signal.findEvents, raw, "A"],
  [signal.getCleanData, raw, "A"],
  [signal.makeEpochs, raw, events],
  [signal.makeEpochs, raw, { maxGap: 1 }],
  [signal.makeFixedLengthEvents, raw, 2],
  [signal.makeMetadata, events.toRows(), { sfreq: 100 }],
  [signal.notchFilter, raw, [20]],
  [signal.resample, raw, 50],
  [signal.setEegReference, raw, "A"],
  [signal.simulateRecording, 20, undefined],
])("call %# refuses an argument that it would otherwise ignore", async (call, value, options) => {
  expect((await failure(() => call(value, options))).code).toBe("bad-argument");
});

afterEach(() => vi.restoreAllMocks());

test.each([
  ["firWindwo", () => signal.createFilter({ sfreq: 100, hFreq: 20, firWindwo: "hann" })],
  ["method", () => signal.createFilter({ sfreq: 100, hFreq: 20, method: "iir" })],
  ["refChannel", () => signal.setEegReference(raw, { refChannel: "A" })],
  ["eventsList", () => signal.concatenateRaws([raw], { eventsList: [events] })],
  ["projs", () => signal.applyProj(raw, { projs: [] })],
  ["channelWise", () => signal.applyFunction(raw, () => {}, { channelWise: false })],
  ["eventRepeated", () => signal.makeEpochs(raw, { eventRepeated: "drop" })],
  ["keepfirst", () => signal.makeEpochs(raw, { metadata: { keepfirst: "left" } })],
  ["randomState", () => signal.equalizeEventCounts(epochs, { randomState: 1 })],
  ["firstSamp", () => signal.annotationsFromEvents(events, { firstSamp: 5 })],
  ["pad", () => signal.resample(raw, { sfreq: 50, pad: "edge" })],
  ["invers", () => kernel.fft({ data: new Float64Array(4), shape: [4] }, { invers: true })],
])(
  "%s is refused by name, as a slip or as an option of MNE's that would change the result",
  async (option, call) => {
    expect(await failure(call)).toMatchObject({ code: "bad-argument", facts: { option } });
  },
);

test("a key for another call gives one notice, and nothing reaches the console past a handler", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const notices = [];
  const options = {
    nCycles: 3,
    decim: 4,
    baselineEvent: "left",
    reject: { eeg: 5 },
    onNotice: (notice) => notices.push(notice),
  };
  await (await signal.makeEpochs(raw, options)).getData();
  expect(notices.filter(({ code }) => code === "option-ignored")).toMatchObject([
    { facts: { option: "nCycles", of: "makeEpochs" } },
  ]);
  expect(warn).not.toHaveBeenCalled();
});

test("a lazy value's notice goes to the handler that it was made with, or else to the read's", async () => {
  const flat = signal.applyFunction(epochs, (row) => row.fill(0));
  const [made, read] = [vi.fn(), vi.fn()];
  await signal.applyBaseline(flat, { mode: "zscore", onNotice: made }).getData({ onNotice: read });
  expect([made.mock.calls.length, read.mock.calls.length]).toEqual([1, 0]);
  await signal.applyBaseline(flat, { mode: "zscore" }).getData({ onNotice: read });
  expect(read.mock.calls).toMatchObject([[{ code: "flat-baseline" }]]);
});

test('null and "auto" stand for defaults', async () => {
  const band = { sfreq: 100, lFreq: 1, hFreq: 20 };
  expect(
    signal.createFilter({ ...band, lTransBandwidth: "auto", hTransBandwidth: null, filterLength: "auto" }),
  ).toEqual(signal.createFilter(band));
  expect(signal.standardMontage("10-20", { headSize: "auto" })).toEqual(signal.standardMontage("10-20"));
  const same = await signal.makeEpochs(raw, { events: null, eventId: null, picks: null, tmin: null });
  expect(await same.getData()).toEqual(await epochs.getData());
});

test("an eventId of null gives codes by sorted description, also to BrainVision's markers", () => {
  const marked = rawOf({ items: marks({ "Stimulus/S  7": [1], "Response/R  1": [2] }) });
  expect(signal.eventsFromAnnotations(marked, { eventId: null }).eventId).toEqual({
    "Response/R  1": 1,
    "Stimulus/S  7": 2,
  });
  expect(signal.eventsFromAnnotations(marked).eventId).toEqual({ "Response/R  1": 1001, "Stimulus/S  7": 7 });
});

test("useRounding chooses between the nearest sample and the one before", async () => {
  const between = rawOf({ items: marks({ left: [1.008] }) });
  const sampleWith = (options) =>
    signal.eventsFromAnnotations(between, options).items[0].sample - between.firstSample;
  expect([true, false].map((useRounding) => sampleWith({ useRounding }))).toEqual([101, 100]);
  expect((await failure(() => sampleWith({ useRounding: true, rounding: "floor" }))).message).toMatch(
    /contradicts/,
  );
});

test("makeMetadata names the events by the eventId that it is given", () => {
  const { metadata } = signal.makeMetadata(events, { eventId: { second: 2 } });
  expect(metadata.toRows()).toEqual([{ event_name: "second", second: 0 }]);
});

test("a mismatch says which input differs and how, without its sentence being parsed", async () => {
  const { facts, message } = await failure(() =>
    signal.grandAverage([evoked, evoked, evoked.crop({ tmin: 0 })]),
  );
  expect(facts).toEqual({
    input: 2,
    difference: expect.stringMatching(/^differs from the first in its times/),
  });
  expect(message).toBe(`Input 3 ${facts.difference}.`);
});

test("a negative number of threads counts back from the cores, and leaves at least one", () => {
  expect([-1, -2, -20, 3].map((threads) => threadCount(threads, 0, 8))).toEqual([8, 7, 1, 3]);
});
