import { readdirSync } from "node:fs";
import { detectEyeEvents, readGazeTable, readRawEyelink, setEyeEvents } from "@epochal/eyetracking";
import { readEvokedsFif, readRawFif } from "@epochal/io-fif";
import { readSpectrum, readTfr } from "@epochal/io-hdf5";
import { makeEpochs } from "@epochal/signal";
import { psdWelch, tfrMorlet } from "@epochal/tfr";
import * as viz from "@epochal/viz";
import { corpusPath } from "test-support";
import { expect, test } from "vitest";
import { livesOf, ofClass, textsOf } from "./reading.js";

const filesIn = (folder, pattern) =>
  readdirSync(corpusPath(folder))
    .filter((name) => pattern.test(name))
    .map((name) => `${folder}/${name}`);

function expectWhole(page) {
  expect(page.match(/could not be drawn[^<]*|No finite values/g)).toBeNull();
  expect(page.match(/ d="[^"]*"/g).join()).not.toMatch(/NaN|Infinity/);
}

test("the attention task's response peaks frontally near 0.4 s, and its alpha is posterior", async () => {
  const raw = await readRawFif(corpusPath("fif/attention_raw.fif"));
  const epochs = await makeEpochs(raw, { events: "stimulus", tmin: -0.2, tmax: 0.8 });
  const highest = (figure) => {
    const shown = ({ live }) => Number(live.text.split(" ")[1].replace("−", "-"));
    return ofClass(figure, "sensor").reduce((best, next) => (shown(next) > shown(best) ? next : best));
  };
  expect(highest(await viz.plotTopomap(await epochs.average(), { times: 0.39 })).cy).toBeLessThan(0);
  expect(
    highest(await viz.plotTopomap(await psdWelch(raw), { bands: { Alpha: [8, 12] } })).cy,
  ).toBeGreaterThan(30);
});

test.each(filesIn("fif", /raw(_sss)?\.fif$/))("%s gives a report with every figure", async (file) => {
  const whole = await readRawFif(corpusPath(file));
  const raw = whole.crop({ tmax: whole.timeAt(Math.min(whole.nTimes - 1, 240)) });
  const events = [70, 100, 130].map((sample) => [raw.firstSample + sample, 0, 1]);
  const epochs = await makeEpochs(raw, {
    events,
    tmin: raw.timeAt(-40),
    tmax: raw.timeAt(60),
    rejectByAnnotation: false,
  });
  const freqs = [8, 6, 4].map((share) => raw.sfreq.toNumber() / share);
  const tfr = await tfrMorlet(epochs, { freqs, nCycles: 2, decim: 4, average: true });
  const page = await viz.renderReport({ raw, epochs, spectrum: await psdWelch(raw, { nFft: 64 }) });
  expectWhole(page + (await viz.plotTfrJoint(tfr)).toSvg() + (await viz.plotTfrTopo(tfr)).toSvg());
});

test("Neuromag averages have a map per type, with 102 gradiometer pairs", async () => {
  const evokeds = await readEvokedsFif(corpusPath("fif/test-ave.fif.gz"));
  const { panels } = await viz.plotTopomap(evokeds[0], { times: 0.1 });
  expect(panels.map((panel) => ofClass(panel, "sensor").length)).toEqual([102, 102, 60]);
  expect(livesOf(await viz.plotCompareEvokeds(evokeds), "points").map(({ series }) => series.length)).toEqual(
    [4, 4, 4],
  );
});

test.each(filesIn("hdf5", /\.h5$/))("%s is drawn", async (file) => {
  const content = file.includes("tfr")
    ? { tfr: await readTfr(corpusPath(file)) }
    : { spectrum: await readSpectrum(corpusPath(file)) };
  expectWhole(await viz.renderReport(content));
});

test.each(filesIn("eyelink", /\.asc$/))("%s gives a report with gaze", async (file) => {
  const page = await viz.renderReport({ raw: await readRawEyelink(corpusPath(file)) });
  expectWhole(page);
  expect(page).toContain(">Dwell time</text>");
});

test("the main sequence of real saccades rises more slowly than their amplitude", async () => {
  const screen = { resolution: [1024, 768], size: [0.38, 0.3], distance: 0.67 };
  const raw = await readGazeTable(corpusPath("gaze/UH21_img_Rome.tsv"), { sfreq: 500, screen });
  const [, slope] = /slope ([\d.]+)/.exec(
    textsOf(await viz.plotGaze(setEyeEvents(raw, await detectEyeEvents(raw)))).join(),
  );
  expect(Number(slope)).toBeGreaterThan(0.3);
  expect(Number(slope)).toBeLessThan(1);
});
