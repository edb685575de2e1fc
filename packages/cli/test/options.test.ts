// The packages agree on options: one object, with names in camelCase. Anything else would be ignored in silence.
import { ICA, memoryOutput } from "@epochal/core-spec";
import { tableToCsv } from "@epochal/core-spec/table";
import * as eyetracking from "@epochal/eyetracking";
import * as brainVision from "@epochal/io-brainvision";
import * as edf from "@epochal/io-edf";
import * as eeglab from "@epochal/io-eeglab";
import * as fif from "@epochal/io-fif";
import * as hdf5 from "@epochal/io-hdf5";
import * as text from "@epochal/io-text";
import * as xdf from "@epochal/io-xdf";
import { eventsFromAnnotations, makeEpochs, simulateRecording } from "@epochal/signal";
import { psdWelch, tfrMorlet } from "@epochal/tfr";
import * as viz from "@epochal/viz";
import { expect, test } from "vitest";
import { samplesOf } from "../../core-spec/src/kit/testing/samples.js";

const everything = Object.entries({
  ...eyetracking,
  ...brainVision,
  ...edf,
  ...eeglab,
  ...fif,
  ...hdf5,
  ...text,
  ...xdf,
  ...viz,
});
const named = (pattern: RegExp) => everything.filter(([name]) => pattern.test(name));

const raw = simulateRecording({ duration: 20 }).pick(["Cz"]);
const epochs = await makeEpochs(raw, { events: "stimulus" });
const WRITTEN = {
  Raw: raw,
  Epochs: epochs,
  Evokeds: await epochs.average(),
  Events: eventsFromAnnotations(raw),
  Annotations: raw.annotations,
  Ica: new ICA({ info: raw.info, unmixing: [[1]] }),
  Comparison: samplesOf("comparison")[0][1],
  Tfr: await tfrMorlet(epochs, { freqs: [20], nCycles: 2, average: true }),
  Spectrum: await psdWelch(raw),
  Report: { raw },
};

async function expectRefusals(call: (options: unknown) => unknown) {
  const attempt = async (options: unknown) => call(options);
  await expect(attempt(true)).rejects.toThrow("Give the options as an object");
  await expect(attempt({ on_notice: null })).rejects.toThrow('"on_notice" is no option');
}

test.each(named(/^read/))("%s refuses options in MNE's form", (_, read) =>
  expectRefusals((options) => read(new Uint8Array(8), options)),
);

test.each(named(/^write/))("%s refuses options in MNE's form", (name, write) => {
  const [, value] = Object.entries(WRITTEN).find(([kind]) => name.startsWith(`write${kind}`));
  const extension = name.endsWith("Edf") ? "edf" : name.endsWith("Vision") ? "vhdr" : "fif";
  return expectRefusals((options) => write(memoryOutput(`out.${extension}`), value, options));
});

test.each(named(/^plot/))("%s refuses options in MNE's form", (_, plot) =>
  expectRefusals((options) => plot(raw, options)),
);

test.each([
  ["Annotations.crop", (options) => raw.annotations.crop(options)],
  ["Annotations.toTable", (options) => raw.annotations.toTable(options)],
  ["Raw.setAnnotations", (options) => raw.setAnnotations(raw.annotations, options)],
  ["Raw.pick", (options) => raw.pick("eeg", options)],
  ["Epochs.decimate", (options) => epochs.decimate(2, options)],
  ["Info.withMontage", (options) => raw.info.withMontage(null, options)],
  ["tableToCsv", (options) => tableToCsv(raw.annotations.toTable(), options)],
])("%s refuses options in MNE's form", (_, call) => expectRefusals(call));
