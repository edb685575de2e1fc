import type { NdArray } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { rateOf } from "../arguments.js";
import {
  type ArrayTfrOptions,
  checkOutput,
  epochSignals,
  transformArray,
  WAVELET,
  type WaveletOptions,
} from "../wavelets/transform.js";
import { morletWavelets } from "./wavelets.js";

export interface TfrArrayMorletOptions extends WaveletOptions, ArrayTfrOptions {}

const TFR_ARRAY_MORLET: Declared<TfrArrayMorletOptions> = {
  of: "tfrArrayMorlet",
  keys: { sfreq: true, output: true, ...WAVELET },
};

/**
 * The Morlet transform of an (epochs, channels, times) array. The result is (epochs, channels, frequencies,
 * times), without the first axis when the output is over epochs. Power is in the data's unit squared.
 */
export async function tfrArrayMorlet(array: NdArray, options: TfrArrayMorletOptions): Promise<NdArray> {
  options = takeOptions(options, TFR_ARRAY_MORLET);
  const signals = epochSignals(array);
  const sfreq = rateOf(options);
  const output = checkOutput(options.output ?? "complex");
  const wavelets = morletWavelets(options, sfreq, signals.samples);
  return transformArray(signals, wavelets, output, options);
}
