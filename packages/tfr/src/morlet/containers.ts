import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { prepareInput, type TimeSeries } from "../input.js";
import {
  declaredFor,
  resolveOutput,
  TFR,
  type TfrOptions,
  type TfrResult,
  transformInput,
} from "../wavelets/containers.js";
import { WAVELET, type WaveletOptions } from "../wavelets/transform.js";
import { morletWavelets } from "./wavelets.js";

export interface TfrMorletOptions extends WaveletOptions, TfrOptions {}

const TFR_MORLET: Declared<TfrMorletOptions> = {
  of: "tfrMorlet",
  keys: { ...WAVELET, ...TFR },
  mne: { method: { same: ["morlet"], note: "Each method has a function of its own." } },
};

/**
 * The Morlet transform of epochs (an EpochsTFR, or an AverageTFR with `average`), of evoked data (an
 * AverageTFR) or of a recording (a RawTFR, bad spans included).
 */
export async function tfrMorlet<Data extends TimeSeries, const Options extends TfrMorletOptions>(
  data: Data,
  given: Options,
): Promise<TfrResult<Data, Options>> {
  const options = takeOptions<TfrMorletOptions>(given, declaredFor(data, TFR_MORLET));
  const input = prepareInput(data, options);
  const output = resolveOutput(input, options);
  const wavelets = morletWavelets(options, input.sfreq, input.signals.samples);
  return (await transformInput(input, wavelets, "morlet", output, options)) as TfrResult<Data, Options>;
}
