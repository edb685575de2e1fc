import { BASELINE_MODES } from "@epochal/core-spec/plugin";
import { type ComputeTfrOptions, computeTfr, quickLook } from "@epochal/pipeline";
import {
  cycles,
  decimation,
  type Frequencies,
  frequencies,
  kernelOptions,
  toleranceOption,
} from "../arguments/spectral-values.js";
import { UsageError } from "../arguments/usage-error.js";
import { listOf, names, number, option, positive, timeWindow, wholeFrom } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { checkPlot, isLength, type PlotFlags, plotOptions, takePrintFlags } from "../flags/figure.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import type { CommandDefinition } from "./command.js";

interface Flags extends Omit<ComputeTfrOptions, "freqs" | "width">, OutputFlags, PlotFlags {
  readonly freqs: Frequencies;
}

/** `--freqs` is a band for Stockwell, and a list for the others. */
function frequencyOptions(freqs: Frequencies, method: Flags["method"]): ComputeTfrOptions {
  if ("list" in freqs) {
    if (method !== "stockwell") return { freqs: freqs.list };
    throw new UsageError(
      "Stockwell's frequencies are those of its FFT. Give their band as --freqs FMIN:FMAX.",
    );
  }
  const [fmin, fmax] = freqs.band;
  if (method === "stockwell") return { fmin: fmin ?? undefined, fmax: fmax ?? undefined };
  throw new UsageError(`--freqs needs a step, as in ${fmin || 4}:${fmax ?? 40}:1.`);
}

export const tfr: CommandDefinition<Flags> = {
  usage: "tfr <in>",
  summary: "Compute time-frequency power, phase or coherence, and write it as HDF5 that MNE opens.",
  example:
    "tfr demo_raw.fif --events stimulus --tmin -1 --tmax 2 --freqs 4:40:2 --n-cycles f/2 --decim 4 -o power-tfr.h5 --plot power.png",
  options: () => [
    ...outputOptions("the result, as X-tfr.h5"),
    ...plotOptions("it").filter(({ long }) => long !== "--width"),
    ...[
      declared(
        option(
          "--freqs <hz>",
          "4:40:2 (with its end), 4,8,12 or log:4:150:50; for Stockwell, FMIN:FMAX",
          frequencies,
        ),
        { standsFor: [{ option: "fmin" }, { option: "fmax" }] },
      ).makeOptionMandatory(),
      option("--method <name>", "the transform", ["morlet", "multitaper", "stockwell"]).default("morlet"),
      option("--output <kind>", "an average over epochs, or single trials", [
        "avg_power",
        "itc",
        "avg_power_itc",
        "power",
        "complex",
        "phase",
      ]).default("avg_power"),
      option("--n-cycles <n>", "a number, one for each frequency, or f/2 (default: 7)", cycles),
      option(
        "--time-bandwidth <n>",
        "multitaper: sets the number of tapers, which is one less (default: 4)",
        positive,
      ),
      declared(option("--keep-mean", "do not make the wavelets zero-mean"), { sets: "zeroMean", to: false }),
      declared(option("--direct", "convolve without the FFT"), { sets: "useFft", to: false }),
      option(
        "--width <n>",
        "Stockwell: above 1 is finer in frequency (default: 1); or the printed width of --plot, as in 85mm",
        (text) => (isLength(text) ? text : positive(text)),
      ),
      option("--n-fft <n>", "Stockwell: the FFT's length (default: the next power of 2)", wholeFrom(2)),
      declared(
        option("--classical-window", "Stockwell: a window that does not depend on the epochs' length"),
        { sets: "window", to: "classical" },
      ),
      option("--decim <n>", "keep every nth time, or the samples START:STOP:STEP", decimation),
      option("--tfr-baseline <a:b>", "correct the result by this window", timeWindow),
      option("--mode <name>", "how to correct it (default: mean)", BASELINE_MODES),
      option("--pooled", "take one baseline from all single trials together"),
      option("--by-condition", "an average for each tag of --events, or for each name of the epochs"),
      option(
        "--warp <column,...>",
        "stretch each trial's power so that these times of the metadata line up",
        names,
      ),
      option("--warp-to <s,...>", "the times at which they line up (default: their medians)", listOf(number)),
      toleranceOption(),
      ...kernelOptions(),
    ].map((made) => made.helpGroup("Analysis:")),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "computeTfr",
  writes: ["average_tfr", "epochs_tfr", "raw_tfr"],
  async run([path], { out, overwrite, writeOptions, plot, freqs, width, ...flags }, context) {
    const [print, rest] = takePrintFlags({ ...flags, width: typeof width === "string" ? width : undefined });
    const stockwell = typeof width === "number" && { width };
    // Not preloaded, so that single trials flow into the file block by block.
    const options = { ...rest, ...stockwell, ...frequencyOptions(freqs, rest.method), preload: false };
    checkResult(out, "average_tfr", { overwrite }, context);
    checkPlot(plot, { overwrite, ...print }, context);
    const result = await context.job((task) => computeTfr(path, { ...options, ...task }));
    await writeResult(out, result, { overwrite, writeOptions }, context);
    if (plot === undefined) return;

    // What was streamed is read back, and not computed again.
    const all = Array.isArray(result) ? result : ["type" in result ? result : result.power];
    const [main] = all;
    const [shown, picks] = [
      main.source.loaded ? all : out,
      options.picks === undefined ? undefined : main.chNames,
    ];
    await writeResult(
      plot,
      await context.job((task) => quickLook(shown, { picks, ...task })),
      { overwrite, ...print },
      context,
    );
  },
};
