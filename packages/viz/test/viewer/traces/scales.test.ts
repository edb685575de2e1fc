import { Info } from "@epochal/core-spec";
import { expect, test } from "vitest";
import { Scales } from "../../../src/viewer/traces/scales.js";

const { channels } = new Info({
  sfreq: 100,
  chNames: ["a", "b", "c", "m", "s"],
  chTypes: ["eeg", "eeg", "eeg", "mag", "stim"],
});
const all = [...channels.keys()];
const wave = (size, offset = 0) => {
  const values = Float64Array.from({ length: 100 }, (_, i) => offset + size * (i % 2 ? 0.5 : -0.5));
  return { low: values, high: values, last: values };
};
const missing = { low: new Float64Array(100).fill(Infinity), high: new Float64Array(100).fill(-Infinity) };
const rows = [wave(50e-6, 0.02), wave(50e-6), wave(5), wave(1e-12), wave(0)];
const shown = (scales) =>
  scales.map(({ spacing, factor, unit }) => `${Math.round(spacing * factor)} ${unit}`);

test("each type gets a round spacing that neither an offset nor one wild channel changes", () => {
  const fitted = new Scales(channels, 1000).of(all, rows, 1000, true);
  expect(shown(fitted)).toEqual(["70 µV", "70 µV", "70 µV", "1500 fT", "1 "]);
  expect(fitted[0].centre).toBeCloseTo(0.02, 9);
});

test("scrolling keeps the spacing, and a reset fits it anew", () => {
  const scales = new Scales(channels, 1000);
  scales.of(all, rows, 1000, true);
  expect(shown(scales.of(all, [wave(500e-6)], 1000, true))).toEqual(["70 µV"]);
  scales.reset();
  expect(shown(scales.of(all, [wave(500e-6)], 1000, true))).toEqual(["700 µV"]);
});

test("missing, flat and partly read data leave no fit behind", () => {
  const scales = new Scales(channels, 1000);
  expect(shown(scales.of(all, [missing, wave(0)], 1000, true))).toEqual(["1 µV", "1 µV"]);
  scales.of(all, [wave(1)], 1000, false);
  expect(shown(scales.of(all, [wave(50e-6)], 1000, true))).toEqual(["70 µV"]);
});

test("one type can be amplified alone", () => {
  const scales = new Scales(channels, 1000);
  scales.amplify(10, [3]);
  expect(shown(scales.of(all, rows, 1000, true)).slice(2, 4)).toEqual(["70 µV", "150 fT"]);
});

test("reference magnetometers and gradiometers each get their own spacing", () => {
  const references = [5002, 5003].map((coilType) => ({ type: "ref_meg", unit: "T", coilType }));
  const fitted = new Scales(references, 1000).of(all, [wave(100e-12), wave(1e-12)], 1000, true);
  expect(shown(fitted)).toEqual(["150000 fT", "1500 fT"]);
});
