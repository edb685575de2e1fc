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
import { MULTITAPER_WAVELET, type MultitaperWaveletOptions, multitaperWavelets } from "./wavelets.js";

export interface TfrMultitaperOptions extends MultitaperWaveletOptions, TfrOptions {}

const TFR_MULTITAPER: Declared<TfrMultitaperOptions> = {
  of: "tfrMultitaper",
  keys: { ...MULTITAPER_WAVELET, ...TFR },
  mne: { method: { same: ["multitaper"], note: "Each method has a function of its own." } },
};

/** As {@link tfrMorlet}, with DPSS tapers. Complex values and phases have a taper axis, and `weights`. */
export async function tfrMultitaper<Data extends TimeSeries, const Options extends TfrMultitaperOptions>(
  data: Data,
  given: Options,
): Promise<TfrResult<Data, Options>> {
  const options = takeOptions<TfrMultitaperOptions>(given, declaredFor(data, TFR_MULTITAPER));
  const input = prepareInput(data, options);
  const output = resolveOutput(input, options);
  const wavelets = await multitaperWavelets(options, input.sfreq, input.signals.samples, output);
  return (await transformInput(input, wavelets, "multitaper", output, options)) as TfrResult<Data, Options>;
}
