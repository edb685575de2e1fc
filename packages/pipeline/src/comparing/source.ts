// From one source to its conditions, ready to be tested.

import {
  type AverageTFR,
  EpochalError,
  type Epochs,
  type EpochsTFR,
  type Evoked,
  isValue,
  KIND_NAMES,
  type Raw,
  type Spectrum,
} from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { describeConditions, quote, quoteList } from "@epochal/core-spec/plugin";
import { type Alignable, applyBaseline, where } from "@epochal/signal";
import { computeTfr } from "../analyses/tfr.js";
import { afterPicking } from "../figures/shown.js";
import { openAll } from "../files/open.js";
import type { Source } from "../files/options.js";
import { withSteps } from "../history/history.js";
import { baselineMethod } from "../history/methods.js";
import { conflict, refuse, term } from "../options/conflicts.js";
import { taskOf } from "../options/steps.js";
import { tagsOf, toEpochs } from "../preparing/epochs.js";
import { refuseEpoching } from "../preparing/options.js";
import { toUncut } from "../preparing/uncut.js";
import { amongTrials, amongValues, type Chosen, isQuery, listChoices, shortName } from "./choosing.js";
import type { Options } from "./options.js";

const TYPES = ["raw", "epochs", "evoked", "epochs_tfr", "average_tfr", "spectrum"] as const;

type Tfr = EpochsTFR | AverageTFR;

export const hasTrials = (value: Alignable): value is Epochs | EpochsTFR | Spectrum =>
  value.axes[0] === "epoch";

/** A recording is cut around the events that the conditions name, unless a query needs to see all of them. */
function eventsFor(raw: Raw, { events, conditions }: Options): Options["events"] {
  const names = conditions?.map(String);
  return events ?? (names?.some((name) => isQuery(name, raw.annotations.count().keys())) ? undefined : names);
}

/** A TFR or a spectrum has had its epoching, so only its trials can still be chosen. */
function analysed(value: Tfr | Spectrum, options: Options): Alignable {
  const situation = `with ${KIND_NAMES[value.type]}`;
  const ofTrials = hasTrials(value) ? (["events", "where"] as const) : [];
  const ofTimes = value.type === "spectrum" ? [] : (["tmin", "tmax", "baseline"] as const);
  refuseEpoching(options, ["picks", ...ofTrials, ...ofTimes], situation);
  refuse(options, ["freqs", "nCycles", "tolerance"], situation);
  if (value.type === "spectrum") refuse(options, ["decim", "tfrBaseline", "mode"], situation);
  if (value.type === "average_tfr") return value;
  const tagged = options.events === undefined ? value : value.select(tagsOf(options.events));
  return options.where === undefined ? tagged : tagged.select(where(options.where));
}

async function prepared(value: Raw | Alignable, options: Options): Promise<Alignable> {
  if (!isValue(value, "raw", "epochs", "evoked")) return analysed(value, options);
  if (!options.freqs)
    refuse(options, ["nCycles", "tolerance", "tfrBaseline", "mode"], "on signals without ", term("freqs"));
  if (value.type === "evoked") return toUncut(value, options);
  return toEpochs(value, value.type === "raw" ? { ...options, events: eventsFor(value, options) } : options);
}

function chosenFrom(values: readonly Alignable[], { conditions }: Options): Chosen[] {
  const [first] = values;
  if (conditions)
    return values.length === 1 && hasTrials(first)
      ? amongTrials(first, conditions.map(String))
      : amongValues(values, conditions);
  if (values.length > 1) throw conflict([term("conditions"), ` must choose among ${listChoices(values)}.`]);
  const own = "trials" in first && first.trials ? { comment: describeConditions(first.trials) } : first;
  return [{ name: shortName(own as Alignable) || "the data", value: first }];
}

