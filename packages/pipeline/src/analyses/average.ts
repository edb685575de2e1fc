import {
  type AverageTFR,
  EpochalError,
  type Evoked,
  hasCode,
  KIND_NAMES,
  type Spectrum,
  type ValueOf,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, counted, quoteList } from "@epochal/core-spec/plugin";
import { combineAverages, grandAverage, type Tags } from "@epochal/signal";
import { openAll } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { commentOf, nameOf } from "../files/sources.js";
import { sharedHistory, withHistory } from "../history/history.js";
import { conflict, term } from "../options/conflicts.js";
import { type Job, taskOf } from "../options/steps.js";
import { reportPooling } from "../preparing/conditions.js";
import { tagsOf } from "../preparing/epochs.js";

export interface AverageByConditionOptions extends InputOptions {
  /** Gives an average for each of these tags. The default is one of all trials. */
  readonly events?: Tags;
  /** Gives a weighted sum of the sources, or of the conditions of a single source: `[1, -1]` is a difference. */
  readonly weights?: "nave" | "equal" | readonly number[];
}

const AVERAGE_BY_CONDITION: Declared<AverageByConditionOptions> = {
  of: "averageByCondition",
  keys: { events: true, weights: true, ...INPUT },
};

const TYPES = ["epochs", "evoked", "epochs_tfr", "average_tfr", "spectrum"] as const;

type Average = Evoked | AverageTFR | Spectrum;
type Options = Job<AverageByConditionOptions>;

/** An average as it is, or the average of single trials: one for each tag, or one of all. */
async function averagesOf(value: ValueOf<(typeof TYPES)[number]>, options: Options): Promise<Average[]> {
  const tags = options.events === undefined ? undefined : [tagsOf(options.events)].flat();
  if (!("trials" in value) || !value.trials) {
    if (!tags) return [value as Average];
    throw conflict([term("events"), ` cannot be used with ${KIND_NAMES[value.type]}.`], {
      remedies: [{ goal: "choose among averages", option: "condition" }],
    });
  }
  if (value.type === "spectrum" && tags && tags.length > 1)
    throw conflict(["A file holds one spectrum, so give one tag of ", term("events"), " at a time."]);
  if (!tags)
    reportPooling("The average", value.trials, options, { goal: "keep them apart", option: "events" });
  const averages: Average[] = [];
  for (const tag of tags ?? [undefined]) {
    const mean = await (tag === undefined ? value : value.select(tag)).average(taskOf(options, "Averaging"));
    averages.push(tag === undefined ? mean : mean.with({ comment: tag }));
  }
  return averages;
}

/** Refuses a source whose averages are of another kind, or of other conditions, than those of the first. */
function checkAlike(
  averages: readonly Average[],
  file: string,
  first: readonly Average[],
  firstFile: string,
): void {
  const [{ type: found }] = averages;
  const [{ type: wanted }] = first;
  if (found !== wanted) {
    const problem = `It gives ${KIND_NAMES[found]}, but ${firstFile} gives ${KIND_NAMES[wanted]}.`;
    throw new EpochalError("wrong-kind", problem, { file, facts: { found: [found], wanted: [wanted] } });
  }
  const [own, choices] = [averages, first].map((list) => list.map(commentOf).sort());
  if (own.length + choices.length > 2 && own.join("\n") !== choices.join("\n")) {
    const problem = `Its conditions are ${quoteList(own)}, but those of ${firstFile} are ${quoteList(choices)}.`;
    const remedies = [{ goal: "choose one", option: "condition" }];
    throw new EpochalError("unknown-condition", problem, { file, facts: { choices }, remedies });
  }
}

function checkWeights({ weights }: Options, labels: readonly string[]): void {
  if (Array.isArray(weights) && weights.length !== labels.length)
    throw conflict([
      term("weights"),
      ` has ${counted(weights.length, "number")}. Give one each for: ${quoteList(labels)}.`,
    ]);
}

/** The grand average or the weighted sum. `labels` name the members: files, or the conditions of one. */
function combined(group: Average[], labels: readonly string[], options: Options): Average {
  const { weights } = options;
  checkWeights(options, labels);
  try {
    return weights
      ? combineAverages(group, { ...taskOf(options), weights })
      : grandAverage(group, taskOf(options));
  } catch (error) {
    if (!hasCode(error, "mismatch")) throw error;
    // The library counts its inputs, and among forty files a name is of more use.
    const { input, difference } = error.facts;
    throw input === undefined || !difference
      ? error
      : error.with({ problem: `${labels[input]} ${difference}.` });
  }
}

/** Each condition combined over the sources, in the first one's order. */
function acrossSources(all: readonly Average[][], labels: readonly string[], options: Options): Average[] {
  // Sorting lines the conditions up, also when two share a name.
  const byName = (a: Average, b: Average): number => commentOf(a).localeCompare(commentOf(b));
  const sorted = all.map((averages) => averages.toSorted(byName));
  return all[0].map((own) => {
    const group = sorted.map((averages) => averages[sorted[0].indexOf(own)]);
    const result = withHistory(
      combined(group, labels, options),
      sharedHistory(group.map(({ info }) => info)),
    );
    return all[0].length > 1 ? result.with({ comment: commentOf(own) }) : result;
  });
}

/**
 * Averages the trials of each source, and then takes the grand average over the sources, in which each counts once.
 * Conditions stay apart: the result has an average for each. A source holds epochs, TFRs, spectra or averages.
 */
export async function averageByCondition(
  sources: readonly Source[],
  options: AverageByConditionOptions = {},
): Promise<Average[]> {
  const job = wholeOnly(takeOptions(options, AVERAGE_BY_CONDITION));
  if (!Array.isArray(sources) || sources.length === 0)
    throw badArgument("Give a list of one source or more.");
  const labels = sources.map((source, i) => nameOf(source) ?? `Input ${i + 1}`);
  if (sources.length > 1) checkWeights(job, labels);
  const all: Average[][] = [];
  for (const [i, source] of sources.entries()) {
    const averages: Average[] = [];
    for (const value of await openAll(source, TYPES, job)) averages.push(...(await averagesOf(value, job)));
    if (i > 0) checkAlike(averages, labels[i], all[0], labels[0]);
    all.push(averages);
  }
  if (all.length > 1) return acrossSources(all, labels, job);
  return job.weights ? [combined(all[0], all[0].map(commentOf), job)] : all[0];
}
