import { EpochsTFR } from "@epochal/core-spec";
import * as signal from "@epochal/signal";
import { relativeError } from "test-support";
import { describe, expect, test } from "vitest";
import { expected, recording } from "./recording.js";

const { filter, resample, setEegReference, combineAverages, concatenateRaws } = signal;
const cut = (options = {}, raw = recording()) => signal.makeEpochs(raw, { events: "stimulus", ...options });
const sides = async () => {
  const epochs = await cut();
  return Promise.all(["left", "right"].map((side) => epochs.select(side).average()));
};

function projected() {
  const raw = setEegReference(recording(), { projection: true });
  const chNames = ["Fz", "Cz", "Pz", "Oz"];
  const blink = {
    description: "blink",
    kind: 1,
    active: false,
    explainedVariance: null,
    chNames,
    vectors: [[0.6, 0.8, 0, 0]],
  };
  return raw.with({ info: raw.info.with({ projs: [...raw.info.projs, blink] }) });
}

function lessMedian(row) {
  const median = row.toSorted()[row.length >> 1];
  return row.map((value) => value - median);
}

function expectFolded({ data, shape }, wanted) {
  expect(shape).toEqual(wanted.shape);
  const sums = new Float64Array(53);
  for (const [i, value] of data.entries()) sums[i % 53] += Number.isNaN(value) ? 1e-4 : value;
  expect(relativeError(sums, wanted.sums)).toBeLessThan(1e-10);
}

const CASES = {
  "default epochs": () => cut(),
  "no baseline, off-grid times": () => cut({ tmin: -0.1234, tmax: 0.3071, baseline: null }),
  "baseline between samples": () => cut({ events: "response", baseline: [-0.1512, -0.0488] }),
  "bad spans kept": () => cut({ rejectByAnnotation: false }),
  "peak-to-peak and flat limits": () => cut({ reject: { eog: 5.5e-5 }, flat: { eeg: 1.96e-5 } }),
  "detrended, decimated, picked": () => cut({ detrend: 1, decim: 3, picks: ["Pz", "EOG", "Fz"] }),
  "epochs with projections": () => cut({}, projected()),
  "epochs selected by tag": async () => (await cut()).select("left"),
  "epochs selected by index": async () => (await cut()).select([4, 1, 7]),
  "epochs dropped": async () => (await cut()).drop([0, 5]),
  "epochs cropped": async () => (await cut()).crop({ tmin: 0.012, tmax: 0.3, includeTmax: false }),
  "epochs decimated with an offset": async () => (await cut()).decimate(7, { offset: 2 }),
  "epochs equalised in time": async () => signal.equalizeEventCounts(await cut()),
  "epochs equalised by truncation": async () =>
    signal.equalizeEventCounts(await cut(), { method: "truncate" }),
  "epochs joined": async () => signal.concatenateEpochs([await cut(), await cut({ events: "response" })]),
  "epochs filtered": async () => filter(await cut(), { lFreq: 2, hFreq: 30 }),
  "epochs resampled": async () => resample(await cut(), { sfreq: 64 }),
  "epochs resampled by polyphase": async () =>
    resample(await cut({ tmax: 0.495 }), { sfreq: 50, method: "polyphase" }),
  "limits in a window": () => cut({ reject: { eeg: 5.2e-5 }, rejectTmin: 0.012, rejectTmax: 0.05 }),
  "epochs with a function": async () => signal.applyFunction(await cut(), lessMedian),
  average: async () => (await cut()).average(),
  median: async () => (await cut()).average({ method: "median" }),
  "standard error": async () => (await cut()).standardError(),
  "evoked baseline": async () => {
    const evoked = await (await cut({ baseline: null })).average({ picks: [0, 1, 2, 3, 4, 5] });
    return signal.applyBaseline(evoked, { baseline: [null, 0.1] });
  },
  difference: async () => combineAverages(await sides(), { weights: [1, -1] }),
  "weighted by trials": async () => combineAverages(await sides()),
  "grand average": async () => signal.grandAverage(await sides()),
  "picked by type": () => recording().pick(["eeg", "eog"]),
  "picked data": () => recording().pick("data"),
  "reordered and renamed": () => recording().reorderChannels(["Oz", "Fz"]).renameChannels({ Oz: "O" }),
  "dropped and added": () => recording().dropChannels("Cz").addChannels(recording().pick("Cz")),
  cropped: () => recording().crop({ tmin: 1.234, tmax: 20 }),
  "cropped without the end": () => recording().crop({ tmin: 1.234, tmax: 20, includeTmax: false }),
  "cropped by annotation": () =>
    signal.cropByAnnotations(recording([150, 400, "block"]), { annotations: "block" })[0],
  "joined and filtered": () =>
    filter(concatenateRaws([recording(), recording().crop({ tmin: 5, tmax: 12 })]), { lFreq: 1, hFreq: 40 }),
  "epochs across a joint": () => cut({}, concatenateRaws([recording().crop({ tmax: 4.2 }), recording()])),
  "average reference": () => setEegReference(recording()),
  "linked reference": () => setEegReference(recording(), { refChannels: ["Fz", "Pz"] }),
  projected: () => signal.applyProj(projected()),
  "low-pass": () => filter(recording(), { hFreq: 30 }),
  "high-pass": () => filter(recording(), { lFreq: 0.5 }),
  "band-pass longer than the signal": () => filter(recording(), { lFreq: 0.03, hFreq: 40 }),
  "band-stop": () => filter(recording(), { lFreq: 60, hFreq: 30 }),
  "blackman on one channel": () =>
    filter(recording(), {
      lFreq: 8,
      hFreq: 12,
      picks: "EOG",
      firWindow: "blackman",
      lTransBandwidth: 1,
      hTransBandwidth: 3,
    }),
  notch: () => signal.notchFilter(recording(), { freqs: [50, 75] }),
  "filtered around skips": () =>
    filter(recording([1500, 0, "EDGE boundary"], [4000, 60, "BAD_ACQ_SKIP"]), { lFreq: 1, hFreq: 40 }),
  downsampled: () => resample(recording().crop({ tmax: 29.96 }), { sfreq: 80 }),
  upsampled: () => resample(recording(), { sfreq: 600 }),
  "joined and resampled": () =>
    resample(concatenateRaws([recording(), recording().crop({ tmin: 5, tmax: 12 })]), { sfreq: 80 }),
  "downsampled by polyphase": () => resample(recording(), { sfreq: 80, method: "polyphase" }),
  "upsampled by polyphase": () => resample(recording(), { sfreq: 600, method: "polyphase" }),
};

