import { prepareInput, type TimeSeries } from "../input.js";
import { resolveOutput, type TfrOptions, type TfrResult, transformInput } from "../wavelets/containers.js";
import { type MultitaperWaveletOptions, multitaperWavelets } from "./wavelets.js";

export interface TfrMultitaperOptions extends MultitaperWaveletOptions, TfrOptions {}

/** As {@link tfrMorlet}, with DPSS tapers. Complex values and phases have a taper axis, and `weights`. */
export async function tfrMultitaper<Data extends TimeSeries, const Options extends TfrMultitaperOptions>(
  data: Data,
  options: Options,
): Promise<TfrResult<Data, Options>> {
  const input = prepareInput(data, options);
  const output = resolveOutput(input, options);
  const wavelets = multitaperWavelets(options, input.sfreq, input.signals.samples, output);
  return (await transformInput(input, wavelets, "multitaper", output, options)) as TfrResult<Data, Options>;
}
