import type { NdArray } from "@epochal/core-spec";
import { rateOf } from "../arguments.js";
import {
  type ArrayTfrOptions,
  checkOutput,
  epochSignals,
  transformArray,
  type WaveletOptions,
} from "../wavelets/transform.js";
import { morletWavelets } from "./wavelets.js";

export interface TfrArrayMorletOptions extends WaveletOptions, ArrayTfrOptions {}

/**
 * The Morlet transform of an (epochs, channels, times) array. The result is (epochs, channels, frequencies,
 * times), without the first axis when the output is over epochs. Power is in the data's unit squared.
 */
export async function tfrArrayMorlet(array: NdArray, options: TfrArrayMorletOptions): Promise<NdArray> {
  const signals = epochSignals(array);
  const sfreq = rateOf(options);
  const output = checkOutput(options.output ?? "complex");
  const wavelets = morletWavelets(options, sfreq, signals.samples);
  return transformArray(signals, wavelets, output, options);
}
