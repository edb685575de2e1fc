import type { NdArray } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { rateOf } from "../arguments.js";
import { type ArrayTfrOptions, checkOutput, epochSignals, transformArray } from "../wavelets/transform.js";
import { MULTITAPER_WAVELET, type MultitaperWaveletOptions, multitaperWavelets } from "./wavelets.js";

export interface TfrArrayMultitaperOptions extends MultitaperWaveletOptions, ArrayTfrOptions {}

const TFR_ARRAY_MULTITAPER: Declared<TfrArrayMultitaperOptions> = {
  of: "tfrArrayMultitaper",
  keys: { sfreq: true, output: true, ...MULTITAPER_WAVELET },
  mne: { returnWeights: { same: [true, false] } },
};

export interface MultitaperArray extends NdArray {
  /** With complex values and phases: (tapers, frequencies), the square root of each taper's concentration. */
  readonly weights?: NdArray<Float64Array>;
}

/**
 * The multitaper transform of an (epochs, channels, times) array, with windows of nCycles / f seconds. The
 * result has the axes of {@link tfrArrayMorlet}, and for complex values and phases a taper axis before the
 * frequencies. Power is 2 sum(|w z|^2) / sum(w^2) over tapers, and ITC is the mean of the tapers' ITCs.
 */
export async function tfrArrayMultitaper(
  array: NdArray,
  options: TfrArrayMultitaperOptions,
): Promise<MultitaperArray> {
  options = takeOptions(options, TFR_ARRAY_MULTITAPER);
  const signals = epochSignals(array);
  const sfreq = rateOf(options);
  const output = checkOutput(options.output ?? "complex");
  const wavelets = await multitaperWavelets(options, sfreq, signals.samples, output);
  const result = await transformArray(signals, wavelets, output, options);
  return output === "complex" || output === "phase" ? { ...result, weights: wavelets.weights } : result;
}
