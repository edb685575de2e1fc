import { Epochs, Info } from "@epochal/core-spec";
import { psdMultitaper, psdWelch, tfrMorlet, tfrMultitaper, tfrStockwell } from "@epochal/tfr";
import { expect, test } from "vitest";

// A microvolt at 10 Hz: alone, on an offset of 30 mV, and on a drift through 0.
const BENEATH = [() => 0, () => 0.03, (t) => 1e-3 * (t - 2)];
const [trials, samples, sfreq] = [5, 1024, 256];
const data = new Float64Array(trials * 3 * samples).map((_, i) => {
  const [row, t] = [Math.floor(i / samples), (i % samples) / sfreq];
  return 1e-6 * Math.sin(20 * Math.PI * t + row) + BENEATH[row % 3](t);
});
const info = new Info({ sfreq, chNames: ["clean", "offset", "drift"], chTypes: "eeg" });
const epochs = new Epochs({ info, tmin: 0, data: { data, shape: [trials, 3, samples] } });
const band = { fmin: 9.9, fmax: 10.2 };

test.each([
  ["Morlet power", tfrMorlet, { freqs: [10] }],
  ["mean Morlet power", tfrMorlet, { freqs: [10], average: true }],
  ["direct Morlet power", tfrMorlet, { freqs: [10], useFft: false }],
  ["multitaper power", tfrMultitaper, { freqs: [10] }],
  ["Stockwell power", tfrStockwell, band],
  ["a Welch spectrum", psdWelch, { ...band, nFft: 256 }],
  ["a Welch spectrum with its mean", psdWelch, { ...band, nFft: 256, removeDc: false }],
  ["a multitaper spectrum", psdMultitaper, band],
])("%s in float32 keeps each value to 4 digits on a large offset", async (_, analyse, options) => {
  const valuesIn = async (dtype) => (await (await analyse(epochs, { ...options, dtype })).getData()).data;
  const [single, double] = [await valuesIn("float32"), await valuesIn("float64")];
  expect(single).toBeInstanceOf(Float32Array);
  expect(double.reduce((most, value, i) => Math.max(most, Math.abs(single[i] / value - 1)), 0)).toBeLessThan(
    1e-4,
  );
});
