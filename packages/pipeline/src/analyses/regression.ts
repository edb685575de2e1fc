import {
  type AverageTFR,
  type Epochs,
  type EpochsTFR,
  type Evoked,
  KIND_NAMES,
  type Raw,
} from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { quoteList } from "@epochal/core-spec/plugin";
import { applyBaseline, applyProj, makeEpochs } from "@epochal/signal";
import { triggerOptionsIn } from "@epochal/signal/kernel";
import { linearRegression, linearRegressionRaw } from "@epochal/stats";
import { noteUncut } from "../deciding/epochs.js";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { conflict, refuse, term, unusable } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import { checkEpoching } from "../preparing/epochs.js";
import { EPOCHING, type EpochingOptions, MNE_EPOCHING } from "../preparing/options.js";
import { withSaccades } from "../preparing/saccades.js";
import { toAnalysed } from "../preparing/trials.js";
import { cleaned } from "../preparing/uncut.js";
import { analysedChannels } from "./automatic.js";

export interface ComputeRegressionOptions extends InputOptions, EpochingOptions {
  /** As in `linearRegression`. With `deconvolve` there may be one for each tag: `{ stimulus: "side", response: "1" }`. */
  readonly formula: string | Readonly<Record<string, string>>;
  /** Fits the continuous recording, so that responses which overlap come apart. */
  readonly deconvolve?: boolean;
}

const COMPUTE_REGRESSION: Declared<ComputeRegressionOptions> = {
  of: "computeRegression",
  keys: { formula: true, deconvolve: true, ...EPOCHING, ...INPUT },
  mne: MNE_EPOCHING,
};

type Options = Job<ComputeRegressionOptions>;

/** One formula gives one response, which is seldom meant for kinds of event that no category tells apart. */
function checkPooling(
  names: readonly string[],
  kinds: readonly string[],
  { formula, events, onNotice }: Options,
): void {
  const choices = events === undefined ? kinds : [events].flat().filter((tag) => typeof tag === "string");
  if (typeof formula !== "string" || choices.length < 2 || names.some((name) => name.includes("["))) return;
  const remedy = {
    goal: "take them apart",
    option: "formula",
    value: choices.map((tag) => `${tag} ~ ${formula}`).join("; "),
  };
  onNotice({
    code: "events-pooled",
    facts: { choices },
    ...advised(`The events ${quoteList(choices)} share one response.`, remedy),
  });
}

async function deconvolved(recording: Raw, options: Options): Promise<Evoked[]> {
  const {
    formula,
    tmin = -0.2,
    tmax = 0.5,
    baseline,
    picks,
    proj,
    reject,
    flat,
    rejectByAnnotation,
  } = options;
  // Both look at whole epochs, and deconvolution has none.
  refuse(options, ["repair"], "with ", term("deconvolve"));
  if (reject === "auto")
    throw conflict([term("reject", reject), " cannot be used with ", term("deconvolve"), "."]);
  const task = taskOf(options);
  await noteUncut(recording, options);
  const whole = cleaned(recording, options);
  const { events, metadata } = withSaccades(
    await makeEpochs(whole, {
      ...triggerOptionsIn(options),
      events: options.events ?? (typeof formula === "string" ? undefined : Object.keys(formula)),
      ...{
        metadata: options.metadata,
        tmin: 0,
        tmax: 0,
        baseline: null,
        proj: false,
        rejectByAnnotation: false,
        ...task,
      },
    }),
  );
  const picked = picks === undefined ? whole : whole.pick(picks);
  const raw =
    proj === undefined && picked.info.projs.some(({ active }) => !active) ? applyProj(picked, task) : picked;
  const { names, beta } = await linearRegressionRaw(raw, {
    ...{ formula, events, metadata: metadata ?? undefined, tmin, tmax, reject, flat, rejectByAnnotation },
    ...analysedChannels(raw, options),
    ...taskOf(options, "Deconvolving"),
  });
  checkPooling(names, Object.keys(events.eventId), options);
  return beta.map((one) => (baseline ? applyBaseline(one, { ...task, baseline }) : one));
}

/**
 * The coefficients of a regression on the metadata, as an average for each term: the intercept first, and then the
 * formula's order. The source holds a recording, epochs or a TFR of single trials. No baseline is applied unless one is
 * given. Epochs around fixations also know their incoming saccade, as in `saccade_amplitude_deg`.
 */
export async function computeRegression(
  source: Source,
  options: ComputeRegressionOptions,
): Promise<(Evoked | AverageTFR)[]> {
  const job = wholeOnly(takeOptions(options, COMPUTE_REGRESSION));
  const { formula, deconvolve } = job;
  checkEpoching(job);
  if (!formula) throw conflict(["Give the model as ", term("formula"), "."]);
  if (deconvolve)
    refuse(job, ["baselinePicks", "baselineEvent", "detrend", "where", "hed"], "with ", term("deconvolve"));
  else if (typeof formula !== "string")
    throw conflict([
      "A formula for each kind of event needs ",
      term("deconvolve"),
      ". Otherwise give the terms alone.",
    ]);
  const given = await openOne(source, ["raw", "epochs", "epochs_tfr"], job);
  if (deconvolve) {
    if (given.type === "raw") return deconvolved(given, job);
    throw unusable(["deconvolve"], `with ${KIND_NAMES[given.type]}, as it needs the continuous recording`);
  }
  const isPlain = given.type === "raw" && job.baseline === undefined && job.baselineEvent === undefined;
  const trials = await toAnalysed(given, isPlain ? { ...job, baseline: null } : job);
  const settings = {
    formula: formula as string,
    ...analysedChannels(trials, job),
    ...taskOf(job, "Regression"),
  };
  return [...(await linearRegression(trials as Epochs | EpochsTFR, settings)).beta] as (
    | Evoked
    | AverageTFR
  )[];
}
