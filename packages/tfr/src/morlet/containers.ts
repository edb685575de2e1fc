import { prepareInput, type TimeSeries } from "../input.js";
import { resolveOutput, type TfrOptions, type TfrResult, transformInput } from "../wavelets/containers.js";
import type { WaveletOptions } from "../wavelets/transform.js";
import { morletWavelets } from "./wavelets.js";

export interface TfrMorletOptions extends WaveletOptions, TfrOptions {}

/**
 * The Morlet transform of epochs (an EpochsTFR, or an AverageTFR with `average`), of evoked data (an
 * AverageTFR) or of a recording (a RawTFR, bad spans included).
 */
export async function tfrMorlet<Data extends TimeSeries, const Options extends TfrMorletOptions>(
  data: Data,
  options: Options,
): Promise<TfrResult<Data, Options>> {
  const input = prepareInput(data, options);
  const output = resolveOutput(input, options);
  const wavelets = morletWavelets(options, input.sfreq, input.signals.samples);
  return (await transformInput(input, wavelets, "morlet", output, options)) as TfrResult<Data, Options>;
}
