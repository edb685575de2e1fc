import { tfrArrayMorlet, tfrArrayMultitaper, tfrArrayStockwell } from "@epochal/tfr";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { cosine, noise } from "../signals.js";

test("a cosine has its own phase, and the power that the wavelet's Gaussian predicts", async () => {
  const [sfreq, freqs] = [200, [9, 10, 12]];
  const options = { sfreq, freqs, decim: { start: 400, stop: 401 } };
  const power = await tfrArrayMorlet(cosine(10, sfreq, 800, 0.7), { ...options, output: "power" });
  const expected = freqs.map((f) => {
    const sigma = 7 / (2 * Math.PI * f);
    return Math.sqrt(Math.PI) * sigma * sfreq * Math.exp(-((2 * Math.PI * sigma * (f - 10)) ** 2));
  });
  expect(relativeError(power.data, expected)).toBeLessThan(1e-5);
  const phase = await tfrArrayMorlet(cosine(10, sfreq, 800, 0.7), { ...options, output: "phase" });
  expect(relativeError(phase.data, [0.7, 0.7, 0.7])).toBeLessThan(1e-5);
});

test("an impulse gives the wavelet, centred on its sample, with an energy of 2", async () => {
  const impulse = { data: new Float64Array(301).with(140, 1), shape: [1, 1, 301] };
  const { data } = await tfrArrayMorlet(impulse, { sfreq: 100, freqs: [8], output: "power" });
  expect(data.indexOf(Math.max(...data))).toBe(140);
  expect(data.reduce((a, b) => a + b)).toBeCloseTo(2, 12);
});

test.each([1, 3, 7, { start: -100, step: 4 }])(
  "FFT and direct convolution agree with decim %j",
  async (decim) => {
    const run = (useFft) =>
      tfrArrayMorlet(noise([2, 3, 9000]), { sfreq: "1000/3", freqs: [20, 77], decim, useFft });
    expect(relativeError((await run(true)).data, (await run(false)).data)).toBeLessThan(1e-13);
  },
);

test("cycles as a number, a list and a function mean the same", async () => {
  const run = async (nCycles) =>
    (await tfrArrayMorlet(noise([1, 1, 200]), { sfreq: 100, freqs: [10, 20], nCycles })).data;
  expect(await run([5, 5])).toEqual(await run(5));
  expect(await run((f) => f / 2)).toEqual(await run(Float64Array.of(5, 10)));
});

test("a zero-mean wavelet of few cycles ignores a constant", async () => {
  const constant = { data: new Float64Array(400).fill(1), shape: [1, 1, 400] };
  const options = { sfreq: 100, freqs: [5], nCycles: 2, output: "power", decim: { start: 200, stop: 201 } };
  expect((await tfrArrayMorlet(constant, options)).data[0]).toBeLessThan(1e-9);
  expect((await tfrArrayMorlet(constant, { ...options, zeroMean: false })).data[0]).toBeGreaterThan(0.1);
});

test("a NaN stays in its row, and with direct convolution within a wavelet's reach", async () => {
  const array = noise([1, 2, 300]);
  array.data[150] = Number.NaN;
  for (const output of ["power", "phase", "itc"]) {
    const spoilt = async (useFft) => {
      const { data } = await tfrArrayMorlet(array, { sfreq: 100, freqs: [20], output, useFft });
      return [...data.keys()].filter((i) => Number.isNaN(data[i]));
    };
    expect((await spoilt(true)).at(-1)).toBeLessThan(300);
    expect(await spoilt(false)).toEqual(Array.from({ length: 55 }, (_, i) => 123 + i));
  }
});

