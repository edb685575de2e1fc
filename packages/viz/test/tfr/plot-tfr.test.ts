import { EpochsTFR, RawTFR } from "@epochal/core-spec";
import { defineSource, selectionLength } from "@epochal/core-spec/plugin";
import { plotTfr } from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { axisOf, hueOf, limitsOf, livesOf, ofClass, pictureOf, pointsOf, textsOf } from "../reading.js";
import { arrayOf, burst, eegInfo, FREQS, LOG_RATIO, megInfo, tfrOf } from "../samples.js";

const tfr = tfrOf(burst);
const valuesOf = async (...given) => livesOf(await plotTfr(...given), "raster")[0].values;
const one = { info: eegInfo(20).pick(["Cz"]), freqs: [10] };

test.each([
  ["linear", FREQS],
  ["log", FREQS],
  ["linear", FREQS.toReversed()],
  ["linear", [3, 4, 18, 20, 21, 60]],
])("the peak is drawn at its time and frequency on a %s axis of %j", async (yscale, freqs) => {
  const figure = await plotTfr(tfrOf(burst, { freqs }), { picks: "Left", ...LOG_RATIO, yscale });
  const [x, y, color] = [
    axisOf(figure, "x"),
    axisOf(figure, "y", { log: yscale === "log" }),
    await pictureOf(figure),
  ];
  expect(color(x(0.6), y(20))).toEqual([103, 0, 31]);
  for (const [time, freq] of [
    [0.55, 20],
    [0.65, 20],
    [0.6, 16.5],
    [0.6, 23.5],
  ])
    expect(hueOf(color(x(time), y(freq)))).toBe("pale");
  expect(x(1)).toBeGreaterThan(x(0));
  expect(y(20)).toBeLessThan(y(10));
});

test("frequencies with a constant ratio get even rows", async () => {
  const { rows } = livesOf(await plotTfr(tfrOf(burst, { freqs: [4, 8, 16, 32] })), "raster")[0];
  expect([...rows.edges].map((edge) => Math.abs(Math.round(edge * 10)))).toEqual([2500, 1875, 1250, 625, 0]);
});

test.each([
  [{}, 20, "Power (µV²)"],
  [{ scalings: { eeg: 1e3 } }, 20e-6, "Power (mV²)"],
  [{ dB: true }, 10 * Math.log10(20), "Power (dB re 1 µV²)"],
  [{ baseline: [null, 0] }, 18, "Power (µV²)"],
  [{ baseline: [null, 0], mode: "ratio", dB: true }, 10, "Power (dB)"],
  [{ baseline: [null, 0], mode: "percent", tmin: 0.5, fmin: 20 }, 9, "Power (relative change)"],
  [{ baseline: "auto" }, 1, "Power (log₁₀ ratio)"],
])("with %j the peak is %d", async (options, peak, label) => {
  const figure = await plotTfr(tfr, { picks: "Left", ...options });
  expect(Math.max(...livesOf(figure, "raster")[0].values) / peak).toBeCloseTo(1, 5);
  expect(textsOf(figure)).toContain(label);
});

test("named channels each get a panel, with the same limits; a type gets one", async () => {
  const named = await plotTfr(tfr, { picks: ["Right", "Left"], ...LOG_RATIO });
  expect(named.panels.map((panel) => textsOf(panel).at(-2))).toEqual(["Right", "Left"]);
  expect(limitsOf(named)).toEqual([
    [-1, 1],
    [-1, 1],
  ]);
  const meg = await plotTfr(tfrOf(burst, { info: megInfo(20) }));
  expect(textsOf(meg)).toEqual(
    expect.arrayContaining(["Magnetometers, mean of 9 channels", "Power [(fT/cm)²]", "Power (fT²)"]),
  );
});

test("channels combine after the baseline, without the bad and the excluded ones", async () => {
  expect(Math.max(...(await valuesOf(tfr, LOG_RATIO)))).toBeCloseTo(1 / 9);
  expect(Math.max(...(await valuesOf(tfr, { ...LOG_RATIO, combine: "rms" })))).toBeCloseTo(1 / 3);
  expect(Math.max(...(await valuesOf(tfr, { ...LOG_RATIO, exclude: ["Left"] })))).toBeCloseTo(0);
  expect(Math.max(...(await valuesOf(tfr.setBads(["Cz"]), LOG_RATIO)))).toBeCloseTo(1 / 8);
});

