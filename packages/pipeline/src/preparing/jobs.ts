import { type Epochs, SERIES_TYPES } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { noteUncut } from "../deciding/epochs.js";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { checkEpoching, toEpochs } from "./epochs.js";
import {
  CLEANING,
  type CleaningOptions,
  EPOCHING,
  type EpochingOptions,
  MNE_EPOCHING,
  type Series,
} from "./options.js";
import { cleaned } from "./uncut.js";

export interface PreprocessOptions extends InputOptions, CleaningOptions {}

export interface PrepareEpochsOptions extends InputOptions, EpochingOptions {
  /** Keeps every nth sample. The default is 1. */
  readonly decim?: number;
  /** For the filters. The result is the same for any number. The default is up to one for each core. */
  readonly threads?: number;
}

const PREPROCESS: Declared<PreprocessOptions> = { of: "preprocess", keys: { ...CLEANING, ...INPUT } };

const PREPARE_EPOCHS: Declared<PrepareEpochsOptions> = {
  of: "prepareEpochs",
  keys: { ...EPOCHING, decim: true, threads: true, ...INPUT },
  mne: MNE_EPOCHING,
};

/**
 * A recording, epochs or evoked data after projection, referencing, notch, filter and picks, in that order. The
 * steps are lazy: they run when samples are read.
 */
export async function preprocess<GivenSource extends Source>(
  source: GivenSource,
  options: PreprocessOptions = {},
): Promise<GivenSource extends Series ? GivenSource : Series> {
  const job = takeOptions(options, PREPROCESS);
  const value = await openOne(source, SERIES_TYPES, wholeOnly(job));
  await noteUncut(value, job);
  const result = cleaned(value, job);
  return (job.picks === undefined ? result : result.pick(job.picks)) as never;
}

/**
 * Epochs from a recording: it is cleaned as in {@link preprocess}, cut, corrected by the baseline, and then epochs
 * are rejected and chosen by the queries. Of existing epochs it takes a part. When no epoch is left, that is an error.
 */
export async function prepareEpochs(source: Source, options: PrepareEpochsOptions = {}): Promise<Epochs> {
  const job = takeOptions(options, PREPARE_EPOCHS);
  checkEpoching(job);
  return toEpochs(await openOne(source, ["raw", "epochs"], wholeOnly(job)), job, job.decim);
}
