import {
  averageByCondition,
  computePsd,
  computeTfr,
  plot,
  prepareEpochs,
  prepareReport,
  preprocess,
} from "@epochal/pipeline";
import { filter, makeEpochs, notchFilter, setEegReference, simulateRecording } from "@epochal/signal";
import { psdWelch, tfrMorlet } from "@epochal/tfr";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";

const quiet = { onNotice() {} };
const raw = simulateRecording({ duration: 40, sfreq: 128 });
const epochs = await makeEpochs(raw, { events: "stimulus", ...quiet });
const valuesOf = async (value) => (await value.getData()).data;

test("a recording is referenced, notched and filtered before it is picked and cut", async () => {
  const steps = { refChannels: "average", notch: 50, lFreq: 1, hFreq: 30, picks: ["Cz", "Oz"], ...quiet };
  const notched = notchFilter(setEegReference(raw, { refChannels: "average" }), { freqs: 50 });
  const byHand = filter(notched, { lFreq: 1, hFreq: 30 }).pick(["Cz", "Oz"]);
  expect(await (await preprocess(raw, steps)).equals(byHand)).toBe(true);
  expect(await valuesOf(await prepareEpochs(raw, { ...steps, events: "left" }))).toEqual(
    await valuesOf(await makeEpochs(byHand, { events: "left", ...quiet })),
  );
});

test("a TFR has the library's values, and its progress names the step", async () => {
  const [settings, steps] = [{ freqs: [20, 30], nCycles: 2, decim: 2, ...quiet }, new Set()];
  const power = await computeTfr(raw, {
    ...settings,
    events: "stimulus",
    onProgress: ({ step }) => steps.add(step),
  });
  expect(await power.equals(await tfrMorlet(epochs, { ...settings, average: true }))).toBe(true);
  expect(steps).toContain("Time-frequency analysis");
});

test("automatic settings follow from the data", async () => {
  const { freqs, tmin, tmax } = await computeTfr(raw, { events: "stimulus", picks: "Oz", ...quiet });
  expect([freqs[0], freqs.at(-1), Number(tmin), Number(tmax)]).toEqual([4, 40, -1, 1.5]);
  const spectrum = await computePsd(raw, { nFft: "auto", ...quiet });
  expect(await spectrum.equals(await psdWelch(raw, { nFft: 256, nOverlap: 128, ...quiet }))).toBe(true);
});

test("a grand average keeps conditions apart, in whatever order a source has them", async () => {
  const [left, right] = await averageByCondition([epochs], { events: ["left", "right"] });
  const grand = await averageByCondition([
    [left, right],
    [right, left],
  ]);
  expect(grand.map(({ comment }) => comment)).toEqual(["left", "right"]);
  expect(await valuesOf(grand[1])).toEqual(await valuesOf(await epochs.select("right").average()));
});

test("a channel picked by its position is the one that is drawn", async () => {
  const figure = await plot("psd", raw, { picks: [raw.chNames.indexOf("Oz")], ...quiet });
  expect(figure.toSvg()).toBe((await plot("psd", raw, { picks: ["Oz"], ...quiet })).toSvg());
});

test("a report leaves out what the data do not allow, and lists the notices that the caller got", async () => {
  const { notices, codes, onNotice } = collectNotices();
  const content = await prepareReport(raw.crop({ tmax: 2, ...quiet }), { onNotice });
  expect(content.epochs).toBeUndefined();
  expect(codes).toContain("section-skipped");
  expect(content.notices).toEqual(notices);
});

test.each([
  [computeTfr, { freqs: [8], width: 2 }, 'width cannot be used with method: "morlet".'],
  [computeTfr, { freqs: [8], mode: "ratio" }, "mode cannot be used without tfrBaseline."],
  [computePsd, { method: "multitaper", average: false }, 'average cannot be used with method: "multitaper".'],
  [prepareEpochs, { tmin: 1, tmax: 0 }, "tmin is after tmax."],
  [prepareEpochs, { maxGap: 0 }, "maxGap cannot be used without baselineEvent."],
])("options that conflict are refused before the file is opened: %#", async (job, options, message) => {
  const error = await failure(() => job("no-such-file.fif", options));
  expect([error.code, error.message, error.facts.options]).toEqual([
    "option-conflict",
    message,
    [message.split(" ")[0]],
  ]);
});

test("a switch at its default is no conflict", async () => {
  const options = { freqs: [20], nCycles: 2, pooled: false, rejectByAnnotation: true, ...quiet };
  expect((await computeTfr(epochs, options)).type).toBe("average_tfr");
});

test("a trigger code is not taken for the position of an epoch", async () => {
  expect((await failure(() => prepareEpochs(epochs, { events: 1 }))).code).toBe("option-conflict");
});
