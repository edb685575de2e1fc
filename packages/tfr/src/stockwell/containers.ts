import { type Epochs, expectValue } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import { INPUT, type InputOptions, prepareInput } from "../input.js";
import {
  type KeepingOptions,
  resolveOutput,
  type TfrResult,
  transformInput,
} from "../wavelets/containers.js";
import { STOCKWELL_WAVELET, type StockwellWaveletOptions, stockwellWavelets } from "./wavelets.js";

const OUTPUTS = ["avg_power", "itc", "avg_power_itc"] as const;

export interface TfrStockwellOptions extends StockwellWaveletOptions, InputOptions, KeepingOptions {
  /** The default is "avg_power". "avg_power_itc" returns `{ power, itc }`. */
  readonly output?: (typeof OUTPUTS)[number];
  /** Also returns `{ power, itc }`. The default is false. */
  readonly returnItc?: boolean;
}

const TFR_STOCKWELL: Declared<TfrStockwellOptions> = {
  of: "tfrStockwell",
  keys: { output: true, returnItc: true, keeps: true, ...STOCKWELL_WAVELET, ...INPUT },
  mne: {
    method: { same: ["stockwell"], note: "Each method has a function of its own." },
    freqs: { same: ["auto"], note: "Give the ends of the band as fmin and fmax." },
  },
};

type StockwellResult<Options extends TfrStockwellOptions> = TfrResult<Epochs, Options & { average: true }>;

/** The Stockwell transform of epochs, as an AverageTFR. */
export async function tfrStockwell<const Options extends TfrStockwellOptions = Record<never, never>>(
  epochs: Epochs,
  given?: Options,
): Promise<StockwellResult<Options>> {
  const options = takeOptions<TfrStockwellOptions>(given ?? {}, TFR_STOCKWELL);
  const input = prepareInput(expectValue(epochs, "epochs"), options);
  const output = resolveOutput(input, {
    ...options,
    output: checkChoice(options.output ?? "avg_power", OUTPUTS, "output"),
  });
  const wavelets = stockwellWavelets(options, input.sfreq, input.signals.samples);
  return (await transformInput(input, wavelets, "stockwell", output, options)) as StockwellResult<Options>;
}