test("a mask of the whole TFR follows the window, as a contour and as transparency", async () => {
  const mask = FREQS.map((freq) => Array.from(tfr.times, (time) => freq === 10 && time === 0.3));
  const options = { picks: "Left", ...LOG_RATIO, tmin: 0.2, fmin: 10, mask, maskAlpha: 0 };
  const figure = await plotTfr(tfr, options);
  const [x, y] = [axisOf(figure, "x"), axisOf(figure, "y")];
  const corners = pointsOf(ofClass(figure, "mask")[0]).map(
    ([px, py]) => `${x.invert(px).toFixed(3)} ${y.invert(py).toFixed(1)}`,
  );
  expect(new Set(corners)).toEqual(new Set(["0.275 7.5", "0.325 7.5", "0.275 12.5", "0.325 12.5"]));
  expect((await pictureOf(figure))(x(0.6), y(20))).toEqual([255, 255, 255]);
  expect(
    hueOf((await pictureOf(await plotTfr(tfr, { ...options, maskStyle: "contour" })))(x(0.6), y(20))),
  ).toBe("red");
  expect(ofClass(await plotTfr(tfr, { ...options, maskStyle: "mask" }), "mask")).toEqual([]);
});

test("edge effects are veiled and do not set the limits", async () => {
  const edged = tfrOf((...at) => (at[2] > 0.9 ? 500 : burst(...at)), {
    edgeFree: FREQS.map(() => [-0.3, 0.8]),
  });
  expect(limitsOf(await plotTfr(edged, { picks: "Left" }))).toEqual([[0, 20]]);
  expect(textsOf(await plotTfr(edged))).toContain("edge effects");
  expect(limitsOf(await plotTfr(edged, { picks: "Left", edges: false }))).toEqual([[0, 500]]);
});

test("single trials are averaged as power before the baseline", async () => {
  const coefficients = Float64Array.from([1, 0, 0, 4, 3, 0, 0, -2]);
  const trials = new EpochsTFR({ ...one, data: { data: coefficients, shape: [2, 1, 1, 2], complex: true } });
  expect([...(await valuesOf(trials, { baseline: [0, 0], mode: "ratio" }))]).toEqual([1, 2]);
});

test("phases are averaged on the circle", async () => {
  const trials = new EpochsTFR({
    ...one,
    output: "phase",
    data: arrayOf([2, 1, 1, 1], (epoch) => [3, -2.8][epoch]),
  });
  expect((await valuesOf(trials))[0]).toBeCloseTo(0.1 - Math.PI);
  expect(limitsOf(await plotTfr(trials))).toEqual([[-Math.PI, Math.PI]]);
});

test("a long TFR is read only in its window, and drawn in a bounded number of columns", async () => {
  let read = 0;
  const data = defineSource({
    shape: [9, 2, 50_000_000],
    read(selection) {
      const array = arrayOf(selection.map(selectionLength), () => 1e-12);
      read += array.data.length;
      return array;
    },
  });
  const long = new RawTFR({ info: eegInfo(), freqs: [5, 10], data });
  const values = await valuesOf(long, { picks: "Cz", tmin: 1000, tmax: "1119.99", width: 600 });
  expect([read, values.length, values[7]]).toEqual([24_000, 2400, 1]);
});

test.each([
  [{ mask: [[true]] }, "6 rows of 31"],
  [{ cmap: "jet" }, "viridis"],
  [{ cmap: ["red", "nonsense"] }, "not a CSS colour"],
  [{ vlim: [2, 1] }, "the lower first"],
  [{ ...LOG_RATIO, dB: true }, 'mode "ratio"'],
  [{ combine: "sum" }, "mean"],
  [{ fmin: 100 }, "5 to 30 Hz"],
  [{ width: 0 }, "from 40"],
  [{ picks: "cz" }, 'Did you mean "Cz"'],
])("%j is refused with advice", async (options, advice) => {
  expect((await failure(() => plotTfr(tfr, options))).message).toContain(advice);
});

test("an RMS is of the power and not of its decibels, so it keeps its sign in any unit", async () => {
  const weak = tfrOf((name) => (name === "Left" ? 0.03 : 0.04));
  const options = { picks: ["Left", "Right"], combine: "rms", dB: true };
  const level = 10 * Math.log10(Math.hypot(0.03, 0.04) / Math.SQRT2);
  expect((await valuesOf(weak, options))[0]).toBeCloseTo(level, 3);
  expect((await valuesOf(weak, { ...options, scalings: { eeg: 1 } }))[0]).toBeCloseTo(level - 120, 3);
});

test("a mode that has no baseline to work with is reported", async () => {
  const codesOf = async (options) => {
    const codes = [];
    await plotTfr(tfr, { ...options, onNotice: ({ code }) => codes.push(code) });
    return codes;
  };
  expect(await codesOf({ mode: "zscore" })).toEqual(["mode-unused"]);
  expect(await codesOf(LOG_RATIO)).toEqual([]);
});
