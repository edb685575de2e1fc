// Draws docs/gallery from simulated data.
import { detectEyeEvents, setEyeEvents, simulateGaze } from "@epochal/eyetracking";
import { makeEpochs, simulateRecording } from "@epochal/signal";
import { compareConditions } from "@epochal/stats";
import { psdWelch, tfrMorlet } from "@epochal/tfr";
import * as viz from "@epochal/viz";
import { writeSmallPng } from "./small-png.js";

const raw = simulateRecording({ duration: 300 });
const long = await makeEpochs(raw, { events: "stimulus", tmin: -1.2, tmax: 1.8 });
const epochs = await makeEpochs(raw, { events: "stimulus", tmin: -0.2, tmax: 0.8 });
const evoked = await epochs.average();
const freqs = Array.from({ length: 40 }, (_, i) => 4 * 10 ** (i / 39));
const power = await tfrMorlet(long, {
  freqs,
  nCycles: (freq) => Math.max(3, freq / 2.5),
  decim: 4,
  average: true,
});
const spectrum = await psdWelch(raw, { nFft: 1024, fmin: 1, fmax: 60 });
const unmarked = simulateGaze({ duration: 10 });
const gaze = setEyeEvents(unmarked, await detectEyeEvents(unmarked));
const change = { baseline: [-0.5, -0.1], mode: "logratio", tmin: -0.5, tmax: 1.2 } as const;
const bad = raw.annotations.items.find(({ description }) => description.startsWith("BAD"))?.onset ?? raw.tmin;

const figures: Record<string, viz.Figure> = {
  joint: await viz.plotTfrJoint(power, {
    ...change,
    timefreqs: [[0.16, 5.4], { tmin: 0.4, tmax: 0.75, fmin: 8.5, fmax: 12.5 }],
  }),
  tfr: viz.figureGrid(
    [
      await viz.plotTfr(power, {
        ...change,
        tmin: null,
        tmax: null,
        picks: "POz",
        width: 300,
        height: 190,
        title: "POz",
      }),
      await viz.plotTfr(power, {
        ...change,
        picks: "POz",
        width: 300,
        height: 190,
        mask: ({ value }) => Math.abs(value) > 0.2,
      }),
    ],
    { columns: 2, letters: true },
  ),
  topo: await viz.plotTfrTopo(power, change),
  "epochs-image": await viz.plotEpochsImage(epochs, { picks: "Pz", sigma: 1, overlayTimes: "rt" }),
  evoked: viz.figureGrid(
    [
      await viz.plotEvoked(evoked, { gfp: true, height: 170 }),
      await viz.plotCompareEvokeds(epochs, { picks: "PO8", width: 480, height: 150 }),
    ],
    { columns: 1, letters: true },
  ),
  "evoked-joint": viz.figureGrid(
    [
      await viz.plotEvokedJoint(evoked, { times: [0.1, 0.17, 0.37], width: 400, highlight: [0.3, 0.45] }),
      await viz.plotEvokedTopo(epochs, { tileWidth: 44 }),
    ],
    { columns: 2, letters: true },
  ),
  topomap: await viz.plotTopomap(evoked, { times: [0.1, 0.17, 0.21, 0.37] }),
  spectrum: viz.figureGrid(
    [
      await viz.plotSpectrum(spectrum, { width: 520, height: 170 }),
      await viz.plotTopomap(spectrum, { bands: { Theta: [4, 8], Alpha: [8, 12], Beta: [12, 30] } }),
    ],
    { columns: 1, letters: true },
  ),
  raw: await viz.plotRaw(raw, {
    picks: ["Fz", "C3", "Cz", "C4", "Pz", "O1", "Oz", "O2"],
    tmin: bad.sub(4),
    tmax: bad.add(4),
    width: 620,
    height: 230,
  }),
  clusters: await viz.plotClusters(
    await compareConditions([epochs.select("left"), epochs.select("right")], { tmin: -0.2, tmax: 0.6 }),
    { maxClusters: 1 },
  ),
  events: await viz.plotEvents(raw, { width: 520 }),
  sensors: await viz.plotSensors(raw.setBads(["T8"])),
  gaze: await viz.plotGaze(gaze, { width: 280, screen: { resolution: [1000, 750], origin: [450, 150] } }),
};

for (const [name, figure] of Object.entries(figures))
  writeSmallPng(`docs/gallery/${name}.png`, await figure.toPng({ dpi: name === "joint" ? 192 : 120 }));
await import("./time-frequency.js");
await import("./viewer.js");
await import("./tutorial.js");