test.each(["float64", "float32"])(
  "a trial of zeros adds nothing to ITC and gives no NaN, in %s",
  async (dtype) => {
    const { data } = noise([128]);
    const trials = {
      data: Float64Array.from([...data, ...new Array(128).fill(0), ...data], (x) => x * 1e-12),
      shape: [3, 1, 128],
    };
    const options = { sfreq: 100, freqs: [20], output: "itc", dtype };
    const results = [
      await tfrArrayMorlet(trials, options),
      await tfrArrayMultitaper(trials, options),
      (await tfrArrayStockwell(trials, { sfreq: 100, fmin: 10, fmax: 20, returnItc: true, dtype })).itc,
    ];
    for (const { data: itc } of results)
      expect(relativeError(itc, new Array(itc.length).fill(2 / 3))).toBeLessThan(1e-6);
  },
);

test.each([tfrArrayMorlet, tfrArrayMultitaper])(
  "an impossible frequency is named, with what would work",
  async (transform) => {
    const run = (options, samples = 690) => transform(noise([1, 1, samples]), { sfreq: 100, ...options });
    const { code, message } = await failure(() => run({ freqs: [10, 1] }));
    expect(code).toBe("wavelet-too-long");
    const [, cycles, lowest, seconds] = message
      .match(/for 1 Hz with 7 cycles.* most (\S+) cycles.* from (\S+) Hz.* least (\S+) s/)
      .map(Number);
    await run({ freqs: [1], nCycles: cycles });
    await run({ freqs: [lowest] });
    await run({ freqs: [1] }, Math.round(seconds * 100));
    expect((await failure(() => run({ freqs: [1], nCycles: cycles * 1.02 }))).code).toBe("wavelet-too-long");
    expect((await failure(() => run({ freqs: [0, 10] }))).message).toMatch(
      /for 0 Hz.*above 0 and up to 50 Hz/,
    );
    expect((await failure(() => run({ freqs: [10, 60] }))).message).toMatch(/for 60 Hz.*up to 50 Hz/);
  },
);

test.each([
  [{ freqs: [] }, "freqs"],
  [{ freqs: [Number.NaN] }, "freqs"],
  [{ nCycles: [1, 2] }, "nCycles"],
  [{ nCycles: () => -1 }, "nCycles"],
  [{ decim: 0 }, "decim"],
  [{ decim: 1.5 }, "decim"],
  [{ decim: { start: 200 } }, "decim"],
  [{ output: "pow" }, "output"],
])("the options %j are refused by name", async (options, field) => {
  const error = await failure(() =>
    tfrArrayMorlet(noise([1, 1, 200]), { sfreq: 100, freqs: [20], ...options }),
  );
  expect([error.code, error.place.field]).toEqual(["bad-argument", field]);
});

test("data that are not epochs x channels x times are refused", async () => {
  const run = (array) => failure(() => tfrArrayMorlet(array, { sfreq: 100, freqs: [20] }));
  expect((await run(noise([2, 200]))).message).toMatch(/epochs, channels, times.*2 x 200/);
  expect((await run(noise([0, 1, 200]))).message).toMatch(/0 epochs/);
  expect((await run({ data: [1, 2], shape: [1, 1, 2] })).message).toMatch(/Float64Array/);
  expect((await run(undefined)).code).toBe("bad-argument");
});

test.each([
  [{ decim: [0, 100, 2] }, /^decim: .*start, stop, step/],
  [{ nCycles: 0.1 }, /^nCycles: .*10 Hz.*single sample.*at least 0\.2514 cycles/],
  [{ n_cycles: 3 }, /"n_cycles" is no option/],
  [{ sfreq: undefined }, /^sfreq: /],
])("the options %j are refused by name", async (options, message) => {
  const error = await failure(() =>
    tfrArrayMorlet(noise([1, 1, 200]), { sfreq: 100, freqs: [10], ...options }),
  );
  expect(error.message).toMatch(message);
});

test("the open ends of a slice may be null", async () => {
  const run = (decim) => tfrArrayMorlet(noise([1, 1, 200]), { sfreq: 100, freqs: [10], decim });
  expect(await run({ start: null, stop: null, step: 3 })).toEqual(await run(3));
});
