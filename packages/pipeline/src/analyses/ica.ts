import { type FitIcaOptions, fitIca, labelIca } from "@epochal/clean";
import type { Epochs, ICA, Picks, Raw } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { taskOf } from "../options/steps.js";
import { checkEpoching, toSeries } from "../preparing/epochs.js";
import { EPOCHING, type EpochingOptions, MNE_EPOCHING } from "../preparing/options.js";

type FitKey = "method" | "nComponents" | "seed" | "maxIter" | "decim" | "saccadeWeight" | "threads";

/** The settings of the fit are those of `fitIca`. `picks` are the channels to decompose. */
export interface ComputeIcaOptions extends InputOptions, EpochingOptions, Pick<FitIcaOptions, FitKey> {
  /** The channels that record the eyes, and the heart. The defaults are the good EOG and ECG channels. */
  readonly eog?: Picks;
  readonly ecg?: Picks;
  /** The components to mark for removal, or null for none. The default, `"auto"`, is the sure eye and heart components. */
  readonly exclude?: "auto" | readonly number[] | null;
}

const { exclude: _, ...MNE_OTHERS } = MNE_EPOCHING;

const COMPUTE_ICA: Declared<ComputeIcaOptions> = {
  of: "computeIca",
  keys: {
    method: true,
    nComponents: true,
    seed: true,
    maxIter: true,
    decim: true,
    saccadeWeight: true,
    threads: true,
    eog: true,
    ecg: true,
    exclude: "nullable",
    ...EPOCHING,
    ...INPUT,
  },
  mne: { ...MNE_OTHERS, randomState: { use: "seed" }, rng: { use: "seed" } },
};

/**
 * A decomposition of a recording or of epochs, with scores and labels. The data are fitted as the options leave them,
 * so give `lFreq: 1` unless they have a high-pass. With `events`, a recording is first cut, by default with no baseline.
 */
export async function computeIca(source: Source, options: ComputeIcaOptions = {}): Promise<ICA> {
  const job = takeOptions(options, COMPUTE_ICA);
  checkEpoching(job);
  const {
    method,
    nComponents,
    seed,
    maxIter,
    decim,
    saccadeWeight,
    threads,
    eog,
    ecg,
    exclude = "auto",
  } = job;
  const { picks, rejectByAnnotation } = job;
  // The components of an earlier review stay in, as the new fit is to find them again.
  const given = await openOne(source, ["raw", "epochs"], { ...wholeOnly(job), undecided: "components" });
  // A baseline adds each epoch's own offset, which a decomposition would have to explain.
  const usual =
    given.type === "raw" && job.baselineEvent === undefined ? { baseline: job.baseline ?? null } : {};
  const data = (await toSeries(given, { ...job, ...usual, picks: undefined })) as Raw | Epochs;
  const fitted = await fitIca(data, {
    ...{ method, nComponents, seed, maxIter, decim, saccadeWeight, threads, picks, rejectByAnnotation },
    ...taskOf(job, "Fitting components"),
  });
  const marked = exclude === "auto" ? fitted : fitted.with({ exclude: exclude ?? [] });
  return labelIca(data, marked, {
    eog,
    ecg,
    threads,
    excludeSure: exclude === "auto",
    ...taskOf(job, "Scoring components"),
  });
}
