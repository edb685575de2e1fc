import { tfrArrayMorlet, tfrArrayMultitaper, tfrArrayStockwell, tfrMorlet } from "@epochal/tfr";
import { describe, expect, test } from "vitest";
import { makeRecording, makeTrials, mean, noise } from "../signals.js";

const [EPOCHS, SAMPLES, SFREQ] = [9, 751, 250];
const SHAPE = [EPOCHS, 1, SAMPLES];
const WAVELETS = { sfreq: SFREQ, freqs: [4, 11, 40, 120], nCycles: [2, 7, 20, 5] };

/** Volts, from a function of white noise, the sample and the epoch. */
function signal(valueAt) {
  const data = noise(SHAPE).data.map((x, i) => 1e-6 * valueAt(x, i % SAMPLES, Math.floor(i / SAMPLES)));
  return { data, shape: SHAPE };
}

/** The sum of first-order processes with these memories, each of variance 1. An octave apart, they give 1/f. */
function coloured(memories) {
  const states = memories.map(() => 0);
  const steps = noise([memories.length, EPOCHS * SAMPLES], 2).data;
  let next = 0;
  return signal(() =>
    memories.reduce((sum, memory, i) => {
      states[i] += Math.sqrt(2 / memory) * steps[next++] - states[i] / memory;
      return sum + states[i];
    }, 0),
  );
}

const tone = (hertz, t, phase = 0) => Math.cos((2 * Math.PI * hertz * t) / SFREQ + phase);
const WHITE = signal((x) => x);
const SIGNALS = {
  "white noise": WHITE,
  "1/f noise": coloured([1, 2, 4, 8, 16, 32, 64, 128, 256]),
  "1/f^2 noise": coloured([1000]),
  "line noise": signal((x, t, epoch) => x + tone(50, t, epoch)),
  "strong line noise": signal((x, t, epoch) => x + 1000 * tone(50, t, epoch)),
  "a beat, whose power falls to 0": signal((_, t) => tone(10, t) + tone(12, t)),
  "an offset": signal((x) => x + 30),
  "a large offset and drift": signal((x, t) => x + 1e5 + 20 * t),
  "an impulse": signal((_, t) => (t === 301 ? 1 : 0)),
  "an impulse in noise": signal((x, t) => x + (t === 301 ? 200 : 0)),
  "impulses on the edges": signal((x, t) => x + (t % (SAMPLES - 1) === 0 ? 200 : 0)),
  "one loud epoch": signal((x, _, epoch) => x * (epoch === 3 ? 1e4 : 1)),
  "values too small for float32": signal((x) => x * 1e-17),
  "values too large for float32": signal((x) => x * 1e24),
};

function meanSquare(start, count, valueAt) {
  let sum = 0;
  for (let i = start; i < start + count; i++) sum += valueAt(i) ** 2;
  return sum / count;
}

/** For the worst row, the root mean square error of the amplitude, over the amplitude in its quietest fifth. */
function worstError(got, exact) {
  const times = exact.shape.at(-1);
  const width = exact.complex ? 2 : 1;
  let worst = 0;
  for (let at = 0; at < exact.data.length; at += width * times) {
    const amplitude = ({ data }, i) => (exact.complex ? data[at + i] : Math.sqrt(data[at + i]));
    const error = meanSquare(0, width * times, (i) => amplitude(got, i) - amplitude(exact, i));
    const fifths = [0, 1, 2, 3, 4].map((part) =>
      meanSquare(width * Math.floor((part * times) / 5), width * Math.floor(times / 5), (i) =>
        amplitude(exact, i),
      ),
    );
    worst = Math.max(worst, error === 0 ? 0 : Math.sqrt(error / Math.min(...fifths)));
  }
  return worst;
}

const both = (method, data, options, tolerance) =>
  Promise.all([method(data, { ...options, tolerance }), method(data, options)]);

describe.each(Object.entries(SIGNALS))("on %s", (_, data) => {
  // A negative power has no square root, and so fails too.
  test.each([
    ["Morlet", tfrArrayMorlet, WAVELETS, [1e-6, 1e-3]],
    ["decimated Morlet with its mean", tfrArrayMorlet, { ...WAVELETS, zeroMean: false, decim: 3 }, [1e-6]],
    ["multitaper", tfrArrayMultitaper, { ...WAVELETS, decim: { start: 7, step: 4 } }, [1e-6, 1e-2]],
  ])("the error of %s is within its bound", async (_, method, options, tolerances) => {
    for (const tolerance of tolerances) {
      for (const output of ["complex", "power", "avg_power"]) {
        const error = worstError(...(await both(method, data, { ...options, output }, tolerance)));
        expect(error, `${output} at ${tolerance}`).toBeLessThanOrEqual(10 * tolerance);
      }
    }
  });

  test("the error of Stockwell is within its bound", async () => {
    for (const options of [{}, { nFft: 757, decim: 2, window: "classical" }]) {
      const band = { sfreq: SFREQ, fmin: 9, fmax: 11, ...options };
      expect(worstError(...(await both(tfrArrayStockwell, data, band, 1e-6)))).toBeLessThanOrEqual(1e-5);
    }
  });

  test("ITC moves as little, and stays from 0 to 1", async () => {
    const [got, exact] = await both(tfrArrayMorlet, data, { ...WAVELETS, output: "itc" }, 1e-6);
    expect(mean(got.data.map((value, i) => Math.abs(value - exact.data[i])))).toBeLessThan(1e-5);
    expect(got.data.every((value) => value >= 0 && value <= 1)).toBe(true);
  });
});

