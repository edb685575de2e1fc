import { Epochs, Info, readBlocks } from "@epochal/core-spec";
import { defineSource } from "@epochal/core-spec/plugin";
import { applyBaseline, where } from "@epochal/signal";
import { tfrArrayMorlet, tfrArrayStockwell, tfrMorlet, tfrMultitaper, tfrStockwell } from "@epochal/tfr";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { makeRecording, makeTrials, noise } from "../signals.js";

const freqs = [10, 20];
const values = async (container) => (await container.getData()).data;

test("epochs give single-trial power of the good data channels, and keep their trials", async () => {
  const epochs = makeTrials();
  const tfr = await tfrMorlet(applyBaseline(epochs, { baseline: [-1, 0] }), {
    freqs,
    decim: { start: 3, step: 4 },
  });
  expect(tfr).toMatchObject({
    type: "epochs_tfr",
    method: "morlet",
    output: "power",
    baseline: null,
    shape: [4, 2, 2, 50],
  });
  expect([tfr.chNames, `${tfr.sfreq}`, `${tfr.tmin}`, tfr.unit()]).toEqual([
    ["Cz", "Oz"],
    "25",
    "-97/100",
    "V²",
  ]);
  expect(tfr.trials.toJSON()).toEqual(epochs.trials.toJSON());
  expect(tfr.select("left").trials.selection).toEqual([0, 3]);
  expect(tfr.select(where("rt > 0.45")).trials.selection).toEqual([1, 4]);
});

test("picks and times choose the data before the transform", async () => {
  const epochs = makeTrials();
  const tfr = await tfrMorlet(epochs, {
    freqs,
    picks: ["Pz", "Cz"],
    tmin: -0.6,
    tmax: 0.7,
    output: "complex",
  });
  const array = await epochs.getData({ picks: ["Pz", "Cz"], tmin: -0.6, tmax: 0.7, includeTmax: true });
  expect(await values(tfr)).toEqual((await tfrArrayMorlet(array, { sfreq: 100, freqs })).data);
  expect(`${tfr.tmin} ${tfr.tmax}`).toBe("-3/5 7/10");
});

test.each([tfrMorlet, tfrMultitaper])("every output follows from the complex values", async (transform) => {
  const run = (options) => transform(makeTrials(), { freqs, decim: 5, ...options });
  const complex = await run({ output: "complex" });
  const { power, itc } = await run({ average: true, returnItc: true });
  expect([power.nave, power.comment, itc.output, itc.unit()]).toEqual([
    4,
    "0.50 × go/left + 0.50 × go/right",
    "itc",
    "",
  ]);
  for (const [derived, direct] of [
    [complex.toPower(), await run({})],
    [complex.toPhase(), await run({ output: "phase" })],
    [await complex.toPower().average(), power],
    [await complex.itc(), itc],
    [await complex.toPhase().itc(), await run({ output: "itc" })],
    [await run({ output: "avg_power" }), await run({ average: true })],
  ]) {
    expect(derived.toJSON()).toEqual(direct.toJSON());
    expect(relativeError(await values(derived), await values(direct))).toBeLessThan(1e-13);
  }
});

test.each([tfrMorlet, tfrMultitaper])(
  "the edge-free times are exactly those that no outside sample reaches",
  async (transform) => {
    const raw = makeRecording();
    const options = { freqs: [10], nCycles: 6, picks: "Cz", output: "power" };
    const [whole, part] = [
      await transform(raw, options),
      await transform(raw, { ...options, tmin: 10, tmax: 13 }),
    ];
    const [inside, cut] = [await values(whole.crop({ tmin: 10, tmax: 13 })), await values(part)];
    const same = [...cut.keys()].filter((i) => Math.abs(cut[i] - inside[i]) < 1e-12);
    expect(part.edgeFree[0].map((time) => part.timeAsIndex(time))).toEqual([same[0], same.at(-1)]);
  },
);

