import type { Spectrum, TaskOptions } from "@epochal/core-spec";
import { psdMultitaper, psdWelch, type WindowSpec } from "@epochal/tfr";
import { type EpochingFlags, epochingOptions, type Series, toSeries } from "../analysis/epoching.js";
import { analysedChannels } from "../analysis/overview.js";
import { blamingFlags } from "../arguments/flag-faults.js";
import { standsFor } from "../arguments/meanings.js";
import { hertz, type KernelFlags, kernelOptions, windowShape } from "../arguments/spectral-values.js";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { option, positive, wholeFrom } from "../arguments/values.js";
import { allowDamagedOption, type InputFlags, inputOptions, readOne } from "../files/input.js";
import { SERIES_TYPES } from "../files/kinds.js";
import {
  checkFigureOutput,
  checkFormat,
  checkOutput,
  type OutputFlags,
  outputOptions,
  writeFigure,
  writeFile,
} from "../files/output.js";
import type { CommandDefinition } from "./command.js";

interface Flags extends InputFlags, OutputFlags, EpochingFlags, KernelFlags {
  readonly method: "welch" | "multitaper";
  readonly fmin?: number;
  readonly fmax?: number;
  readonly nFft?: number;
  readonly nPerSeg?: number;
  readonly nOverlap?: number;
  readonly window?: WindowSpec;
  readonly average?: "mean" | "median" | "none";
  readonly bandwidth?: number;
  readonly adaptive?: boolean;
  readonly normalization?: "length" | "full";
  readonly keepMean?: boolean;
  readonly plot?: string;
}

const WELCH_FLAGS = ["nFft", "nPerSeg", "nOverlap", "window", "average"] as const;
const MULTITAPER_FLAGS = ["bandwidth", "adaptive", "normalization"] as const;

function estimate(data: Series, flags: Flags, task: TaskOptions): Promise<Spectrum> {
  const { fmin, fmax, threads, dtype, keepMean, keepBadSpans } = flags;
  const choices = { fmin, fmax, threads, dtype, removeDc: !keepMean, rejectByAnnotation: !keepBadSpans };
  const shared = { ...choices, ...analysedChannels(data, flags), ...task };
  if (flags.method === "multitaper") {
    const { bandwidth, adaptive, normalization } = flags;
    return psdMultitaper(data, { ...shared, bandwidth, adaptive, normalization });
  }
  const { nFft, nPerSeg, nOverlap, window, average } = flags;
  return psdWelch(data, {
    ...shared,
    nFft,
    nPerSeg,
    nOverlap,
    window,
    average: average !== "none" && average,
  });
}

export const psd: CommandDefinition<Flags> = {
  usage: "psd <in>",
  summary: "Compute the power spectrum of a recording or of each epoch, and write it as HDF5 that MNE opens.",
  example: "psd demo_raw.fif -o spectrum.h5 --n-fft 1024 --n-overlap 512 --fmax 45",
  options: () => [
    ...outputOptions("the spectrum, as X.h5"),
    option("--plot <file>", "also draw it, as .png or .svg"),
    ...[
      option("--method <name>", "the estimator", ["welch", "multitaper"]).default("welch"),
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
      standsFor(option("--keep-mean", "do not take the mean out of each segment or signal"), {
        option: "removeDc",
        value: false,
      }),
      ...kernelOptions(),
    ].map((made) => made.helpGroup("Analysis:")),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  async run([path], flags, context) {
    const { out, plot, method, nFft, nPerSeg } = flags;
    refuseFlags(flags, method === "welch" ? MULTITAPER_FLAGS : WELCH_FLAGS, `with --method ${method}`);
    if (nFft && nPerSeg && nPerSeg > nFft) throw new UsageError("--n-per-seg is above --n-fft.");
    checkFormat(out, "spectrum", context);
    if (plot !== undefined) checkFigureOutput(plot, flags);
    checkOutput(out, flags);

    const data = await toSeries(await readOne(path, SERIES_TYPES, flags, context), flags, context);
    const spectrum = await context.terminal.track("Spectrum", (task) =>
      blamingFlags(() => estimate(data, flags, task)),
    );
    await writeFile(out, [spectrum], flags, context);
    if (plot === undefined) return;
    const { plotSpectrum } = await import("@epochal/viz");
    await writeFigure(plot, await plotSpectrum(spectrum, context.terminal.task), flags, context);
  },
};
