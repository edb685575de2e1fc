import {
  type AverageTFR,
  EpochalError,
  type Evoked,
  isEpochalError,
  type Spectrum,
  type ValueOf,
} from "@epochal/core-spec";
import { counted, quoteList } from "@epochal/core-spec/plugin";
import { combineAverages, grandAverage } from "@epochal/signal";
import { UsageError } from "../arguments/usage-error.js";
import { expected, listOf, names, number, option } from "../arguments/values.js";
import { allowDamagedOption, commentOf, type InputFlags, inputOptions, readAll } from "../files/input.js";
import { KIND_NAMES } from "../files/kinds.js";
import { checkOutput, type OutputFlags, outputOptions, writeFile } from "../files/output.js";
import type { CommandDefinition, Context } from "./command.js";

const TYPES = ["epochs", "evoked", "epochs_tfr", "average_tfr", "spectrum"] as const;

type Average = Evoked | AverageTFR | Spectrum;

interface Flags extends InputFlags, OutputFlags {
  readonly events?: string[];
  readonly weights?: "nave" | "equal" | number[];
}

/** An average as it is, or the average of single trials: one for each tag, or one of all. */
async function averagesOf(
  value: ValueOf<(typeof TYPES)[number]>,
  { events }: Flags,
  { terminal }: Context,
): Promise<Average[]> {
  if (!("trials" in value) || !value.trials) {
    if (events)
      throw new UsageError(
        `--events cannot be used with ${KIND_NAMES[value.type]}. --condition chooses among averages.`,
      );
    return [value as Average];
  }
  if (value.type === "spectrum" && events && events.length > 1)
    throw new UsageError("A file holds only one spectrum, so give one tag of --events at a time.");
  const averages: Average[] = [];
  for (const tag of events ?? [undefined]) {
    const mean = await terminal.track<Average>("Averaging", (task) =>
      (tag === undefined ? value : value.select(tag)).average(task),
    );
    averages.push(tag === undefined || mean.type === "spectrum" ? mean : mean.with({ comment: tag }));
  }
  return averages;
}

/** Refuses a file whose averages are of another kind, or of other conditions, than those of the first file. */
function checkAlike(
  averages: readonly Average[],
  file: string,
  first: readonly Average[],
  firstFile: string,
): void {
  if (averages[0].type !== first[0].type) {
    const reason = `It gives ${KIND_NAMES[averages[0].type]}, but ${firstFile} gives ${KIND_NAMES[first[0].type]}.`;
    throw new EpochalError("wrong-kind", reason, { file });
  }
  const [own, wanted] = [averages, first].map((list) => list.map(commentOf).sort());
  if (own.length + wanted.length > 2 && own.join("\n") !== wanted.join("\n")) {
    const reason = `Its conditions are ${quoteList(own)}, but those of ${firstFile} are ${quoteList(wanted)}.`;
    throw new EpochalError("unknown-condition", `${reason} Choose one with --condition.`, { file });
  }
}

function weighting(text: string): Flags["weights"] {
  if (text === "nave" || text === "equal") return text;
  const weights = listOf(number)(text);
  if (weights.some(Boolean)) return weights;
  throw expected("a weight other than 0");
}

/** The grand average or the weighted sum. `labels` name the members: files, or the conditions of one. */
function combined(
  group: Average[],
  labels: readonly string[],
  { weights }: Flags,
  { terminal }: Context,
): Average {
  if (Array.isArray(weights) && weights.length !== group.length)
    throw new UsageError(
      `--weights has ${counted(weights.length, "number")}. Give one each for: ${quoteList(labels)}.`,
    );
  try {
    return weights
      ? combineAverages(group, { ...terminal.task, weights })
      : grandAverage(group, terminal.task);
  } catch (error) {
    if (!isEpochalError(error) || error.code !== "mismatch") throw error;
    // The library counts its inputs, and among forty files a name is of more use.
    const reason = error.reason.replace(/^Input (\d+)/, (_, position) => labels[position - 1]);
    throw new EpochalError(error.code, reason);
  }
}

/** Each condition combined over the files, in the first file's order. */
function acrossFiles(
  files: readonly Average[][],
  paths: readonly string[],
  flags: Flags,
  context: Context,
): Average[] {
  // Sorting lines the conditions up, also when two share a name.
  const byName = (a: Average, b: Average): number => commentOf(a).localeCompare(commentOf(b));
  const sorted = files.map((averages) => averages.toSorted(byName));
  return files[0].map((own) => {
    const group = sorted.map((averages) => averages[sorted[0].indexOf(own)]);
    const result = combined(group, paths, flags, context);
    return files[0].length > 1 && result.type !== "spectrum"
      ? result.with({ comment: commentOf(own) })
      : result;
  });
}

export const average: CommandDefinition<Flags> = {
  usage: "average <in...>",
  summary: "Average each file's epochs, then take the grand average over the files. Conditions stay apart.",
  example: "average demo-epo.fif -o demo-ave.fif --events left,right",
  options: () => [
    ...outputOptions("the average, as X-ave.fif or, for TFRs and spectra, X.h5"),
    option("--events <tag,...>", "an average for each of these tags", names),
    option(
      "--weights <how>",
      "a weighted sum of the files, or of one file's conditions: nave, equal, or a list such as 1,-1",
      weighting,
    ),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  async run(paths, flags, context) {
    checkOutput(flags.out, flags);
    const files: Average[][] = [];
    for (const file of paths) {
      const averages: Average[] = [];
      for (const value of await readAll(file, TYPES, flags, context))
        averages.push(...(await averagesOf(value, flags, context)));
      if (files.length > 0) checkAlike(averages, file, files[0], paths[0]);
      files.push(averages);
    }
    let [results] = files;
    if (files.length > 1) results = acrossFiles(files, paths, flags, context);
    else if (flags.weights) results = [combined(results, results.map(commentOf), flags, context)];
    await writeFile(flags.out, results, flags, context);
  },
};
