import { type Epochs, expectValue } from "@epochal/core-spec";
import { checkChoice } from "@epochal/core-spec/plugin";
import { type InputOptions, prepareInput } from "../input.js";
import { resolveOutput, type TfrResult, transformInput } from "../wavelets/containers.js";
import { type StockwellWaveletOptions, stockwellWavelets } from "./wavelets.js";

const OUTPUTS = ["avg_power", "itc", "avg_power_itc"] as const;

export interface TfrStockwellOptions extends StockwellWaveletOptions, InputOptions {
  /** The default is "avg_power". "avg_power_itc" returns `{ power, itc }`. */
  readonly output?: (typeof OUTPUTS)[number];
  /** Also returns `{ power, itc }`. The default is false. */
  readonly returnItc?: boolean;
}

type StockwellResult<Options extends TfrStockwellOptions> = TfrResult<Epochs, Options & { average: true }>;

/** The Stockwell transform of epochs, as an AverageTFR. */
export async function tfrStockwell<const Options extends TfrStockwellOptions = Record<never, never>>(
  epochs: Epochs,
  given?: Options,
): Promise<StockwellResult<Options>> {
  const options: TfrStockwellOptions = given ?? {};
  const input = prepareInput(expectValue(epochs, "epochs"), options);
  const output = resolveOutput(input, {
    ...options,
    output: checkChoice(options.output ?? "avg_power", OUTPUTS, "output"),
  });
  const wavelets = stockwellWavelets(options, input.sfreq, input.signals.samples);
  return (await transformInput(input, wavelets, "stockwell", output, options)) as StockwellResult<Options>;
}
