// What a reader could not see to be wrong.
import * as viz from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { FIGURES, valuesOf } from "../every-figure.js";
import { limitsOf, livesOf, ofClass, partsOf, pointsOf, textsOf } from "../reading.js";
import { burst, LOG_RATIO, rawOf, spectrumOf, tfrOf } from "../samples.js";

const wordsOf = (figure) => textsOf(figure).join(" ");
const quiet = { onNotice() {} };

/** As MNE saves a difference: nothing says what it is. The baseline is negative too, so a ratio would be positive. */
const unmarked = tfrOf((_, __, time) => (time > 0 ? -0.25 : -0.025), { nave: 16 });

test("power that is negative is shown as it is, though its file does not say what it is", async () => {
  const figure = await viz.plotTfrJoint(unmarked, { baseline: "auto" });
  for (const { values } of livesOf(figure, "raster")) expect(values.at(-1)).toBeCloseTo(-0.25);
  expect(limitsOf(figure)[0]).toEqual([-0.25, 0.25]);
  expect(wordsOf(figure)).toContain("signed values, nominal n = 16");
  expect(wordsOf(await viz.plotTfr(unmarked.with({ comment: "a - b" })))).toContain(
    "a − b, effective n = 16",
  );
  expect(await viz.renderReport({ tfr: unmarked })).not.toContain("log₁₀");
});

test.each([LOG_RATIO, { baseline: "auto", mode: "percent" }, { dB: true }])(
  "%j of signed power is refused with the recipe",
  async (options) => {
    const { message } = await failure(() => viz.plotTopomap(unmarked, options));
    expect(message).toContain("correct each condition by its own baseline, and then subtract them");
  },
);

test("a ratio whose file names no mode is not given the unit of power", async () => {
  const baseline = { window: [-0.2, 0] };
  const figure = await viz.plotTfrJoint(tfrOf(() => -0.25e12, { baseline }));
  expect(limitsOf(figure)[0]).toEqual([expect.closeTo(-0.25), expect.closeTo(0.25)]);
  expect(wordsOf(figure)).toContain("as stored");
  expect(wordsOf(figure)).not.toContain("µV");
  expect(wordsOf(await viz.plotTfr(tfrOf(() => -2500, { baseline })))).toContain("µV²");
});

test("a difference of spectra is shown without decibels", async () => {
  const spectrum = spectrumOf((_, freq) => freq - 10);
  const [{ series }] = livesOf(await viz.plotSpectrum(spectrum), "points");
  expect(series[0].ys[0]).toBeCloseTo(-10);
  expect((await failure(() => viz.plotSpectrum(spectrum, { dB: true }))).place.field).toBe("dB");
  expect((await failure(() => viz.plotTopomap(spectrum, { normalize: true }))).place.field).toBe("normalize");
});

const lacking = valuesOf({ change: (name, value) => (name === "Cz" ? Number.NaN : value) });

test.each(
  Object.keys(FIGURES).filter(
    (name) => !["drop-log", "events", "sensors", "gaze", "alignment"].includes(name),
  ),
)("%s names a channel with missing values, even without a title", async (name) => {
  const figure = await FIGURES[name](lacking, { title: "", picks: "eeg", res: 8, ...quiet });
  expect(wordsOf(figure)).toContain("missing values in Cz");
});

test("one missing sample is named, though a long window hides it", async () => {
  const notices = [];
  const raw = rawOf((name, sample) => (name === "Left" && sample === 77 ? Number.NaN : sample % 5), {
    samples: 4000,
  });
  await viz.plotRaw(raw, { tmax: null, onNotice: (notice) => notices.push(notice) });
  expect(notices).toMatchObject([{ code: "values-missing", facts: { channels: ["Left"] } }]);
});

test("a sensor without a value is crossed out, and is no dot, whatever the mask says", async () => {
  const figure = await viz.plotTopomap(lacking.evoked, { times: 0.1, sensors: false, mask: ["Cz", "Left"] });
  const [missing] = ofClass(figure, "missing");
  const shapes = partsOf(figure).filter(({ within }) => within.at(-1)?.class === "missing");
  expect([missing.tag, ...shapes.map(({ tag }) => tag)]).toEqual(["g", "path", "path"]);
  expect(ofClass(figure, "mask")).toHaveLength(1);
});

test("every TFR figure names its condition, and a difference has both counts", async () => {
  const [left, right] = [
    ["left", 35],
    ["right", 31],
  ].map(([comment, nave]) => tfrOf(burst, { comment, nave }));
  for (const name of ["tfr", "joint", "topo", "tfr-map"]) {
    expect(wordsOf(await FIGURES[name]({ tfr: left }, { res: 8, ...quiet }))).toContain("left, n = 35");
    const figure = await FIGURES[name]({ tfr: left.subtract(right) }, { res: 8, baseline: null, ...quiet });
    expect(wordsOf(figure)).toContain("left − right, n = 35 and 31");
  }
  expect(wordsOf(await viz.plotTfr(left, { picks: [0, 1, 2, 3] }))).toContain("left, n = 35");
});

test("a colour bar writes all its numbers in one way", async () => {
  const labelsOf = async (options) =>
    partsOf(
      await viz.plotTfr(
        tfrOf(() => 1.3e6),
        options,
      ),
    )
      .filter(({ text, within }) => /^\d/.test(text) && within.some((outer) => outer.class === "colorbar"))
      .map(({ text }) => text);
  expect(await labelsOf({})).toEqual([
    "0",
    ...[0.2, 0.4, 0.6, 0.8, "1.0", 1.2].map((factor) => `${factor}×10⁶`),
  ]);
  expect((await labelsOf({ cbarFmt: "%.1e" })).at(-1)).toBe("1.2e+6");
  expect((await failure(() => labelsOf({ cbarFmt: "%s" }))).place.field).toBe("cbarFmt");
});

test("a blink in the top channel is drawn whole, and a trace that is cut off is named", async () => {
  const withPeak = (height) =>
    viz.plotRaw(
      rawOf((name, sample) => (name === "Cz" && sample === 200 ? height : 0)),
      { spacing: { eeg: 100 } },
    );
  const figure = await withPeak(450);
  const [first, second] = ofClass(figure, "trace").map((trace) => pointsOf(trace).map(([, y]) => y));
  expect((first[0] - Math.min(...first)) / (second[0] - first[0])).toBeCloseTo(4.5, 1);
  expect(Math.min(...first)).toBeGreaterThan(ofClass(figure, "plot")[0].top);
  expect(wordsOf(figure)).not.toContain("cut off");
  expect(wordsOf(await withPeak(5000))).toContain("Cz cut off");
});

test.each(Object.keys(FIGURES))('%s takes "auto" for its own title', async (name) => {
  expect(textsOf(await FIGURES[name](lacking, { title: "auto", res: 8, ...quiet }))).not.toContain("auto");
});
