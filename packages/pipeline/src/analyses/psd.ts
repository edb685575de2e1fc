import { SERIES_TYPES, type Spectrum } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { checkChoice } from "@epochal/core-spec/plugin";
import { psdMultitaper, psdWelch, type WindowSpec } from "@epochal/tfr";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { conflict, refuse, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import { checkEpoching, toSeries } from "../preparing/epochs.js";
import { EPOCHING, type EpochingOptions, MNE_EPOCHING, type Series } from "../preparing/options.js";
import { analysedChannels, automaticSegments } from "./automatic.js";
import { KERNEL, type KernelChoice } from "./kernel.js";

/** The settings of each method are those of `psdWelch` and `psdMultitaper`. */
export interface ComputePsdOptions extends InputOptions, EpochingOptions, KernelChoice {
  /** The default is `"welch"`. */
  readonly method?: "welch" | "multitaper";
  readonly fmin?: number;
  readonly fmax?: number;
  readonly removeDc?: boolean;
  /** `"auto"` takes segments of two to four seconds that overlap by half, as the figures do. */
  readonly nFft?: number | "auto";
  readonly nPerSeg?: number;
  readonly nOverlap?: number;
  readonly window?: WindowSpec;
  readonly average?: "mean" | "median" | false | null;
  readonly bandwidth?: number;
  readonly adaptive?: boolean;
  readonly lowBias?: boolean;
  readonly maxIter?: number;
  readonly normalization?: "length" | "full";
}

const COMPUTE_PSD: Declared<ComputePsdOptions> = {
  of: "computePsd",
  keys: {
    fmin: true,
    fmax: true,
    method: true,
    removeDc: true,
    nFft: true,
    nPerSeg: true,
    nOverlap: true,
    window: true,
    average: "nullable",
    bandwidth: true,
    adaptive: true,
    lowBias: true,
    maxIter: true,
    normalization: true,
    ...KERNEL,
    ...EPOCHING,
    ...INPUT,
  },
  mne: { ...MNE_EPOCHING, output: { same: ["power"] } },
};

const WELCH_KEYS = ["nFft", "nPerSeg", "nOverlap", "window", "average"] as const;
const MULTITAPER_KEYS = ["bandwidth", "adaptive", "lowBias", "maxIter", "normalization"] as const;

function estimate(data: Series, options: Job<ComputePsdOptions>): Promise<Spectrum> {
  const { fmin, fmax, threads, dtype, removeDc, rejectByAnnotation } = options;
  const shared = {
    ...{ fmin, fmax, threads, dtype, removeDc, rejectByAnnotation },
    ...analysedChannels(data, options),
    ...taskOf(options, "Spectrum"),
  };
  if (options.method === "multitaper") {
    const { bandwidth, adaptive, lowBias, maxIter, normalization } = options;
    return psdMultitaper(data, { ...shared, bandwidth, adaptive, lowBias, maxIter, normalization });
  }
  const { nPerSeg, window, average } = options;
  const usual =
    options.nFft === "auto" ? automaticSegments(data, nPerSeg) : { nFft: options.nFft, nOverlap: undefined };
  return psdWelch(data, {
    ...shared,
    nFft: usual.nFft,
    nOverlap: options.nOverlap ?? usual.nOverlap,
    nPerSeg,
    window,
    average,
  });
}

/** The power spectrum of a recording or of each epoch. With `events`, a recording is first cut as in `prepareEpochs`. */
export async function computePsd(source: Source, options: ComputePsdOptions = {}): Promise<Spectrum> {
  const job = takeOptions(options, COMPUTE_PSD);
  const { method = "welch", nFft, nPerSeg = 0 } = job;
  checkChoice(method, ["welch", "multitaper"], "method");
  checkEpoching(job);
  refuse(job, method === "welch" ? MULTITAPER_KEYS : WELCH_KEYS, "with ", term("method", method));
  if (typeof nFft === "number" && nPerSeg > nFft)
    throw conflict([term("nPerSeg"), " is above ", term("nFft"), "."]);
  return estimate(await toSeries(await openOne(source, SERIES_TYPES, wholeOnly(job)), job), job);
}
