// What Morlet and multitaper analysis share: their options, and the way from wavelets to each output.

import {
  type DataSource,
  EpochalError,
  LIMITS,
  type NdArray,
  type RationalLike,
  type Remedy,
  type TaskOptions,
} from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  byteCount,
  checkChoice,
  defineSource,
  describeBytes,
  selectionLength,
} from "@epochal/core-spec/plugin";
import {
  averageBank,
  type BankDefinition,
  bankSource,
  type KernelOptions,
  type Signals,
  signalsOf,
} from "@epochal/signal/kernel";
import { checkNotEmpty, KERNEL } from "../arguments.js";
import type { Decimation } from "./decimation.js";
import type { Cycles } from "./frequencies.js";
import type { ToleranceOptions } from "./tolerance.js";

const AVERAGES = { avg_power: "power", itc: "coherence", avg_power_itc: "both" } as const;
const OUTPUTS = ["complex", "power", "phase", "avg_power", "itc", "avg_power_itc"] as const;

/**
 * "complex", "power" and "phase" (in radians) are for each epoch. "avg_power" and "itc", the inter-trial
 * coherence from 0 to 1, are over epochs. "avg_power_itc" is complex: the power is its real part, the ITC
 * its imaginary part.
 * @useDeclaredType
 */
export type TransformOutput = (typeof OUTPUTS)[number];
export type TrialOutput = Exclude<TransformOutput, keyof typeof AVERAGES>;

/** The options of every analysis by wavelets. */
export interface WaveletOptions extends KernelOptions, ToleranceOptions {
  /** In Hz, above 0 and up to half the sampling rate. */
  readonly freqs: ArrayLike<number>;
  /** The default is 7. */
  readonly nCycles?: Cycles;
  /** Removes each wavelet's response to a constant. The default is true. */
  readonly zeroMean?: boolean;
  /** False convolves directly, which is slower but keeps a NaN within a wavelet's reach. The default is true. */
  readonly useFft?: boolean;
  /** Applied after the convolution, without smoothing. The default is 1. */
  readonly decim?: Decimation;
}

export const WAVELET: Keys<WaveletOptions> = {
  freqs: true,
  nCycles: true,
  zeroMean: true,
  useFft: true,
  decim: true,
  tolerance: true,
  ...KERNEL,
};

/** What a bare array must be told. */
export interface ArrayTfrOptions {
  /** The sampling rate in Hz. */
  readonly sfreq: RationalLike;
  /** The default is "complex". */
  readonly output?: TransformOutput;
}

/** A method's filters for one signal length. */
export interface Wavelets {
  readonly freqs: readonly number[];
  readonly bank: BankDefinition;
  /** For each frequency, the samples that a value depends on before and after its own. */
  readonly reaches: readonly (readonly [before: number, after: number])[];
  /** For a method whose complex values and phases have a taper axis, its (tapers, frequencies) weights. */
  readonly weights?: NdArray<Float64Array>;
}

export function checkOutput(output: TransformOutput): TransformOutput {
  return checkChoice(output, OUTPUTS, "output");
}

export function isPerTrial(output: TransformOutput): output is TrialOutput {
  return !(output in AVERAGES);
}

export function epochSignals(array: NdArray): Signals {
  const signals = signalsOf(array);
  if (array.shape.length !== 3) {
    throw badArgument(
      `The data must have the axes (epochs, channels, times), not the shape ${array.shape.join(" x ")}.`,
    );
  }
  checkNotEmpty(signals);
  return signals;
}

/** Single trials as a source of (epochs, channels, tapers, frequencies, times), without the axes that do not apply. */
export function trialSource(
  signals: Signals,
  wavelets: Wavelets,
  output: TrialOutput,
  options: KernelOptions,
  { epochAxis = true } = {},
): DataSource {
  const source = bankSource(signals, wavelets.bank, { ...options, output });
  const kept = [epochAxis, true, wavelets.weights !== undefined && output !== "power", true, true];
  return defineSource({
    ...source,
    shape: source.shape.filter((_, axis) => kept[axis]),
    async read(selection, task) {
      const parts = [...selection];
      const full = kept.map((has) => (has && parts.shift()) || { start: 0, stop: 1 });
      return { ...(await source.read(full, task)), shape: selection.map(selectionLength) };
    },
  });
}

/** Computes all of a source, or refuses before the work starts. `streaming` says how to avoid holding it. */
export function computeWhole(source: DataSource, task: TaskOptions, streaming: Remedy): Promise<NdArray> {
  const bytes = byteCount(source);
  if (bytes <= LIMITS.arrayBytes) return source.read(undefined, task);
  throw new EpochalError(
    "too-large",
    `The result, ${source.shape.join(" x ")} values, would take ${describeBytes(bytes)}, and an array holds at most ` +
      `${describeBytes(LIMITS.arrayBytes)}.`,
    {
      facts: { bytes, limit: LIMITS.arrayBytes },
      remedies: [
        streaming,
        { goal: "average over epochs", option: "output", value: "avg_power" },
        { goal: "keep fewer times", option: "decim" },
      ],
    },
  );
}

export function averageTrials(
  signals: Signals,
  { bank }: Wavelets,
  output: Exclude<TransformOutput, TrialOutput>,
  options: KernelOptions,
): Promise<NdArray> {
  return averageBank(signals, bank, { ...options, output: AVERAGES[output] });
}

export function transformArray(
  signals: Signals,
  wavelets: Wavelets,
  output: TransformOutput,
  options: KernelOptions,
): Promise<NdArray> {
  if (!isPerTrial(output)) return averageTrials(signals, wavelets, output, options);
  const streaming = {
    goal: "stream it into a file",
    call: "writeTfr",
    step: "pass Epochs to tfrMorlet or tfrMultitaper with preload: false, and give the result to writeTfr",
  };
  return computeWhole(trialSource(signals, wavelets, output, options), options, streaming);
}
