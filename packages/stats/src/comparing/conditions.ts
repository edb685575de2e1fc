// From what the user gives to inputs that lie on the same axes.
import {
  EpochalError,
  type Epochs,
  type EpochsTFR,
  expectValue,
  hasCode,
  type Spectrum,
} from "@epochal/core-spec";
import { conditionOf } from "@epochal/core-spec/analysis";
import { badArgument, counted, describeConditions, quote } from "@epochal/core-spec/plugin";
import { type Alignable, type Average, alignData } from "@epochal/signal";
import { reportBadsUsed } from "../trials/values.js";
import type { Options } from "./options.js";

/** The observations of one condition: single trials, or an average for each subject. */
export type Observations = Epochs | EpochsTFR | Spectrum | readonly Average[];

export interface Condition {
  readonly name: string;
  readonly count: number;
  readonly observations: "trials" | "subjects";
  /** One for all of the trials, or one for each subject. */
  readonly values: readonly Alignable[];
}

const hasTrials = (value: Alignable): boolean => value.axes[0] === "epoch";

function checkTestable(value: Alignable): void {
  expectValue(value, "epochs", "epochs_tfr", "spectrum", "evoked", "average_tfr");
  if (value.source.complex || ("output" in value && value.output === "phase"))
    throw badArgument("A test takes signals, power, amplitude or ITC, and no phases or complex values.");
  if (value.axes.includes("taper") || value.axes.includes("segment"))
    throw badArgument("The data have an axis of tapers or segments. Test their average power.");
  if (value.type === "evoked" && value.kind !== "average")
    throw badArgument("These are standard errors. A test takes the averages.");
}

function toCondition(given: Observations, index: number, name: string | undefined): Condition {
  const values: readonly Alignable[] = [given].flat();
  values.forEach(checkTestable);
  const isList = Array.isArray(given);
  if (values.some((value) => hasTrials(value) === isList))
    throw badArgument(
      "Each condition is single trials, or a list with an average for each subject, as in [[a1, a2], [b1, b2]].",
    );
  const [own, other] = new Set(
    values.map((value) => {
      const comment = conditionOf(value as Average);
      return comment || ("trials" in value && value.trials ? describeConditions(value.trials) : "");
    }),
  );
  name ??= (other === undefined && own) || `condition ${index + 1}`;
  const count = isList ? values.length : values[0].shape[0];
  if (count < 2) {
    const problem = `${quote(name)} has ${counted(count, isList ? "subject" : "trial")}, and a test needs 2 or more.`;
    throw new EpochalError("too-few-observations", problem, { facts: { condition: name, count } });
  }
  return { name, count, observations: isList ? "subjects" : "trials", values };
}

export function toConditions(given: readonly Observations[], { names }: Options): Condition[] {
  if (!Array.isArray(given) || given.length === 0)
    throw badArgument("Give a list of one condition or more, as in [left, right].");
  if (
    names &&
    !(
      Array.isArray(names) &&
      names.length === given.length &&
      names.every((name) => typeof name === "string")
    )
  )
    throw badArgument(`Give a name for each of the ${counted(given.length, "condition")}.`, "names");
  const conditions = given.map((observations, index) => toCondition(observations, index, names?.[index]));
  if (conditions.some(({ observations }) => observations !== conditions[0].observations))
    throw badArgument("Single trials cannot be tested against averages.");
  return conditions;
}

/** What to call each input, in the order of the conditions: `"left"`, or `average 3 of "left"`. */
export function labelsOf(conditions: readonly Condition[], { inputNames }: Options): string[] {
  const labels = conditions.flatMap(({ name, values, observations }) =>
    values.map((_, i) => (observations === "trials" ? quote(name) : `average ${i + 1} of ${quote(name)}`)),
  );
  if (!inputNames) return labels;
  if (Array.isArray(inputNames) && inputNames.length === labels.length) return inputNames.map(String);
  throw badArgument(`Give a name for each of the ${counted(labels.length, "input")}.`, "inputNames");
}

function windowed(value: Alignable, { tmin, tmax, fmin, fmax, onNotice }: Options): Alignable {
  if (value.type === "spectrum" && (tmin ?? tmax ?? null) !== null)
    throw badArgument("A spectrum has no times.", (tmin ?? null) === null ? "tmax" : "tmin");
  if (!("freqs" in value) && (fmin ?? fmax ?? null) !== null)
    throw badArgument("These data have no frequencies.", (fmin ?? null) === null ? "fmax" : "fmin");
  if (value.type === "spectrum") return value.crop({ fmin, fmax });
  return "freqs" in value
    ? value.crop({ tmin, tmax, fmin, fmax, onNotice })
    : value.crop({ tmin, tmax, onNotice });
}

/** The bad channels stay, so that they can be named when they are left out. */
function picked(value: Alignable, { picks, onNotice }: Options): Alignable {
  const { info } = value;
  const measured = info.channels.flatMap(({ type }, index) => (type === "stim" ? [] : index));
  const chosen = value.pick(picks ?? (info.hasChannelType("data") ? "data" : measured), { exclude: null });
  const named = [picks].flat().map((pick) => (typeof pick === "number" ? info.chNames.at(pick) : pick));
  reportBadsUsed(
    chosen.info.bads.filter((name) => named.includes(name)),
    { onNotice },
  );
  return chosen.setBads(chosen.info.bads.filter((name) => !named.includes(name)));
}

/** The inputs of all conditions in turn, cut to the windows, with the same channels in the same order. */
export function alignedInputs(conditions: readonly Condition[], options: Options): Alignable[] {
  const said = new Set<string>();
  const onNotice: Options["onNotice"] = (notice) => {
    if (said.size < said.add(notice.message).size) options.onNotice(notice);
  };
  const once = { ...options, onNotice };
  const inputs = conditions.flatMap(({ values }) => values);
  try {
    return alignData(
      inputs.map((value) => picked(windowed(value, once), once)),
      { dropBads: true, onNotice },
    );
  } catch (error) {
    if (!hasCode(error, "mismatch")) throw error;
    const { input, difference } = error.facts;
    if (input === undefined || !difference) throw error;
    throw error.with({
      problem: `${labelsOf(conditions, options)[input].replace(/^average /, "Average ")} ${difference}.`,
    });
  }
}
