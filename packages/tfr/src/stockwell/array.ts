import type { NdArray, RationalLike } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { rateOf } from "../arguments.js";
import { splitParts } from "../wavelets/parts.js";
import { averageTrials, epochSignals } from "../wavelets/transform.js";
import { STOCKWELL_WAVELET, type StockwellWaveletOptions, stockwellWavelets } from "./wavelets.js";

export interface TfrArrayStockwellOptions extends StockwellWaveletOptions {
  /** The sampling rate in Hz. */
  readonly sfreq: RationalLike;
  /** Also computes the inter-trial coherence. The default is false. */
  readonly returnItc?: boolean;
}

const TFR_ARRAY_STOCKWELL: Declared<TfrArrayStockwellOptions> = {
  of: "tfrArrayStockwell",
  keys: { sfreq: true, returnItc: true, ...STOCKWELL_WAVELET },
};

/** The mean power over epochs, as (channels, frequencies, times). */
export interface StockwellArray extends NdArray {
  /** In Hz. */
  readonly freqs: readonly number[];
  /** From 0 to 1, with the same shape, when it was asked for. */
  readonly itc?: NdArray;
}

/** The Stockwell transform of an (epochs, channels, times) array. A sine of amplitude 1 has a power of 1/4. */
export async function tfrArrayStockwell(
  array: NdArray,
  options: TfrArrayStockwellOptions,
): Promise<StockwellArray> {
  options = takeOptions(options, TFR_ARRAY_STOCKWELL);
  const signals = epochSignals(array);
  const wavelets = stockwellWavelets(options, rateOf(options), signals.samples);
  const { freqs } = wavelets;
  if (!options.returnItc) return { ...(await averageTrials(signals, wavelets, "avg_power", options)), freqs };
  const [power, itc] = splitParts(await averageTrials(signals, wavelets, "avg_power_itc", options));
  return { ...power, freqs, itc };
}