test("evoked data give an average and a recording gives a continuous TFR, but neither has ITC", async () => {
  const evoked = await makeTrials().select("left").average();
  expect(await tfrMorlet(evoked, { freqs })).toMatchObject({
    type: "average_tfr",
    nave: 2,
    comment: "go/left",
  });
  const continuous = await tfrMultitaper(makeRecording(), { freqs, output: "complex", decim: 10 });
  expect(continuous).toMatchObject({
    type: "raw_tfr",
    shape: [2, 3, 2, 300],
    axes: ["channel", "taper", "frequency", "time"],
  });
  expect((await tfrMorlet(makeRecording(), { freqs, output: "avg_power" })).output).toBe("power");
  expect((await failure(() => tfrMorlet(evoked, { freqs, output: "itc" }))).message).toMatch(
    /compares epochs/,
  );
});

test("Stockwell takes only epochs", async () => {
  const epochs = makeTrials();
  const { power, itc } = await tfrStockwell(epochs, { fmin: 10, fmax: 20, returnItc: true });
  const array = await tfrArrayStockwell(await epochs.getData({ picks: "eeg" }), {
    sfreq: 100,
    fmin: 10,
    fmax: 20,
    returnItc: true,
  });
  expect([await values(power), await values(itc), power.freqs]).toEqual([
    array.data,
    array.itc.data,
    array.freqs,
  ]);
  expect((await tfrStockwell(epochs)).method).toBe("stockwell");
  expect((await failure(() => tfrStockwell(makeRecording()))).message).toMatch(/epochs, but got raw/);
  expect((await failure(() => tfrStockwell(epochs, { output: "complex" }))).place.field).toBe("output");
});

test("options that contradict each other are refused", async () => {
  const run = (options) => failure(() => tfrMorlet(makeTrials(), { freqs, ...options }));
  expect((await run({ average: true, output: "complex" })).message).toMatch(/Only power and ITC/);
  expect((await run({ returnItc: true })).message).toMatch(/average: true/);
});

test("options by position or under Python's names are refused", async () => {
  for (const options of [undefined, freqs, { freqs, n_cycles: 3 }])
    expect((await failure(() => tfrMorlet(makeTrials(), options))).message).toMatch(
      /(as in|Did you mean) .*nCycles/,
    );
});

test("a lazy result gives the same bits in blocks of any size", async () => {
  for (const data of [makeTrials(), makeRecording()]) {
    const options = { freqs, output: "complex", decim: 3 };
    const [eager, lazy] = [
      await tfrMultitaper(data, options),
      await tfrMultitaper(data, { ...options, preload: false }),
    ];
    expect([eager.source.loaded, lazy.source.loaded]).toEqual([true, false]);
    for (const maxBytes of [1000, 50_000]) {
      for await (const { ranges, array } of readBlocks(lazy.source, { maxBytes })) {
        expect(array.data).toEqual((await eager.source.read(ranges)).data);
      }
    }
  }
});

/** Epochs that are made up as they are read, with the number of epochs in each read. */
function madeUp(shape: number[]) {
  const reads: number[] = [];
  const read = (selection) => {
    const lengths = selection.map((part) => part.length ?? part.stop - part.start);
    reads.push(lengths[0]);
    return noise(lengths);
  };
  const info = new Info({
    sfreq: 1000,
    chNames: Array.from({ length: shape[1] }, (_, i) => `E${i}`),
    chTypes: "eeg",
  });
  return { reads, epochs: new Epochs({ info, data: defineSource({ shape, read }) }) };
}

test("a result too large for memory is refused before anything is read, and can be had lazily", async () => {
  const { reads, epochs } = madeUp([200, 60, 6000]);
  const options = { freqs: Array.from({ length: 50 }, (_, i) => 4 + i), decim: 10, output: "complex" };
  const error = await failure(() => tfrMorlet(epochs, options));
  expect([error.code, error.message]).toEqual([
    "too-large",
    expect.stringMatching(/5\.76 GB.*preload: false.*writeTfr/),
  ]);
  const lazy = await tfrMorlet(epochs, { ...options, preload: false });
  expect(reads).toEqual([]);
  expect((await lazy.select(7).pick("E3").getData()).shape).toEqual([1, 1, 50, 600]);
  expect(reads).toEqual([1]);
});

test("an average reads each epoch once, a batch at a time", async () => {
  const { reads, epochs } = madeUp([90, 1, 6000]);
  await tfrMorlet(epochs, { freqs, decim: 10, average: true });
  expect(reads.reduce((a, b) => a + b)).toBe(90);
  expect(Math.max(...reads)).toBeLessThan(30);
});
