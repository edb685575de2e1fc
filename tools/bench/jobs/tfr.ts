import type { DataType, NdArray } from "@epochal/core-spec";
import { makeEpochs, simulateRecording } from "@epochal/signal";
import { psdArrayWelch, tfrArrayMorlet, tfrArrayMultitaper, tfrArrayStockwell } from "@epochal/tfr";
import { relativeError } from "../../test-support/numbers.js";
import { type BenchJob, type Comparison, noise, timeCall } from "../harness.js";

const LOG_FREQS = Array.from({ length: 50 }, (_, i) => 4 * (150 / 4) ** (i / 49));
const LINEAR_FREQS = Array.from({ length: 40 }, (_, i) => 4 + i);
const LONG = { shape: [20, 12, 6000], options: { sfreq: 1000, freqs: LOG_FREQS, nCycles: 7, decim: 10 } };
const SHORT = {
  shape: [40, 16, 1501],
  options: { sfreq: 500, freqs: LINEAR_FREQS, nCycles: (f: number) => f / 2 },
};
const SETUP = "from mne.time_frequency import *\nfreqs = np.array(args)";
const FLOAT32_TOLERANCE = 1e-3;

interface Settings {
  readonly threads: number;
  readonly dtype: DataType;
}

/** A job in both precisions. The targets are for float64, which is all that MNE computes in. */
function againstMne<Result>(
  name: string,
  shape: readonly number[],
  ours: (data: NdArray, settings: Settings) => Promise<Result>,
  { atLeast, goal, ...rest }: Omit<Comparison<Result>, "ours">,
): BenchJob {
  return {
    name,
    async run(bench) {
      const data = noise(shape);
      const shared = {
        ...rest,
        arrays: { data },
        setup: SETUP,
      };
      await bench.compare({
        ...shared,
        atLeast,
        goal,
        ours: () => ours(data, { threads: 1, dtype: "float64" }),
      });
      await bench.compare({
        ...shared,
        label: "float32",
        tolerance: FLOAT32_TOLERANCE,
        ours: () => ours(data, { threads: 1, dtype: "float32" }),
      });
    },
  };
}

