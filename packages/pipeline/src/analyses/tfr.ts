import {
  type AnyTFR,
  type AverageTFR,
  type BaselineMode,
  EpochalError,
  isEpochalError,
  KIND_NAMES,
  SERIES_TYPES,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { BASELINE_MODES, checkChoice } from "@epochal/core-spec/plugin";
import { applyBaseline, type BaselineWindow } from "@epochal/signal";
import {
  type Cycles,
  type Decimation,
  type PowerAndItc,
  type TransformOutput,
  tfrMorlet,
  tfrMultitaper,
  tfrStockwell,
} from "@epochal/tfr";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { withSteps } from "../history/history.js";
import { tfrMethods } from "../history/methods.js";
import { conflict, refuse, term, unusable } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import { reportPooling, splitByCondition } from "../preparing/conditions.js";
import { checkEpoching, toPendingEpochs, toSeries } from "../preparing/epochs.js";
import { inOnePass, type Walk } from "../preparing/one-pass.js";
import { EPOCHING, type EpochingOptions, MNE_EPOCHING, type Series } from "../preparing/options.js";
import { analysedChannels, automaticWavelets, withTfrWindow } from "./automatic.js";
import { KERNEL, type KernelChoice } from "./kernel.js";
import { checkWarp, WARP, type WarpOptions, warped } from "./warp.js";

/** The settings of each method are those of `tfrMorlet`, `tfrMultitaper` and `tfrStockwell`. */
export interface ComputeTfrOptions extends InputOptions, EpochingOptions, KernelChoice, WarpOptions {
  /** The default is `"morlet"`. */
  readonly method?: "morlet" | "multitaper" | "stockwell";
  /** The default is `"avg_power"`, which holds no single trials. */
  readonly output?: TransformOutput;
  /**
   * Hertz. Without them, the frequencies, `nCycles` and `decim` follow from the data: 4 to 40 Hz, or `fmin` to
   * `fmax`, in windows of half a second. New epochs then run from -1 to 1.5 s by default.
   */
  readonly freqs?: ArrayLike<number>;
  /** The band, for Stockwell or in place of `freqs`. */
  readonly fmin?: number;
  readonly fmax?: number;
  readonly nCycles?: Cycles;
  readonly zeroMean?: boolean;
  readonly useFft?: boolean;
  readonly timeBandwidth?: number;
  readonly width?: number;
  readonly nFft?: number;
  readonly window?: "mne" | "classical";
  readonly decim?: Decimation;
  /** Trades accuracy for speed, within the bound that `tfrMorlet` states. The default is 0, which is exact. */
  readonly tolerance?: number;
  /** Corrects the result by this window. `baseline` corrects the epochs, before the transform. */
  readonly tfrBaseline?: BaselineWindow;
  /** How to correct it. The default is `"mean"`. */
  readonly mode?: BaselineMode;
  /** Takes one baseline from all single trials together. */
  readonly pooled?: boolean;
  /** Gives an average for each tag of `events`, or for each name of the epochs, with that as its comment. */
  readonly byCondition?: boolean;
  /** False computes single trials only as they are read, so that `save` can write more than memory holds. */
  readonly preload?: boolean;
}

const COMPUTE_TFR: Declared<ComputeTfrOptions> = {
  of: "computeTfr",
  keys: {
    freqs: true,
    nCycles: true,
    method: true,
    output: true,
    fmin: true,
    fmax: true,
    zeroMean: true,
    useFft: true,
    timeBandwidth: true,
    width: true,
    nFft: true,
    window: true,
    decim: true,
    tolerance: true,
    tfrBaseline: true,
    mode: true,
    pooled: true,
    byCondition: true,
    preload: true,
    ...WARP,
    ...KERNEL,
    ...EPOCHING,
    ...INPUT,
  },
  mne: { ...MNE_EPOCHING, average: { use: "output" }, returnItc: { same: [false], use: "output" } },
};

type OneTfr = ComputeTfrOptions & { readonly byCondition?: false };
type Options = Job<ComputeTfrOptions>;
type Transform = (data: Series, walk?: Walk) => Promise<AnyTFR | PowerAndItc>;
type Results = (data: Series, condition?: string) => ReturnType<Transform>;

const STEP = "Time-frequency analysis";

function isAverage({ output = "avg_power" }: Options): boolean {
  return !["power", "complex", "phase"].includes(output);
}

function stepOf(options: Options, walk: Walk | undefined): TaskOptions & Partial<Pick<Walk, "keeps">> {
  return { ...taskOf({ ...options, ...walk }, STEP), keeps: walk?.keeps };
}

function stockwell(options: Options): Transform {
  const { fmin, fmax, output = "avg_power", width, nFft, window, decim, tolerance, threads, dtype } = options;
  const method = term("method", "stockwell");
  refuse(options, ["freqs", "nCycles", "timeBandwidth", "zeroMean", "useFft"], "with ", method);
  if (output !== "avg_power" && output !== "itc" && output !== "avg_power_itc")
    throw conflict(["With ", method, ", the output is avg_power, itc or avg_power_itc."]);
  return (data, walk) => {
    if (data.type !== "epochs") {
      throw new EpochalError("wrong-kind", `Stockwell needs epochs, not ${KIND_NAMES[data.type]}.`, {
        facts: { found: [data.type], wanted: ["epochs"] },
        remedies: data.type === "raw" ? [{ goal: "cut it into epochs", option: "events" }] : [],
      });
    }
    const settings = { fmin, fmax, output, width, nFft, window, decim, tolerance, threads, dtype };
    return tfrStockwell(data, { ...settings, ...analysedChannels(data, options), ...stepOf(options, walk) });
  };
}

function wavelets(options: Options): Transform {
  const { method = "morlet", output = "avg_power", freqs, nCycles, decim, timeBandwidth } = options;
  const { zeroMean, useFft, tolerance, preload, threads, dtype } = options;
  const others = method === "morlet" ? (["timeBandwidth"] as const) : [];
  refuse(options, ["width", "nFft", "window", ...others], "with ", term("method", method));
  if (freqs) refuse(options, ["fmin", "fmax"], "with ", term("freqs"));
  if (freqs && typeof nCycles === "object" && nCycles.length !== freqs.length)
    throw conflict([
      term("nCycles"),
      ` has ${nCycles.length} numbers, but `,
      term("freqs"),
      ` has ${freqs.length}.`,
    ]);
  return (data, walk) => {
    const usual = freqs ? { freqs, nCycles, decim } : automaticWavelets(data, options);
    const settings = {
      ...{ freqs: usual.freqs, nCycles: nCycles ?? usual.nCycles, decim: decim ?? usual.decim },
      ...{ output, zeroMean, useFft, tolerance, preload, threads, dtype },
      ...analysedChannels(data, options),
      ...stepOf(options, walk),
    };
    return method === "morlet"
      ? tfrMorlet(data, settings)
      : tfrMultitaper(data, { ...settings, timeBandwidth });
  };
}

/** A warp needs the power of each trial, which flows through it and is never held whole. */
function warping(options: Options): Transform {
  const perTrial = wavelets({ ...options, output: "power", preload: false });
  return async (data) => warped((await perTrial(data)) as AnyTFR, options);
}

function checkCorrection(options: Options): void {
  const { tfrBaseline, output, mode } = options;
  if (!tfrBaseline) refuse(options, ["mode", "pooled"], "without ", term("tfrBaseline"));
  if (output === "complex" || output === "phase")
    refuse(options, ["tfrBaseline"], "with ", term("output", output));
  if (output !== "power") refuse(options, ["pooled"], "without ", term("output", "power"));
  if (mode !== undefined) checkChoice(mode, BASELINE_MODES, "mode");
}

function corrected<Tfr extends AnyTFR>(tfr: Tfr, options: Options): Tfr {
  const { tfrBaseline: baseline, mode, pooled } = options;
  try {
    return baseline ? applyBaseline(tfr, { ...taskOf(options), baseline, mode, pooled }) : tfr;
  } catch (error) {
    throw isEpochalError(error) && error.place.field === "baseline"
      ? error.with({ field: "tfrBaseline" })
      : error;
  }
}

function finished(result: AnyTFR | PowerAndItc, data: Series, options: Options): AnyTFR | PowerAndItc {
  const { method, freqs, nCycles, tolerance } = options;
  const cycles =
    method === "stockwell" ? undefined : (nCycles ?? (freqs ? 7 : automaticWavelets(data, options).nCycles));
  const noted = <Tfr extends AnyTFR>(tfr: Tfr): Tfr =>
    withSteps(tfr, () => tfrMethods(tfr, cycles, tolerance), data.info);
  if ("type" in result) return noted(corrected(result, options));
  return {
    power: noted(corrected(result.power.with({ comment: "power" }), options)),
    itc: noted(result.itc.with({ comment: "itc" })),
  };
}

/** An average for each condition. With ITC too, they are `left/power`, `left/itc` and so on. */
async function ofEachCondition(data: Series, resultOf: Results, options: Options): Promise<AnyTFR[]> {
  if (data.type !== "epochs") throw unusable(["byCondition"], "without epochs");
  const averages: AnyTFR[] = [];
  for (const [name, epochs] of splitByCondition(data, options)) {
    const result = finished(await resultOf(epochs, name), data, options) as AverageTFR | PowerAndItc;
    if ("type" in result) averages.push(result.with({ comment: name }));
    else
      averages.push(
        ...[result.power, result.itc].map((one) => one.with({ comment: `${name}/${one.comment}` })),
      );
  }
  return averages;
}

/** The data that are transformed. An average that has epochs to reject is computed in the same pass. */
async function prepared(value: Series, transform: Transform, options: Options): Promise<[Series, Results]> {
  const { reject, flat, repair, warp, events } = options;
  const hasEpochs = value.type === "epochs" || (value.type === "raw" && events !== undefined);
  if (!(hasEpochs && isAverage(options) && (reject || flat) && (repair ?? warp) === undefined))
    return [await toSeries(value, options), (data) => transform(data)];
  const { epochs, resultOf } = await inOnePass(await toPendingEpochs(value, options), options, transform);
  return [epochs, async (_, condition) => resultOf(condition)];
}

/**
 * Time-frequency power, phase or coherence. With `events`, a recording is first cut as in `prepareEpochs`; without,
 * it is analysed as it is. The output `"avg_power_itc"` gives `{ power, itc }`, and `byCondition` a list.
 */
export function computeTfr(
  source: Source,
  options: ComputeTfrOptions & { readonly byCondition: true },
): Promise<AnyTFR[]>;
export function computeTfr(
  source: Source,
  options: OneTfr & { readonly output: "avg_power_itc" },
): Promise<PowerAndItc>;
export function computeTfr(
  source: Source,
  options?: OneTfr & { readonly output?: Exclude<TransformOutput, "avg_power_itc"> },
): Promise<AnyTFR>;
export function computeTfr(source: Source, options?: OneTfr): Promise<AnyTFR | PowerAndItc>;
export function computeTfr(
  source: Source,
  options?: ComputeTfrOptions,
): Promise<AnyTFR | PowerAndItc | AnyTFR[]>;
export async function computeTfr(
  source: Source,
  options: ComputeTfrOptions = {},
): Promise<AnyTFR | PowerAndItc | AnyTFR[]> {
  const job = takeOptions(options, COMPUTE_TFR);
  const method = checkChoice(job.method ?? "morlet", ["morlet", "multitaper", "stockwell"], "method");
  checkEpoching(job);
  checkWarp(job);
  const transform =
    method === "stockwell" ? stockwell(job) : job.warp === undefined ? wavelets(job) : warping(job);
  checkCorrection(job);
  if (job.byCondition && !isAverage(job)) refuse(job, ["byCondition"], "with ", term("output", job.output));
  if (job.events === undefined) refuse(job, ["rejectByAnnotation"], "without ", term("events"));

  const value = await openOne(source, SERIES_TYPES, wholeOnly(job));
  const isAutomatic =
    method !== "stockwell" && !job.freqs && value.type === "raw" && job.events !== undefined;
  const [data, resultOf] = await prepared(value, transform, isAutomatic ? withTfrWindow(job) : job);
  if (job.byCondition) return ofEachCondition(data, resultOf, job);
  if (isAverage(job) && data.type === "epochs")
    reportPooling("The average", data.trials, job, {
      goal: "keep them apart",
      option: "byCondition",
      value: true,
    });
  return finished(await resultOf(data), data, job);
}