test.each(["complex", "power", "avg_power", "itc"])(
  "%s of usual data takes the short way",
  async (output) => {
    for (const data of [WHITE, SIGNALS["1/f noise"], SIGNALS["line noise"]]) {
      const options = { sfreq: SFREQ, freqs: [4, 11, 25, 40], nCycles: (f) => f / 2, output };
      const [got, exact] = await both(tfrArrayMorlet, data, options, 1e-6);
      expect(mean(got.data.map((value, i) => Number(value === exact.data[i])))).toBeLessThan(0.1);
    }
  },
);

test("what could miss the bound is exact, and the rest of the job is not", async () => {
  const options = { ...WAVELETS, freqs: [11, 50], nCycles: 20, output: "avg_power" };
  const [got, exact] = await both(tfrArrayMorlet, SIGNALS["strong line noise"], options, 1e-6);
  expect(got.data.subarray(0, SAMPLES)).toEqual(exact.data.subarray(0, SAMPLES));
  expect(got.data.subarray(SAMPLES)).not.toEqual(exact.data.subarray(SAMPLES));
});

test("a quiet epoch with line noise counts in the ITC as it would without a tolerance", async () => {
  const data = signal((x, t, epoch) => (epoch === 3 ? 1e-6 * x + tone(50, t) : x));
  const options = { ...WAVELETS, freqs: [11], nCycles: 7, output: "itc" };
  const [got, exact] = await both(tfrArrayMorlet, data, options, 1e-6);
  expect(got.data).toEqual(exact.data);
});

test.each([Number.NaN, Number.POSITIVE_INFINITY, 0])(
  "an epoch with %d is as without a tolerance",
  async (bad) => {
    const data = signal((x, t, epoch) => (epoch === 2 && (t === 300 || bad === 0) ? bad : x));
    const [got, exact] = await both(tfrArrayMorlet, data, { ...WAVELETS, output: "power" }, 1e-6);
    const epoch = ({ data }, index) => data.subarray(index * 4 * SAMPLES, (index + 1) * 4 * SAMPLES);
    expect(epoch(got, 2)).toEqual(epoch(exact, 2));
    expect(got.data.every((value, i) => Number.isNaN(value) === Number.isNaN(exact.data[i]))).toBe(true);
    const averages = await both(tfrArrayMorlet, data, { ...WAVELETS, output: "avg_power" }, 1e-6);
    if (bad === 0) expect(worstError(...averages)).toBeLessThan(1e-5);
    else expect(averages[0].data).toEqual(averages[1].data);
  },
);

test.each([
  [0, {}],
  [1e-9, {}],
  [1e-6, { output: "phase" }],
  [1e-6, { useFft: false, decim: 50 }],
])("a tolerance of %d with %o changes no bit", async (tolerance, options) => {
  const [got, exact] = await both(tfrArrayMorlet, WHITE, { ...WAVELETS, ...options }, tolerance);
  expect(Buffer.from(got.data.buffer).equals(Buffer.from(exact.data.buffer))).toBe(true);
});

test.each(["power", "avg_power", "avg_power_itc"])(
  "%s is the same for any threads, and is counted once",
  async (output) => {
    // More epochs than one batch holds, and every third channel has an offset that only the exact way takes.
    const data = noise([140, 6, 300]);
    data.data = data.data.map((x, i) => (Math.floor(i / 300) % 3 === 0 ? x + 1e4 : x));
    const options = { sfreq: 100, freqs: [8, 20, 30], output, tolerance: 1e-6 };
    let last = { done: 0, total: 1 };
    const onProgress = (progress) => {
      last = progress;
    };
    const one = await tfrArrayMorlet(data, { ...options, threads: 1, onProgress });
    const three = await tfrArrayMorlet(data, { ...options, threads: 3 });
    expect(Buffer.from(three.data.buffer).equals(Buffer.from(one.data.buffer))).toBe(true);
    expect(last.done).toBe(last.total);
    if (output !== "avg_power_itc")
      expect(worstError(one, await tfrArrayMorlet(data, { ...options, tolerance: 0 }))).toBeLessThan(1e-5);
  },
);

test("containers take it, and a value does not depend on what is read with it", async () => {
  const options = { freqs: [10, 20, 30], nCycles: 4, tolerance: 1e-5 };
  const [whole, lazy, exact] = await Promise.all(
    [{}, { preload: false }, { tolerance: 0 }].map((more) =>
      tfrMorlet(makeRecording(), { ...options, ...more }),
    ),
  );
  const part = { picks: "Oz", fmin: 20, tmin: 11, tmax: 13 };
  expect(await lazy.getData(part)).toEqual(await whole.getData(part));
  const error = worstError(await whole.getData(), await exact.getData());
  expect(error).toBeGreaterThan(0);
  expect(error).toBeLessThan(1e-4);
});

test.each([-1e-6, 0.1, Number.NaN, "1e-6"])("a tolerance of %s is refused", async (tolerance) => {
  await expect(tfrMorlet(makeTrials(), { freqs: [20], tolerance })).rejects.toMatchObject({
    code: "bad-argument",
    place: { field: "tolerance" },
  });
});
