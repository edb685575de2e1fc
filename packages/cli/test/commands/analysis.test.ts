import { readFileSync } from "node:fs";
import { readEpochsFif, readEvokedsFif } from "@epochal/io-fif";
import { readSpectrum, readTfr, readTfrs } from "@epochal/io-hdf5";
import { applyBaseline, filter, makeEpochs, where } from "@epochal/signal";
import { psdMultitaper, psdWelch, tfrMorlet, tfrMultitaper, tfrStockwell } from "@epochal/tfr";
import { relativeError, scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { done, epochal, factsOf, writeRecording } from "../epochal.js";

const scratch = scratchFolder();
const path = scratch("a_raw.fif");
const raw = await writeRecording(path);
const EPOCHING = "--events stimulus --tmin -1 --tmax 2 --picks Cz,Oz".split(" ");
const epochs = await makeEpochs(raw, { events: "stimulus", tmin: -1, tmax: 2, picks: ["Cz", "Oz"] });
const out = scratch("out.h5");

async function expectSame(actual, expected) {
  const wanted = await expected;
  expect([actual.type, actual.shape, actual.freqs]).toEqual([wanted.type, wanted.shape, wanted.freqs]);
  expect(relativeError((await actual.getData()).data, (await wanted.getData()).data)).toBeLessThan(1e-12);
}

describe("tfr", () => {
  const half = (f) => f / 2;

  test.each([
    [
      "--freqs 8:9:0.5 --n-cycles f/2 --decim 4",
      () => tfrMorlet(epochs, { freqs: [8, 8.5, 9], nCycles: half, decim: 4, average: true }),
    ],
    [
      "--freqs log:8:32:3 --output complex",
      () => tfrMorlet(epochs, { freqs: [8, 16, 32], output: "complex" }),
    ],
    [
      "--freqs 8,12 --n-cycles 3,4 --output phase --decim 10:-10:3 --keep-mean",
      () =>
        tfrMorlet(epochs, {
          freqs: [8, 12],
          nCycles: [3, 4],
          output: "phase",
          decim: { start: 10, stop: -10, step: 3 },
          zeroMean: false,
        }),
    ],
    ["--freqs 8 --output itc --threads 2", () => tfrMorlet(epochs, { freqs: [8], output: "itc" })],
    ["--freqs 8 --tolerance 1e-4", () => tfrMorlet(epochs, { freqs: [8], average: true, tolerance: 1e-4 })],
    [
      "--freqs 8:10 --method stockwell --tolerance 1e-4",
      () => tfrStockwell(epochs, { fmin: 8, fmax: 10, tolerance: 1e-4 }),
    ],
    ["--freqs 8 --threads -1", () => tfrMorlet(epochs, { freqs: [8], average: true })],
    ["--freqs 8 --output power --dtype float32", () => tfrMorlet(epochs, { freqs: [8], dtype: "float32" })],
    [
      "--freqs 10 --method multitaper --time-bandwidth 3 --n-cycles 0.5*f",
      () => tfrMultitaper(epochs, { freqs: [10], nCycles: half, timeBandwidth: 3, average: true }),
    ],
    [
      "--freqs 6:12 --method stockwell --width 0.5 --decim 2",
      () => tfrStockwell(epochs, { fmin: 6, fmax: 12, width: 0.5, decim: 2 }),
    ],
    ["--freqs :6 --method stockwell", () => tfrStockwell(epochs, { fmax: 6 })],
    [
      "--freqs 8 --output power --tfr-baseline :0 --mode ratio --pooled",
      async () => applyBaseline(await tfrMorlet(epochs, { freqs: [8] }), { mode: "ratio", pooled: true }),
    ],
  ])("%s gives what the library gives", async (flags, expected) => {
    await done`tfr ${path} ${EPOCHING} ${flags.split(" ")} -o ${out} --overwrite`;
    await expectSame(await readTfr(out), expected());
  });

  test("power and ITC go into one file under their names", async () => {
    await done`tfr ${path} ${EPOCHING} --freqs 8 --output avg_power_itc -o ${out} --overwrite`;
    expect((await readTfrs(out)).map(({ comment, output }) => [comment, output])).toEqual([
      ["power", "power"],
      ["itc", "itc"],
    ]);
  });

  test("without events the result is continuous, and a streamed result can be drawn", async () => {
    await done`tfr ${path} --freqs 8,12 --tmin 2 --tmax 12 --picks Oz -o ${out} --overwrite --plot ${scratch("raw.svg")}`;
    await expectSame(
      await readTfr(out),
      tfrMorlet(raw.crop({ tmin: 2, tmax: 12 }), { freqs: [8, 12], picks: "Oz" }),
    );
    expect(readFileSync(scratch("raw.svg"), "utf8")).toContain("Oz");
  });

  test.each(["x-epo.fif", "x.bdf", "x.vhdr"])("the main job gives the same from %s", async (name) => {
    if (name.includes("epo")) await done`epochs ${path} --tmin -1 --tmax 2 -o ${scratch(name)}`;
    else await done`convert ${path} ${scratch(name)}`;
    await done`tfr ${scratch(name)} ${EPOCHING} --freqs 8,12 -o ${out} --overwrite`;
    const [actual, expected] = [
      await readTfr(out),
      await tfrMorlet(epochs, { freqs: [8, 12], average: true }),
    ];
    expect(actual.nave).toBe(epochs.length);
    expect(relativeError((await actual.getData()).data, (await expected.getData()).data)).toBeLessThan(1e-5);
  });
});

test.each([
  [
    "--n-fft 127 --n-overlap 60 --fmin 2 --fmax 30 --average median --window tukey,0.25",
    () =>
      psdWelch(raw, {
        nFft: 127,
        nOverlap: 60,
        fmin: 2,
        fmax: 30,
        average: "median",
        window: ["tukey", 0.25],
      }),
  ],
  [
    `${EPOCHING.join(" ")} --n-fft 128 --n-per-seg 64 --average none`,
    () => psdWelch(epochs, { nFft: 128, nPerSeg: 64, average: false }),
  ],
  [
    `${EPOCHING.join(" ")} --method multitaper --bandwidth 3 --adaptive`,
    () => psdMultitaper(epochs, { bandwidth: 3, adaptive: true }),
  ],
  ["--keep-mean", () => psdWelch(raw, { removeDc: false })],
  ["--keep-bad-spans --picks eeg", () => psdWelch(raw, { rejectByAnnotation: false })],
])("psd %s gives what the library gives", async (flags, expected) => {
  await done`psd ${path} ${flags.split(" ")} -o ${out} --overwrite`;
  await expectSame(await readSpectrum(out), expected());
});

test.each([
  [2, "psd --window foo", /--window: There is no window/],
  [2, "psd --window dpss,0", /--window: NW/],
  [2, "psd --n-fft 64 --n-overlap 64", /--n-overlap/],
  [2, "psd --n-fft 64 --n-per-seg 65", /--n-per-seg is above/],
  [2, "psd --n-fft 99999999", /--n-fft/],
  [2, "psd --fmax -3", /--fmax/],
  [2, "psd --threads 999", /--threads/],
  [2, "tfr --freqs 9 --method multitaper --time-bandwidth 1", /--time-bandwidth/],
  [2, "tfr --freqs 0,9", /--freqs/],
  [2, "tfr --freqs -4:8:4", /--freqs/],
  [2, "tfr --freqs 9:4 --method stockwell", /rising band/],
  [2, "tfr --freqs 9 --decim ::0", /--decim/],
  [2, "tfr --freqs 9 --decim 50:10", /--decim/],
  [2, "tfr --freqs 9 --tfr-baseline 0:-1", /--tfr-baseline/],
  [2, "tfr --freqs 9 --tfr-baseline :0 --output phase", /--tfr-baseline cannot/],
  [1, "tfr --freqs 9 --tfr-baseline -5:0", /--tfr-baseline: .*outside/],
  [1, "tfr --freqs 65", /--freqs: .*up to 64 Hz/],
  [1, "tfr --freqs 9:65 --method stockwell", /--freqs: .*0 to 64 Hz/],
])(
  "a value that suits no file exits 2, and one that does not suit this file 1: %i for %s",
  async (code, line, message) => {
    const [command, ...flags] = line.split(" ");
    const result = await epochal`${command} ${path} ${EPOCHING} ${flags} -o ${out} --overwrite --quiet`;
    expect(result).toMatchObject({ code, stderr: expect.stringMatching(message) });
  },
);

describe("epochs", () => {
  const file = scratch("out-epo.fif");

  test.each([
    [
      "--events left,right/stimulus --baseline none",
      () => makeEpochs(raw, { events: ["left", "right/stimulus"], baseline: null }),
    ],
    [
      "--events stimulus --filter 1:30 --baseline -0.1:",
      () => makeEpochs(filter(raw, { lFreq: 1, hFreq: 30 }), { events: "stimulus", baseline: [-0.1, null] }),
    ],
    [
      "--events stimulus --filter 1:30 --picks Cz,Pz",
      () => makeEpochs(filter(raw, { lFreq: 1, hFreq: 30 }), { events: "stimulus", picks: ["Cz", "Pz"] }),
    ],
    [
      "--events stimulus --decim 5 --reject eeg=80e-6",
      () => makeEpochs(raw, { events: "stimulus", decim: 5, reject: { eeg: 80e-6 } }),
    ],
    [
      "--events response --baseline -0.2:0 --baseline-event stimulus --max-gap 0.45",
      () =>
        makeEpochs(raw, { events: "response", baseline: [-0.2, 0], baselineEvent: "stimulus", maxGap: 0.45 }),
    ],
    [
      "--events stimulus --metadata 0:1.5 --keep-first response",
      () => makeEpochs(raw, { events: "stimulus", metadata: { tmin: 0, tmax: 1.5, keepFirst: "response" } }),
    ],
    [
      "--events response --metadata stimulus:",
      () => makeEpochs(raw, { events: "response", metadata: { tmin: ["stimulus"], tmax: null } }),
    ],
    [
      "--events stimulus --keep-bad-spans --reject eeg=150e-6 --flat eeg=1e-7",
      () =>
        makeEpochs(raw, {
          events: "stimulus",
          rejectByAnnotation: false,
          reject: { eeg: 150e-6 },
          flat: { eeg: 1e-7 },
        }),
    ],
    [
      "--events stimulus --where trial<4 --decim 2",
      async () => (await makeEpochs(raw, { events: "stimulus" })).select(where("trial<4")).decimate(2),
    ],
  ])("%s gives what the library gives", async (flags, expected) => {
    await done`epochs ${path} ${flags.split(" ")} -o ${file} --overwrite`;
    const [actual, wanted] = [await readEpochsFif(file), await expected()];
    await expectSame(actual, wanted);
    expect([actual.dropLog, actual.metadata.toRows()]).toEqual([wanted.dropLog, wanted.metadata.toRows()]);
  });
});

describe("average", async () => {
  const other = await writeRecording(scratch("b_raw.fif"), { seed: 2 });
  const files = ["a", "b"].map((name) => scratch(`${name}-epo.fif`));
  for (const [i, name] of ["a", "b"].entries())
    await done`epochs ${scratch(`${name}_raw.fif`)} ${EPOCHING} -o ${files[i]}`;
  const sets = [
    epochs,
    await makeEpochs(other, { events: "stimulus", tmin: -1, tmax: 2, picks: ["Cz", "Oz"] }),
  ];
  const meanOf = async (set) => (await (await set.average()).getData()).data;
  const file = scratch("out-ave.fif");

  test("the grand average weighs the files alike, and keeps the conditions apart", async () => {
    await done`average ${files} --events right,left -o ${file} --overwrite`;
    const [right, left] = await readEvokedsFif(file);
    const [a, b] = await Promise.all(sets.map((set) => meanOf(set.select("left"))));
    expect([right.comment, left.comment, left.nave]).toEqual(["right", "left", 2]);
    expect(
      relativeError(
        (await left.getData()).data,
        a.map((value, i) => (value + b[i]) / 2),
      ),
    ).toBeLessThan(1e-6);
  });

  test("weights give a difference, and one file its own average", async () => {
    await done`average ${files} --weights 1,-1 -o ${file} --overwrite`;
    const [a, b] = await Promise.all(sets.map(meanOf));
    expect(
      relativeError(
        (await (await readEvokedsFif(file))[0].getData()).data,
        a.map((value, i) => value - b[i]),
      ),
    ).toBeLessThan(1e-6);
    await done`average ${files[0]} -o ${file} --overwrite`;
    expect((await factsOf(file)).nave).toBe(epochs.length);
  });

  test("the weights of one file are those of its conditions", async () => {
    await done`average ${files[0]} --events left,right --weights 1,-1 -o ${file} --overwrite`;
    const [left, right] = await Promise.all(["left", "right"].map((tag) => meanOf(epochs.select(tag))));
    const results = await readEvokedsFif(file);
    expect(results.map(({ comment }) => comment)).toEqual(["left - right"]);
    expect(
      relativeError(
        (await results[0].getData()).data,
        left.map((value, i) => value - right[i]),
      ),
    ).toBeLessThan(1e-6);
  });

  test.each(["1,2,3", "0,0"])("the weights %s for two files are bad usage", async (weights) => {
    expect((await epochal`average ${files} --weights ${weights} -o ${file} --overwrite`).code).toBe(2);
  });

  test("a file that differs from the others is named", async () => {
    await done`epochs ${files[1]} --tmax 1 -o ${scratch("short-epo.fif")}`;
    expect(await epochal`average ${files} ${scratch("short-epo.fif")} -o ${file} --overwrite`).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/short-epo\.fif differs from the first in its times/),
    });
  });

  test("TFRs are averaged too, and kinds are not mixed", async () => {
    const tfrs = files.map((name) => name.replace("epo.fif", "tfr.h5"));
    for (const [i, name] of files.entries()) await done`tfr ${name} --freqs 8 -o ${tfrs[i]}`;
    await done`average ${tfrs} -o ${out} --overwrite`;
    expect(await factsOf(out)).toMatchObject({ type: "average_tfr", nave: 2 });
    expect(await epochal`average ${tfrs[0]} ${files[0]} -o ${scratch("mixed.h5")}`).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("evoked data"),
    });
  });
});
