import { tfrArrayMultitaper } from "@epochal/tfr";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { mean, noise } from "../signals.js";

test("the ITC of identical trials is 1, whatever the number of tapers", async () => {
  const { data } = noise([200]);
  const trials = { data: Float64Array.from([...data, ...data, ...data]), shape: [3, 1, 200] };
  const itc = await tfrArrayMultitaper(trials, { sfreq: 100, freqs: [10, 20], output: "itc" });
  expect(relativeError(itc.data, new Array(400).fill(1))).toBeLessThan(1e-14);
  expect(Math.max(...itc.data)).toBeLessThanOrEqual(1);
});

test.each([2, 3, 4, 8])(
  "white noise has one level for any number of tapers (time-bandwidth %i)",
  async (timeBandwidth) => {
    const options = { sfreq: 100, freqs: [20, 30], timeBandwidth, decim: { start: 50, stop: -50, step: 10 } };
    const { data } = await tfrArrayMultitaper(noise([50, 1, 2000]), { ...options, output: "avg_power" });
    // A wavelet has an energy of 2, and the one-sided result doubles that.
    expect(mean(data) / 4).toBeCloseTo(1, 1);
  },
);

test("complex values and their weights give the power", async () => {
  const options = { sfreq: 100, freqs: [15] };
  const { data, shape, weights } = await tfrArrayMultitaper(noise([1, 1, 80]), options);
  expect([shape, weights.shape]).toEqual([
    [1, 1, 3, 1, 80],
    [3, 1],
  ]);
  const expected = Array.from(
    { length: 80 },
    (_, t) =>
      weights.data.reduce(
        (sum, w, k) => sum + 2 * (w * Math.hypot(data[160 * k + 2 * t], data[160 * k + 2 * t + 1])) ** 2,
        0,
      ) /
      Math.hypot(...weights.data) ** 2,
  );
  const power = await tfrArrayMultitaper(noise([1, 1, 80]), { ...options, output: "power" });
  expect(relativeError(power.data, expected)).toBeLessThan(1e-13);
});

test("a time-bandwidth product that gives no taper, or that the window cannot hold, is refused", async () => {
  const run = (options) =>
    failure(() => tfrArrayMultitaper(noise([1, 1, 200]), { sfreq: 100, freqs: [40], ...options }));
  expect((await run({ timeBandwidth: 1.5 })).message).toMatch(/1\.5.*2 or more/);
  expect((await run({ nCycles: 1 })).message).toMatch(/40 Hz with 1 cycles.*at least 2 cycles/);
});
