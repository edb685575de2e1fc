import {
  type AnyTFR,
  type BaselineMode,
  EpochalError,
  type Rational,
  type TaskOptions,
} from "@epochal/core-spec";
import { BASELINE_MODES } from "@epochal/core-spec/plugin";
import { applyBaseline } from "@epochal/signal";
import {
  type Cycles,
  type Decimation,
  type PowerAndItc,
  type TransformOutput,
  tfrMorlet,
  tfrMultitaper,
  tfrStockwell,
} from "@epochal/tfr";
import { type EpochingFlags, epochingOptions, type Series, toSeries } from "../analysis/epoching.js";
import { analysedChannels } from "../analysis/overview.js";
import { blamingFlags } from "../arguments/flag-faults.js";
import { standsFor } from "../arguments/meanings.js";
import {
  cycles,
  decimation,
  type Frequencies,
  frequencies,
  type KernelFlags,
  kernelOptions,
} from "../arguments/spectral-values.js";
import { refuseFlags, UsageError } from "../arguments/usage-error.js";
import { option, positive, timeWindow, type Window, wholeFrom } from "../arguments/values.js";
import { allowDamagedOption, type InputFlags, inputOptions, readOne } from "../files/input.js";
import { KIND_NAMES, SERIES_TYPES, TFR_TYPES } from "../files/kinds.js";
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
  readonly freqs: Frequencies;
  readonly method: "morlet" | "multitaper" | "stockwell";
  readonly output: TransformOutput;
  readonly nCycles?: Cycles;
  readonly timeBandwidth?: number;
  readonly width?: number;
  readonly nFft?: number;
  readonly classicalWindow?: boolean;
  readonly keepMean?: boolean;
  readonly direct?: boolean;
  readonly decim?: Decimation;
  readonly tfrBaseline?: Window<Rational>;
  readonly mode?: BaselineMode;
  readonly pooled?: boolean;
  readonly plot?: string;
}

type Transform = (data: Series, shared: TaskOptions & { picks?: string[] }) => Promise<AnyTFR | PowerAndItc>;

function stockwell(flags: Flags): Transform {
  const { freqs, output, width, nFft, decim, threads, dtype } = flags;
  refuseFlags(flags, ["nCycles", "timeBandwidth", "keepMean", "direct"], "with --method stockwell");
  if (!("band" in freqs))
    throw new UsageError(
      "Stockwell's frequencies are those of its FFT. Give their band as --freqs FMIN:FMAX.",
    );
  if (output !== "avg_power" && output !== "itc" && output !== "avg_power_itc") {
    throw new UsageError("With --method stockwell, the output is avg_power, itc or avg_power_itc.");
  }
  const [fmin, fmax] = freqs.band;
  const window = flags.classicalWindow ? "classical" : "mne";
  return (data, shared) => {
    if (data.type !== "epochs")
      throw new EpochalError(
        "wrong-kind",
        `Stockwell needs epochs, not ${KIND_NAMES[data.type]}. Add --events.`,
      );
    return tfrStockwell(data, { fmin, fmax, output, width, nFft, window, decim, threads, dtype, ...shared });
  };
}

function wavelets(flags: Flags): Transform {
  const { freqs, method, output, nCycles, timeBandwidth, decim, threads, dtype } = flags;
  refuseFlags(
    flags,
    ["width", "nFft", "classicalWindow", ...(method === "morlet" ? (["timeBandwidth"] as const) : [])],
    `with --method ${method}`,
  );
  if (!("list" in freqs))
    throw new UsageError(`--freqs needs a step, as in ${freqs.band[0] || 4}:${freqs.band[1] ?? 40}:1.`);
  if (Array.isArray(nCycles) && nCycles.length !== freqs.list.length)
    throw new UsageError(`--n-cycles has ${nCycles.length} numbers, but --freqs has ${freqs.list.length}.`);
  // Not preloaded, so that single trials flow into the file block by block.
  const options = {
    freqs: freqs.list,
    output,
    nCycles,
    decim,
    threads,
    dtype,
    zeroMean: !flags.keepMean,
    useFft: !flags.direct,
    preload: false,
  };
  return (data, shared) =>
    method === "morlet"
      ? tfrMorlet(data, { ...options, ...shared })
      : tfrMultitaper(data, { ...options, timeBandwidth, ...shared });
}

