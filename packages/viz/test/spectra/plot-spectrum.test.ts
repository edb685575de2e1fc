import { Spectrum } from "@epochal/core-spec";
import { plotSpectrum } from "@epochal/viz";
import { expect, test } from "vitest";
import { axisOf, livesOf, ofClass, pointsOf, textsOf } from "../reading.js";
import { arrayOf, eegInfo, spectrumOf } from "../samples.js";

test.each([
  [{}, 20, "Power (dB re 1 µV²/Hz)"],
  [{ xscale: "log" }, 20, "Power (dB re 1 µV²/Hz)"],
  [{ dB: false }, 100, "Power (µV²/Hz)"],
  [{ dB: false, amplitude: true }, 10, "Amplitude (µV/√Hz)"],
  [{ average: true }, 20, "EEG, mean ± SD of 9 channels"],
])("with %j the peak is at 10 Hz and %d", async (options, height, label) => {
  const figure = await plotSpectrum(
    spectrumOf((_, freq) => (freq === 10 ? 100 : 1)),
    options,
  );
  const [x, y] = pointsOf(ofClass(figure, "trace")[0]).reduce((top, point) =>
    point[1] < top[1] ? point : top,
  );
  expect(axisOf(figure, "x", { log: options.xscale === "log" }).invert(x)).toBeCloseTo(10, 1);
  expect(axisOf(figure, "y").invert(y)).toBeCloseTo(height, 1);
  expect(textsOf(figure)).toContain(label);
});

test("epochs and segments are averaged, without the segments that are NaN", async () => {
  const data = arrayOf([2, 1, 2, 3], (epoch, _, freq, segment) =>
    segment === 2 ? Number.NaN : 1e-12 * (epoch + segment + 10 * freq),
  );
  const spectrum = new Spectrum({
    info: eegInfo().pick(["Cz"]),
    freqs: [1, 2],
    data,
    trials: {
      events: [
        [0, 0, 1],
        [9, 0, 1],
      ],
    },
  });
  expect([...livesOf(await plotSpectrum(spectrum, { dB: false }), "points")[0].series[0].ys]).toEqual([
    1, 11,
  ]);
});