export const jobs: BenchJob[] = [
  againstMne(
    "Morlet power",
    LONG.shape,
    (data, settings) => tfrArrayMorlet(data, { ...LONG.options, ...settings, output: "power" }),
    {
      args: LOG_FREQS,
      peer: "tfr_array_morlet(data, 1000, freqs, n_cycles=7, decim=10, output='power')",
      atLeast: 10,
      goal: 20,
    },
  ),
  againstMne(
    "Morlet avg_power_itc",
    SHORT.shape,
    (data, settings) => tfrArrayMorlet(data, { ...SHORT.options, ...settings, output: "avg_power_itc" }),
    {
      args: LINEAR_FREQS,
      peer: "tfr_array_morlet(data, 500, freqs, n_cycles=freqs / 2, output='avg_power_itc')",
      // Power is scaled to the size of the ITC, so that an error in it shows.
      values: ({ data }) => Float64Array.from(data, (value, i) => (i % 2 === 0 ? value * 1e10 : value)),
      peerValues: "result.real * 1e10 + 1j * result.imag",
      atLeast: 4,
      goal: 6,
    },
  ),
  {
    name: "Morlet with a tolerance",
    async run(bench) {
      const [short, long] = [noise(SHORT.shape), noise(LONG.shape)];
      const settings = { tolerance: 1e-6, threads: 1 };
      const shared = { setup: SETUP, tolerance: 1e-5 };
      await bench.compare({
        ...shared,
        label: "average power",
        ours: () => tfrArrayMorlet(short, { ...SHORT.options, ...settings, output: "avg_power" }),
        arrays: { data: short },
        args: LINEAR_FREQS,
        peer: "tfr_array_morlet(data, 500, freqs, n_cycles=freqs / 2, output='avg_power')",
        atLeast: 25,
        goal: 50,
      });
      await bench.compare({
        ...shared,
        label: "power",
        ours: () => tfrArrayMorlet(long, { ...LONG.options, ...settings, output: "power" }),
        arrays: { data: long },
        args: LOG_FREQS,
        peer: "tfr_array_morlet(data, 1000, freqs, n_cycles=7, decim=10, output='power')",
        atLeast: 18,
        goal: 30,
      });
    },
  },
  againstMne(
    "Multitaper power",
    SHORT.shape,
    (data, settings) =>
      tfrArrayMultitaper(data, { ...SHORT.options, ...settings, decim: 4, output: "power" }),
    {
      args: LINEAR_FREQS,
      peer: "tfr_array_multitaper(data, 500, freqs, n_cycles=freqs / 2, decim=4, output='power')",
      atLeast: 6,
      goal: 12,
    },
  ),
  againstMne(
    "Stockwell power and ITC",
    SHORT.shape,
    (data, settings) =>
      tfrArrayStockwell(data, { sfreq: 500, fmin: 4, fmax: 40, decim: 4, returnItc: true, ...settings }),
    {
      peer: "tfr_array_stockwell(data, 500, fmin=4, fmax=40, decim=4, return_itc=True)",
      values: ({ data, itc }) => [...Float64Array.from(data, (value) => value * 1e12), ...(itc?.data ?? [])],
      peerValues: "np.stack([result[0] * 1e12, result[1]])",
      atLeast: 5,
      goal: 12,
    },
  ),
  againstMne(
    "Welch",
    [64, 600_000],
    (data, settings) => psdArrayWelch(data, { sfreq: 1000, nFft: 2048, nOverlap: 1024, ...settings }),
    {
      peer: "psd_array_welch(data, 1000, n_fft=2048, n_overlap=1024)[0]",
      atLeast: 3,
      goal: 8,
    },
  ),
  {
    name: "Error of float32",
    async run(bench) {
      const epochs = await makeEpochs(simulateRecording(), { events: "stimulus", tmin: -1, tmax: 2 });
      const data = await epochs.getData({ picks: "eeg" });
      const wavelets = { ...SHORT.options, sfreq: epochs.sfreq, decim: 4 };
      const calls: Record<string, (dtype: DataType) => Promise<NdArray>> = {
        "Morlet complex": (dtype) => tfrArrayMorlet(data, { ...wavelets, dtype }),
        "Morlet power": (dtype) => tfrArrayMorlet(data, { ...wavelets, output: "power", dtype }),
        "Morlet ITC": (dtype) => tfrArrayMorlet(data, { ...wavelets, output: "itc", dtype }),
        Welch: (dtype) => psdArrayWelch(data, { sfreq: epochs.sfreq, dtype }),
      };
      for (const [label, call] of Object.entries(calls)) {
        const error = relativeError((await call("float32")).data, (await call("float64")).data);
        bench.report(label, error, { atMost: label.endsWith("ITC") ? FLOAT32_TOLERANCE : 2e-6 });
      }
    },
  },
  {
    name: "Two threads against one",
    async run(bench) {
      const data = noise([240, 64, 1501]);
      const options = { ...SHORT.options, output: "avg_power_itc" } as const;
      const results: Uint8Array[] = [];
      const best = [Infinity, Infinity];
      for (let round = 0; round < 3; round++) {
        for (const threads of [1, 2]) {
          const { wall, result } = await timeCall(() => tfrArrayMorlet(data, { ...options, threads }));
          best[threads - 1] = Math.min(best[threads - 1], wall);
          results[threads - 1] = new Uint8Array(result.data.buffer);
        }
      }
      if (Buffer.compare(results[0], results[1]) !== 0) throw new Error("The results are not identical.");
      const note = `${best[1].toFixed(2)} s against ${best[0].toFixed(2)} s, identical results`;
      bench.report("", best[0] / best[1], { unit: "x one thread", atLeast: 1.7, goal: 1.95, note });
    },
  },
];
