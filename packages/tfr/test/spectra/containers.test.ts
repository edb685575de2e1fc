import { readSpectrum, writeSpectrum } from "@epochal/io-hdf5";
import { grandAverage } from "@epochal/signal";
import { psdArrayMultitaper, psdArrayWelch, psdMultitaper, psdWelch } from "@epochal/tfr";
import { plotSpectrum } from "@epochal/viz";
import { collectNotices, failure, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { makeRecording, makeTrials, mean } from "../signals.js";

const scratch = scratchFolder();

test("a good span shorter than a window is skipped, and the result counts its windows", async () => {
  const raw = makeRecording([
    [10, 1, "BAD_one"],
    [11.3, 0.7, "bad_two"],
  ]);
  const { codes, onNotice } = collectNotices();
  const spectrum = await psdWelch(raw, { nFft: 100, onNotice });
  expect([spectrum.nWindows, codes]).toEqual([28, ["short-spans-skipped"]]);
  const joined = await psdWelch(makeRecording([[10, 2, "BAD_both"]]), { nFft: 100 });
  expect(await spectrum.equals(joined)).toBe(true);
  const [before, after] = [
    await psdWelch(raw, { nFft: 100, tmax: 9.99 }),
    await psdWelch(raw, { nFft: 100, tmin: 12 }),
  ];
  const [a, b] = [(await before.getData()).data, (await after.getData()).data];
  expect(
    relativeError(
      (await spectrum.getData()).data,
      a.map((value, i) => (10 * value + 18 * b[i]) / 28),
    ),
  ).toBeLessThan(1e-13);
});

test("no good window is an error", async () => {
  const error = await failure(() => psdWelch(makeRecording([[0.5, 29, "BAD"]]), { nFft: 100 }));
  expect([error.code, error.message]).toEqual([
    "no-good-segment",
    expect.stringMatching(/100 samples.*longest has 50/),
  ]);
});

test("only bad spans that cover samples of a picked channel count", async () => {
  const raw = makeRecording([
    [2, 3, "BAD_pop", ["Oz"]],
    [7.5, 0, "BAD_instant"],
    [9, 4, "stimulus"],
  ]);
  const windows = async (options) => (await psdWelch(raw, { nFft: 100, ...options })).nWindows;
  expect([
    await windows({}),
    await windows({ picks: "Cz" }),
    await windows({ rejectByAnnotation: false }),
  ]).toEqual([27, 30, 30]);
});

test("epochs keep their trials, evoked data their count, and both give the array's values", async () => {
  const epochs = makeTrials();
  const array = await epochs.getData({ picks: ["Cz", "Pz", "Oz"] });
  const spectrum = await psdWelch(epochs, { nFft: 64, average: false });
  expect(spectrum.axes).toEqual(["epoch", "channel", "frequency", "segment"]);
  expect([spectrum.chNames, spectrum.trials.selection, spectrum.unit()]).toEqual([
    ["Cz", "Pz", "Oz"],
    [0, 1, 3, 4],
    "V²/Hz",
  ]);
  expect((await spectrum.getData()).data).toEqual(
    (await psdArrayWelch(array, { sfreq: 100, nFft: 64, average: false })).data,
  );
  expect((await (await psdMultitaper(epochs)).getData()).data).toEqual(
    (await psdArrayMultitaper(array, { sfreq: 100 })).data,
  );
  expect(await psdWelch(await epochs.average())).toMatchObject({ nave: 4, shape: [3, 101], method: "welch" });
});

test("bad channels stay in a spectrum, as in MNE, unless channels are picked by type", async () => {
  expect((await psdWelch(makeTrials())).info.bads).toEqual(["Pz"]);
  expect((await psdWelch(makeTrials(), { picks: "eeg" })).chNames).toEqual(["Cz", "Oz"]);
});

test("projections are applied on request, before channels are picked", async () => {
  const raw = makeRecording();
  const projs = [{ description: "Cz out", kind: 1, active: false, chNames: ["Cz", "Oz"], vectors: [[1, 1]] }];
  const withProjs = raw.with({ info: raw.info.with({ projs }) });
  const level = async (proj) =>
    mean((await (await psdWelch(withProjs, { picks: "Cz", nFft: 100, proj })).getData()).data);
  expect((await level(true)) / (await level(false))).toBeCloseTo(0.5, 1);
});

test("a multitaper spectrum refuses bad spans, and says when it is not a density", async () => {
  const raw = makeRecording([[10, 1, "BAD"]]);
  expect((await failure(() => psdMultitaper(raw))).code).toBe("bad-span");
  const { codes, onNotice } = collectNotices();
  await psdMultitaper(raw, { tmax: 9, onNotice });
  await psdMultitaper(raw, { rejectByAnnotation: false, normalization: "full", onNotice });
  expect(codes).toEqual(["not-a-density"]);
});

test("a multitaper spectrum has the unit of its normalisation, in a file too, and the two are not mixed", async () => {
  const [scaled, density] = await Promise.all(
    [undefined, "full"].map(async (normalization) =>
      (await psdMultitaper(makeTrials(), { normalization })).average(),
    ),
  );
  const path = scratch("multitaper.h5");
  await writeSpectrum(path, scaled);
  expect([scaled, await readSpectrum(path), density].map((each) => each.unit())).toEqual([
    "V²",
    "V²",
    "V²/Hz",
  ]);
  expect((await failure(() => grandAverage([scaled, density]))).message).toMatch(/normalization/);
  const [first, second] = await Promise.all(
    [scaled, density].map(async (each) => (await plotSpectrum(each)).toSvg()),
  );
  expect(first).toBe(second);
});

test("a limit of null is the edge of the spectrum", async () => {
  const spectrum = await psdWelch(makeRecording(), { nFft: 10, fmin: null, fmax: null });
  expect(spectrum.freqs).toEqual([0, 10, 20, 30, 40, 50]);
});

test("a segment that is cut to the FFT's length is reported", async () => {
  const { notices, onNotice } = collectNotices();
  await psdWelch(makeRecording(), { nPerSeg: 2048, onNotice });
  await psdWelch(makeRecording(), { nPerSeg: 2500, onNotice });
  expect(notices).toEqual([
    expect.objectContaining({
      code: "segments-shortened",
      message: expect.stringMatching(/2048 samples, not 2500.*set nFft: 2500/),
      facts: { samples: 2048, wanted: 2500 },
    }),
  ]);
});
