import { autoIca, fitIca, labelIca } from "@epochal/clean";
import { Annotations } from "@epochal/core-spec";
import { dot } from "@epochal/core-spec/analysis";
import { filter, makeEpochs, makeFixedLengthEvents } from "@epochal/signal";
import { expect, test } from "vitest";
import { head, quiet } from "./mixtures.js";

const removedLabels = ({ ica }) => ica.exclude.map((index) => ica.components[index].label).sort();
const withEvents = ({ raw, events }) => raw.setAnnotations(new Annotations({ items: events }));

test("each kind of artefact gets its label, and only eye and heart are removed, with a reason", async () => {
  const { raw } = head(["blink", "heart", "line_noise", "muscle", "single_channel"]);
  const messages = [];
  const result = await autoIca(raw, { onNotice: ({ message }) => messages.push(message) });
  const labels = result.ica.components.slice(0, -1).flatMap(({ label }) => label ?? []);
  expect(labels.sort()).toEqual(["eye", "heart", "line_noise", "muscle", "single_channel"]);
  expect(removedLabels(result)).toEqual(["eye", "heart"]);
  expect(messages).toEqual([
    expect.stringMatching(/\(eye\). It follows EOG/),
    expect.stringMatching(/\(heart\). It follows ECG/),
  ]);
  expect([result.ica.info.highpass, result.cleaned.info.highpass]).toEqual([1, 0]);
});

test("without EOG, ECG and positions, frontal names and the pulse stand in", async () => {
  const { raw, truth } = head(["blink", "heart"]);
  const bare = raw.pick("eeg");
  const result = await autoIca(bare.with({ info: bare.info.withMontage(null) }), quiet);
  expect(removedLabels(result)).toEqual(["eye", "heart"]);
  const { data: clean } = await truth.pick("eeg").getData();
  const errorOf = async (value) => {
    const difference = (await value.getData()).data.map((sample, i) => sample - clean[i]);
    return Math.sqrt(dot(difference, difference));
  };
  expect((await errorOf(result.cleaned)) / (await errorOf(bare))).toBeLessThan(0.1);
});

test.each([1, 2, 3, 4])(
  "nothing is removed by chance, though the EOG follows the forehead: seed %i",
  async (seed) => {
    const raw = withEvents(head(seed % 2 ? [] : ["single_channel"], seed));
    const codes = [];
    const { cleaned } = await autoIca(seed > 2 ? raw.pick("eeg") : raw, {
      maxIter: 60,
      onNotice: ({ code }) => codes.push(code),
    });
    expect(codes).toContain("ica-nothing-removed");
    expect(await cleaned.pick("eeg").equals(raw.pick("eeg"))).toBe(true);
  },
);

test("channels that show nothing of the eyes give a notice, until one is named or is called EOG", async () => {
  const { raw } = head(["blink"]);
  const info = raw.info.withMontage(null);
  const channels = info.channels.map((_, i) => ({ name: `E${i}`, type: "eeg" }));
  const unnamed = raw.with({ info: info.with({ channels }) });
  const codes = [];
  await autoIca(unnamed, { nComponents: 12, onNotice: ({ code }) => codes.push(code) });
  expect(codes).toEqual(["ica-no-eye-evidence", "ica-nothing-removed"]);
  const options = { ...quiet, nComponents: 12 };
  expect(removedLabels(await autoIca(unnamed, { ...options, eog: "E0" }))).toEqual(["eye"]);
  expect(removedLabels(await autoIca(unnamed.renameChannels({ E17: "VEOG" }), options))).toEqual(["eye"]);
});

test("glances to the side are removed when an EOG shows them, and else only labelled", async () => {
  const { raw } = head(["glance"]);
  const options = { ...quiet, maxIter: 60 };
  expect(removedLabels(await autoIca(raw, options))).toEqual(["eye"]);
  const { ica } = await autoIca(raw.pick("eeg"), options);
  expect([ica.components[0].label, ica.exclude]).toEqual(["eye", []]);
});

test("eye events find a spike potential that no EOG shows, and more weight isolates it better", async () => {
  const simulated = head(["spike"]);
  const options = { ...quiet, maxIter: 60 };
  expect(removedLabels(await autoIca(simulated.raw, options))).toEqual([]);
  const result = await autoIca(withEvents(simulated), options);
  expect(removedLabels(result)).toEqual(["eye"]);
  expect(result.ica.components[result.ica.exclude[0]].reason).toMatch(/variance in saccades/);
  const bestRatio = async (saccadeWeight) => {
    const { ica } = await autoIca(withEvents(simulated), { ...options, nComponents: 7, saccadeWeight });
    return Math.max(...ica.components.map(({ scores }) => scores.saccade_ratio));
  };
  expect(await bestRatio(2)).toBeGreaterThan(await bestRatio(0));
});

test("NaN in a bad span does not reach the fit or the scores", async () => {
  const { raw } = head(["blink"]);
  const array = await raw.getData();
  array.data.fill(Number.NaN, 1280, 1300);
  const span = new Annotations({ onset: 10, duration: 1, description: "BAD_nan", chNames: [["Fp1"]] });
  const result = await autoIca(raw.with({ data: array }).setAnnotations(span), { ...quiet, maxIter: 60 });
  expect(removedLabels(result)).toEqual(["eye"]);
});

test("epochs are labelled too, and a label alone removes nothing", async () => {
  const raw = filter(head(["blink"]).raw, { lFreq: 1 });
  const epochs = await makeEpochs(raw, {
    events: makeFixedLengthEvents(raw),
    tmin: 0,
    tmax: 0.99,
    baseline: null,
  });
  const ica = await labelIca(epochs, await fitIca(epochs, { nComponents: 12 }));
  expect(ica.components.filter(({ label }) => label === "eye")).toHaveLength(1);
  expect(ica.exclude).toEqual([]);
});