describe("gives what MNE gives", () => {
  test.each(Object.keys(expected.cases))("%s", async (name) => {
    const { data, tmin, nave, ...facts } = expected.cases[name];
    const value = await CASES[name]();
    const events = value.type === "raw" ? signal.eventsFromAnnotations(value) : value.events;
    expect({
      chNames: value.chNames,
      bads: value.info.bads,
      limits: [value.info.highpass, value.info.lowpass],
      events: events?.toRows(),
      selection: value.trials?.selection,
      dropLog: value.dropLog,
      comment: value.comment,
      firstSample: value.firstSample,
    }).toEqual(facts);
    expect(value.tmin.toNumber()).toBeCloseTo(tmin, 12);
    expect(value.nave ?? 0).toBeCloseTo(nave ?? 0, 10);
    expectFolded(await value.getData(), data);
  });

  test.each(Object.keys(expected.modes))("the %s baseline of a TFR", async (mode) => {
    const epochs = await cut({ baseline: null });
    const { data, shape } = await epochs.getData();
    const power = { data: data.map((value) => value ** 2 + 1e-12), shape: shape.toSpliced(2, 0, 1) };
    const tfr = new EpochsTFR({ info: epochs.info, tmin: epochs.tmin, freqs: [10], data: power });
    const corrected = await signal.applyBaseline(tfr, { baseline: [-0.15, 0], mode }).getData();
    expectFolded({ data: corrected.data, shape }, expected.modes[mode]);
  });

  test.each(["omit", "nan"])("bad spans under %s", async (rejectByAnnotation) => {
    expectFolded(
      await signal.getCleanData(recording(), { tmin: 10, tmax: 20, rejectByAnnotation }),
      expected[rejectByAnnotation],
    );
  });

  test("the 10-10 positions, to the four digits of MNE's table", () => {
    const { positions } = signal.standardMontage("10-10");
    const ours = Object.keys(expected.montage).flatMap((name) => positions[name]);
    expect(relativeError(ours, Object.values(expected.montage))).toBeLessThan(2e-4);
  });
});