export const tfr: CommandDefinition<Flags> = {
  usage: "tfr <in>",
  summary: "Compute time-frequency power, phase or coherence, and write it as HDF5 that MNE opens.",
  example:
    "tfr demo_raw.fif --events stimulus --tmin -1 --tmax 2 --freqs 4:40:2 --n-cycles f/2 --decim 4 -o power-tfr.h5 --plot power.png",
  options: () => [
    ...outputOptions("the result, as X-tfr.h5"),
    option("--plot <file>", "also draw it, as .png or .svg"),
    ...[
      option(
        "--freqs <hz>",
        "4:40:2 (with its end), 4,8,12 or log:4:150:50; for Stockwell, FMIN:FMAX",
        frequencies,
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
      standsFor(option("--keep-mean", "do not make the wavelets zero-mean"), {
        option: "zeroMean",
        value: false,
      }),
      standsFor(option("--direct", "convolve without the FFT"), { option: "useFft", value: false }),
      option("--width <n>", "Stockwell: above 1 is finer in frequency (default: 1)", positive),
      option("--n-fft <n>", "Stockwell: the FFT's length (default: the next power of 2)", wholeFrom(2)),
      option("--classical-window", "Stockwell: a window that does not depend on the epochs' length"),
      option("--decim <n>", "keep every nth time, or the samples START:STOP:STEP", decimation),
      option("--tfr-baseline <a:b>", "correct the result by this window", timeWindow),
      option("--mode <name>", "how to correct it (default: mean)", BASELINE_MODES),
      option("--pooled", "take one baseline from all single trials together"),
      ...kernelOptions(),
    ].map((made) => made.helpGroup("Analysis:")),
    ...epochingOptions(),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  async run([path], flags, context) {
    const { out, plot, tfrBaseline: baseline, mode, pooled } = flags;
    const { terminal } = context;
    const transform = flags.method === "stockwell" ? stockwell(flags) : wavelets(flags);
    if (!baseline) refuseFlags(flags, ["mode", "pooled"], "without --tfr-baseline");
    if (flags.output === "complex" || flags.output === "phase")
      refuseFlags(flags, ["tfrBaseline"], `with --output ${flags.output}`);
    if (flags.output !== "power") refuseFlags(flags, ["pooled"], "without --output power");
    if (!flags.events) refuseFlags(flags, ["keepBadSpans"], "without --events");
    checkFormat(out, "average_tfr", context);
    if (plot !== undefined) checkFigureOutput(plot, flags);
    checkOutput(out, flags);

    const data = await toSeries(await readOne(path, SERIES_TYPES, flags, context), flags, context);
    const result = await terminal.track("Time-frequency analysis", (task) =>
      blamingFlags(() => transform(data, { ...task, ...analysedChannels(data, flags) }), {
        fmin: "freqs",
        fmax: "freqs",
      }),
    );
    const [main, ...others] =
      "type" in result
        ? [result]
        : [result.power.with({ comment: "power" }), result.itc.with({ comment: "itc" })];
    const corrected = baseline
      ? await blamingFlags(() => applyBaseline(main, { ...terminal.task, baseline, mode, pooled }), {
          baseline: "tfrBaseline",
        })
      : main;
    await writeFile(out, [corrected, ...others], flags, context);
    if (plot === undefined) return;

    // What was streamed is read back, and not computed again.
    const shown = main.source.loaded ? corrected : await readOne(out, TFR_TYPES, {}, context);
    const { plotTfr } = await import("@epochal/viz");
    const figure = await terminal.track("Drawing", (task) =>
      plotTfr(shown, {
        ...task,
        baseline: "auto",
        ...analysedChannels(data, flags),
        combine: data.chNames.length > 6 ? "mean" : undefined,
      }),
    );
    await writeFigure(plot, figure, flags, context);
  },
};
