import { type ComputePsdOptions, computePsd, quickLook } from "@epochal/pipeline";
import { hertz, kernelOptions, windowShape } from "../arguments/spectral-values.js";
import { option, positive, wholeFrom } from "../arguments/values.js";
import { checkResult, type OutputFlags, outputOptions, writeResult } from "../files/output.js";
import { epochingOptions } from "../flags/epoching.js";
import { checkPlot, type PlotFlags, plotOptions, takePrintFlags } from "../flags/figure.js";
import { allowDamagedOption, inputOptions } from "../flags/input.js";
import { declared } from "../flags/meanings.js";
import type { CommandDefinition } from "./command.js";

interface Flags extends Omit<ComputePsdOptions, "average">, OutputFlags, PlotFlags {
  readonly average?: "mean" | "median" | "none";
}

export const psd: CommandDefinition<Flags> = {
  usage: "psd <in>",
  summary: "Compute the power spectrum of a recording or of each epoch, and write it as HDF5 that MNE opens.",
  example: "psd demo_raw.fif -o spectrum.h5 --n-fft 1024 --n-overlap 512 --fmax 45",
  options: () => [
    ...outputOptions("the spectrum, as X.h5"),
    ...plotOptions("it"),
    ...[
      declared(option("--method <name>", "the estimator", ["welch", "multitaper"]).default("welch"), {
        standsFor: [
          { call: "psdWelch", value: "welch" },
          { call: "psdMultitaper", value: "multitaper" },
        ],
      }),
      option("--fmin <hz>", "the lowest frequency", hertz),
      option("--fmax <hz>", "the highest frequency", hertz),
      option("--n-fft <n>", "Welch: the FFT's length, which may be any (default: up to 2048)", wholeFrom(1)),
      option(
        "--n-per-seg <n>",
        "Welch: samples in a segment, padded with zeros to the FFT's length",
        wholeFrom(1),
      ),
      option("--n-overlap <n>", "Welch: samples that segments share (default: 0)", wholeFrom(0)),
      option(
        "--window <name,...>",
        "Welch: a SciPy window with its parameters, as in tukey,0.25 (default: hamming)",
        windowShape,
      ),
      option("--average <how>", "Welch: over segments (default: mean)", ["mean", "median", "none"]),
      option("--bandwidth <hz>", "multitaper: the width of the smoothing", positive),
      option("--adaptive", "multitaper: weigh the tapers for each frequency"),
      option("--normalization <how>", "multitaper: full is a density per Hz (default: length, as in MNE)", [
        "length",
        "full",
      ]),
      declared(option("--keep-mean", "do not take the mean out of each segment or signal"), {
        sets: "removeDc",
        to: false,
      }),
      ...kernelOptions(),
    ].map((made) => made.helpGroup("Analysis:")),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  call: "computePsd",
  writes: ["spectrum"],
  async run([path], { out, overwrite, writeOptions, plot, average, ...flags }, context) {
    const [print, options] = takePrintFlags(flags);
    checkResult(out, "spectrum", { overwrite, writeOptions }, context);
    checkPlot(plot, { overwrite, ...print }, context);
    const spectrum = await context.job((task) =>
      computePsd(path, { ...options, average: average === "none" ? false : average, ...task }),
    );
    await writeResult(out, spectrum, { overwrite, writeOptions }, context);
    if (plot === undefined) return;
    await writeResult(
      plot,
      await context.job((task) => quickLook(spectrum, task)),
      { overwrite, ...print },
      context,
    );
  },
};
