import { dpssWindows, psdArrayMultitaper } from "@epochal/tfr";
import { failure, seededRandom } from "test-support";
import { expect, test } from "vitest";

const random = seededRandom(1);
const samples = 2 ** 14;
const array = { data: new Float64Array(samples).map(() => random() - 0.5), shape: [1, samples] };
// These 160 tapers are more than the kernel takes in one task.
const options = { sfreq: samples, bandwidth: 160, fmin: 1000, fmax: 1000, removeDc: false, lowBias: false };

test("tapers that take several tasks all count, with fixed and with adaptive weights", async () => {
  const { tapers, concentrations } = dpssWindows(samples, 80, 160, { periodic: true });
  const waves = [Math.cos, Math.sin].map((wave) =>
    array.data.map((value, i) => value * wave((2 * Math.PI * 1000 * i) / samples)),
  );
  const powerOf = (taper) =>
    waves.reduce((sum, wave) => sum + wave.reduce((dot, x, i) => dot + x * taper[i], 0) ** 2, 0);
  const total = concentrations.reduce((a, b) => a + b);
  const expected = tapers.reduce(
    (sum, taper, k) => sum + (2 * concentrations[k] * powerOf(taper)) / total,
    0,
  );
  expect((await psdArrayMultitaper(array, options)).data[0] / expected).toBeCloseTo(1, 9);
  // Adaptive weights are nearly the fixed ones for white noise.
  expect((await psdArrayMultitaper(array, { ...options, adaptive: true })).data[0] / expected).toBeCloseTo(
    1,
    2,
  );
});

test("a signal stops the search for tapers, before the data are read", async () => {
  const controller = new AbortController();
  setImmediate(() => controller.abort());
  let reads = 0;
  const source = { shape: [1, 2 * samples], read: () => reads++ };
  const error = await failure(() => psdArrayMultitaper(source, { ...options, signal: controller.signal }));
  expect([error.code, reads]).toEqual(["aborted", 0]);
});
