import type { FrequencyWindow, NdArray, RationalLike } from "@epochal/core-spec";
import { checkpoint, type Declared, type Keys, runSteps, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, badArgument, checkChoice, counted, quote } from "@epochal/core-spec/plugin";
import {
  type KernelOptions,
  type PeriodogramSink,
  periodograms,
  type Signals,
  signalsOf,
} from "@epochal/signal/kernel";
import { checkNotEmpty, checkWhole, figure, KERNEL, rateOf } from "../arguments.js";
import { dpssSteps, powerWeights, type Tapers } from "../multitaper/dpss.js";
import { adaptiveSpectrum } from "./adaptive.js";
import { MNE_SPECTRUM, type SpectrumArray, selectBins } from "./bins.js";

const DEFAULT_HALF_BANDWIDTH = 4;
const LOW_BIAS_CONCENTRATION = 0.9;

export interface MultitaperPsdSettings extends FrequencyWindow, KernelOptions {
  /** The full width of the smoothing, in Hz. The default is 8 over the signal's length in seconds. */
  readonly bandwidth?: number;
  /** Weights the tapers for each frequency, against leakage from strong ones. The default is false. */
  readonly adaptive?: boolean;
  /** The most rounds of adaptive weighting. The default is 150. */
  readonly maxIter?: number;
  /** Uses only tapers with over 90% of their energy in the band. The default is true. */
  readonly lowBias?: boolean;
  /** "full" gives a density per Hz. "length", the default as in MNE, is that times the sampling rate. */
  readonly normalization?: "length" | "full";
  /** Subtracts the signal's mean. The default is true. */
  readonly removeDc?: boolean;
}

export const MULTITAPER_PSD: Keys<MultitaperPsdSettings> = {
  fmin: "nullable",
  fmax: "nullable",
  bandwidth: true,
  adaptive: true,
  maxIter: true,
  lowBias: true,
  normalization: true,
  removeDc: true,
  ...KERNEL,
};

export interface PsdArrayMultitaperOptions extends MultitaperPsdSettings {
  /** The sampling rate in Hz. */
  readonly sfreq: RationalLike;
}

const PSD_ARRAY_MULTITAPER: Declared<PsdArrayMultitaperOptions> = {
  of: "psdArrayMultitaper",
  keys: { sfreq: true, ...MULTITAPER_PSD },
  mne: MNE_SPECTRUM,
};

async function chooseTapers(
  { bandwidth, lowBias = true, signal, onNotice }: MultitaperPsdSettings,
  samples: number,
  sfreq: number,
): Promise<Tapers> {
  const half = bandwidth === undefined ? DEFAULT_HALF_BANDWIDTH : (bandwidth * samples) / (2 * sfreq);
  if (!(half >= 0.5 && half < samples / 2)) {
    throw badArgument(
      `A bandwidth of ${quote(bandwidth ?? (2 * half * sfreq) / samples)} Hz does not suit ${counted(samples, "sample")}. ` +
        `Use at least ${figure(sfreq / samples, Math.ceil)} Hz and less than ${figure(sfreq)} Hz.`,
      "bandwidth",
    );
  }
  const { tapers, concentrations } = await runSteps(
    dpssSteps(samples, half, Math.floor(2 * half), true),
    signal,
  );
  const good = lowBias
    ? concentrations.filter((share) => share > LOW_BIAS_CONCENTRATION).length
    : tapers.length;
  if (good === 0)
    onNotice?.({
      code: "leaky-taper",
      message: "No taper keeps 90% of its energy in so narrow a band, so the best one is used.",
    });
  return { tapers: tapers.slice(0, good || 1), concentrations: concentrations.slice(0, good || 1) };
}

/** The multitaper spectrum of every row. `leading` is the shape of the rows in the result. */
export async function multitaperPsd(
  signals: Signals,
  leading: readonly number[],
  sfreq: number,
  options: MultitaperPsdSettings,
): Promise<SpectrumArray> {
  const { normalization = "length", removeDc = true, maxIter = 150, dtype, signal, onNotice } = options;
  const { samples } = signals;
  checkNotEmpty(signals);
  checkWhole(maxIter, 1, "maxIter");
  const scale =
    checkChoice(normalization, ["length", "full"], "normalization") === "full" ? 1 / Math.sqrt(sfreq) : 1;
  const spacing = 1 / (samples * (1 / sfreq));
  const { range, freqs, shares } = selectBins(options, samples, spacing);
  const { tapers, concentrations } = await chooseTapers(options, samples, sfreq);
  const adaptive = options.adaptive && tapers.length >= 3;
  if (options.adaptive && !adaptive) {
    onNotice?.({
      code: "too-few-tapers",
      message: `Adaptive weights need 3 tapers and this bandwidth gives ${tapers.length}, so fixed ones are used.`,
      facts: { count: tapers.length },
    });
  }

  const result = allocateArray({ shape: [...leading, freqs.length], dtype });
  const lineOf = (row: number) => result.data.subarray(row * freqs.length, (row + 1) * freqs.length);
  const weights = adaptive ? tapers.map(() => Math.SQRT2) : powerWeights(concentrations);
  const all = selectBins({}, samples, spacing);
  let unsettled = 0;
  const fixedSink: PeriodogramSink = (row, _, power) => {
    const line = lineOf(row);
    for (let bin = 0; bin < line.length; bin++) line[bin] = power[bin] * shares[bin];
  };
  const waiting: { row: number; power: Float64Array }[] = [];
  const adaptiveSink: PeriodogramSink = (row, _, spectra) => {
    const power = new Float64Array(spectra.length / 2);
    for (let i = 0; i < power.length; i++)
      power[i] = (spectra[2 * i] ** 2 + spectra[2 * i + 1] ** 2) * all.shares[i % all.shares.length];
    waiting.push({ row, power });
  };
  const afterSink = async (): Promise<void> => {
    for (const { row, power } of waiting.splice(0)) {
      const steps = adaptiveSpectrum(power, concentrations, range, maxIter, lineOf(row));
      if (!(await runSteps(steps, signal)).converged) unsettled++;
    }
  };
  // Nothing else holds the tapers, so they are weighted in place.
  for (const [k, taper] of tapers.entries()) {
    for (let i = 0; i < samples; i++) taper[i] = taper[i] * weights[k] * scale;
    await checkpoint(signal);
  }
  const definition = {
    windows: tapers,
    fftLength: samples,
    spans: [{ start: 0, stop: samples }],
    hop: samples,
    removeMean: removeDc,
    bins: adaptive ? all.range : range,
    output: adaptive ? "complex" : "power",
    afterSink,
  } as const;
  await periodograms(signals, definition, adaptive ? adaptiveSink : fixedSink, options);
  if (unsettled > 0) {
    onNotice?.({
      code: "not-converged",
      message: `The adaptive weights of ${counted(unsettled, "signal")} had not settled after ${counted(maxIter, "round")}.`,
      facts: { count: unsettled, rounds: maxIter },
    });
  }
  return { ...result, freqs };
}

/** The one-sided multitaper spectrum along an array's last axis, in the data's unit squared. */
export async function psdArrayMultitaper(
  array: NdArray,
  options: PsdArrayMultitaperOptions,
): Promise<SpectrumArray> {
  options = takeOptions(options, PSD_ARRAY_MULTITAPER);
  return multitaperPsd(signalsOf(array), array.shape.slice(0, -1), rateOf(options), options);
}
