import * as tfr from "@epochal/tfr";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { makeRecording, makeTrials } from "./signals.js";

const [epochs, raw] = [makeTrials(), makeRecording([[4, 1, "BAD_a"]])];
const array = await epochs.getData();
const { sfreq } = epochs;
const freqs = [20];

test.each([
  ["ncycles", () => tfr.tfrMorlet(epochs, { freqs, ncycles: 3 })],
  ["stepp", () => tfr.tfrMorlet(epochs, { freqs, decim: { stepp: 3 } })],
  ["method", () => tfr.tfrMorlet(epochs, { freqs, method: "multitaper" })],
  ["rejectByAnnotation", () => tfr.tfrMultitaper(raw, { freqs, rejectByAnnotation: true })],
  ["freqs", () => tfr.tfrStockwell(epochs, { freqs: [8, 30] })],
  ["output", () => tfr.psdArrayWelch(array, { sfreq, output: "complex" })],
  ["sym", () => tfr.dpssWindows(16, 2, 2, { sym: false })],
])(
  "%s is refused by name, as a slip or as an option of MNE's that would change the result",
  async (option, call) => {
    expect(await failure(call)).toMatchObject({ code: "bad-argument", facts: { option } });
  },
);

test.each([
  ["tfrMorlet", tfr.tfrMorlet, epochs, { freqs }, ["nCycles", "decim", "zeroMean", "picks", "threads"]],
  ["tfrMultitaper", tfr.tfrMultitaper, epochs, { freqs }, ["timeBandwidth"]],
  ["tfrStockwell", tfr.tfrStockwell, epochs, { fmin: 10, fmax: 12 }, ["nFft", "width"]],
  ["psdWelch", tfr.psdWelch, makeRecording(), {}, ["nFft", "nPerSeg", "nOverlap", "window"]],
  ["psdMultitaper", tfr.psdMultitaper, epochs, { normalization: "full" }, ["bandwidth"]],
  ["tfrArrayMorlet", tfr.tfrArrayMorlet, array, { sfreq, freqs }, ["output"]],
  ["tfrArrayMultitaper", tfr.tfrArrayMultitaper, array, { sfreq, freqs }, ["timeBandwidth"]],
  ["tfrArrayStockwell", tfr.tfrArrayStockwell, array, { sfreq, fmin: 10, fmax: 12 }, ["nFft"]],
  ["psdArrayWelch", tfr.psdArrayWelch, array, { sfreq, nPerSeg: 64 }, ["nFft"]],
  ["psdArrayMultitaper", tfr.psdArrayMultitaper, array, { sfreq }, ["bandwidth"]],
])(
  "%s takes null for a default and -1 threads, and has nothing to say of them",
  async (_, call, data, options, keys) => {
    const notices = [];
    const valuesWith = async (more) => {
      const result = await call(data, {
        ...options,
        ...more,
        onNotice: (notice) => notices.push(notice),
      });
      return result.getData?.() ?? result;
    };
    const nulls = Object.fromEntries(keys.map((key) => [key, null]));
    const [given, usual] = [await valuesWith({ threads: -1, ...nulls }), await valuesWith({})];
    expect(given.shape).toEqual(usual.shape);
    expect(given.data.every((value, i) => value === usual.data[i])).toBe(true);
    expect(notices).toEqual([]);
  },
);

test("the ways round a bad span are remedies, and the problem names no option", async () => {
  const { problem, remedies } = await failure(() => tfr.psdMultitaper(raw));
  expect(problem).toBe("A multitaper spectrum cannot leave out bad spans.");
  expect(remedies).toMatchObject([
    { call: "psdWelch" },
    { option: "tmin" },
    { option: "rejectByAnnotation", value: false },
  ]);
});