/** A tag or a query may fit events that the user never thought of, such as the responses beside the stimuli. */
function notePooling({ name, value }: Chosen, { events, onNotice }: Options): void {
  const choices = "events" in value ? Object.keys(value.events.eventId) : [];
  if (events !== undefined || choices.length < 2) return;
  const said = advised(`${quote(name)} pools the epochs of ${quoteList(choices)}.`, {
    goal: "choose among them",
    option: "events",
  });
  onNotice({ code: "events-pooled", ...said, facts: { choices } });
}

function powerOf(value: Epochs | Evoked, isSubject: boolean, options: Options): Promise<Tfr> {
  const { freqs, nCycles, decim, tolerance, tfrBaseline, mode, threads } = options;
  const { signal, onNotice, onProgress } = options;
  const output = isSubject || value.type === "evoked" ? "avg_power" : "power";
  const settings = {
    freqs,
    nCycles,
    decim,
    tolerance,
    tfrBaseline,
    mode,
    threads,
    picks: afterPicking(value, options),
  };
  return computeTfr(value, { ...settings, output, signal, onNotice, onProgress }) as Promise<Tfr>;
}

/** The baseline may lie outside the times that are kept. */
function correctedPower(tfr: Tfr, options: Options): Tfr {
  const { tmin, tmax, mode, tfrBaseline, baseline = tfrBaseline } = options;
  const task = taskOf(options);
  if (tfrBaseline) refuse(options, ["baseline"], "with ", term("tfrBaseline"), " on a TFR");
  if (!baseline) refuse(options, ["mode"], "without ", term("baseline"));
  const corrected = baseline ? applyBaseline(tfr, { ...task, baseline, mode }) : tfr;
  return withSteps(corrected, () => (baseline ? [baselineMethod(corrected)] : [])).crop({
    ...task,
    tmin,
    tmax,
  });
}

/** A subject's trials are averaged first. The baseline of power then goes by the average, and else by each trial. */
async function finished(given: Alignable, isSubject: boolean, options: Options): Promise<Alignable> {
  const { freqs, decim } = options;
  if (freqs && isValue(given, "epochs", "evoked")) return powerOf(given, isSubject, options);
  const own =
    isValue(given, "epochs_tfr", "average_tfr") && given.output === "complex" ? given.toPower() : given;
  const mean = isSubject && hasTrials(own) ? await own.average(taskOf(options, "Averaging")) : own;
  const value = isValue(mean, "epochs_tfr", "average_tfr") ? correctedPower(mean, options) : mean;
  return decim === undefined || value.type === "spectrum" ? value : value.decimate(decim, taskOf(options));
}

/** Picks and power pass over bad channels, so the test never sees those to name them. */
function badsLeftOut(
  [{ info }]: readonly (Raw | Alignable)[],
  [{ value }]: readonly Chosen[],
  { picks = "data" }: Options,
): string[] {
  const gone = info.bads.filter((name) => !value.chNames.includes(name));
  return gone.length > 0
    ? info.pick(picks, { exclude: null }).bads.filter((name) => gone.includes(name))
    : [];
}

/** The conditions of a source: its trials, or their average when it is one subject among several. */
export async function conditionsOf(
  source: Source,
  isSubject: boolean,
  options: Options,
): Promise<{ chosen: Chosen[]; bads: string[] }> {
  const opened = await openAll(source, TYPES, options);
  const values: Alignable[] = [];
  for (const value of opened) values.push(await prepared(value, options));
  const all: Chosen[] = [];
  for (const chosen of chosenFrom(values, options)) {
    if (!isSubject && !hasTrials(chosen.value)) {
      const problem =
        "It holds averages and no trials. Give a file for each subject, or one of single trials.";
      throw new EpochalError("too-few-observations", problem, {
        facts: { condition: chosen.name, count: 1 },
      });
    }
    if (opened[0].type === "raw") notePooling(chosen, options);
    all.push({ name: chosen.name, value: await finished(chosen.value, isSubject, options) });
  }
  return { chosen: all, bads: badsLeftOut(opened, all, options) };
}
