import {
  type AverageTFR,
  EpochalError,
  type Evoked,
  quoteList,
  type Spectrum,
  type ValueOf,
} from "@epochal/core-spec";
import { combineAverages, grandAverage } from "@epochal/signal";
import { UsageError } from "../arguments/usage-error.js";
import { listOf, names, number, option } from "../arguments/values.js";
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
  const averages: Average[] = [];
  for (const tag of events ?? [undefined]) {
    const mean = await terminal.track<Average>("Averaging", (task) =>
      (tag === undefined ? value : value.select(tag)).average(task),
    );
    averages.push(tag === undefined || mean.type === "spectrum" ? mean : mean.with({ comment: tag }));
  }
  return averages;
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
      "a weighted sum in place of the grand average: nave, equal, or a list such as 1,-1",
      (text) => (text === "nave" || text === "equal" ? text : listOf(number)(text)),
    ),
    ...inputOptions(),
    allowDamagedOption(),
  ],
  async run(paths, flags, context) {
    const { weights } = flags;
    checkOutput(flags.out, flags);
    const files: Average[][] = [];
    for (const file of paths) {
      const averages: Average[] = [];
      for (const value of await readAll(file, TYPES, flags, context))
        averages.push(...(await averagesOf(value, flags, context)));
      const [first = averages] = files;
      if (averages[0].type !== first[0].type) {
        throw new EpochalError(
          "wrong-kind",
          `It gives ${KIND_NAMES[averages[0].type]}, but ${paths[0]} gives ${KIND_NAMES[first[0].type]}.`,
          { file },
        );
      }
      const conditions = (list: readonly Average[]): string[] => list.map(commentOf).sort();
      if (
        averages.length + first.length > 2 &&
        conditions(averages).join("\n") !== conditions(first).join("\n")
      ) {
        const reason = `Its conditions are ${quoteList(conditions(averages))}, but those of ${paths[0]} are ${quoteList(conditions(first))}.`;
        throw new EpochalError("unknown-condition", `${reason} Choose one with --condition.`, { file });
      }
      files.push(averages);
    }
    // Sorting lines the conditions up, also when two share a name.
    const byName = (a: Average, b: Average): number => commentOf(a).localeCompare(commentOf(b));
    const sorted = files.map((averages) => averages.toSorted(byName));
    const results = files[0].map((own) => {
      const group = sorted.map((averages) => averages[sorted[0].indexOf(own)]);
      if (group.length === 1 && !weights) return own;
      const { task } = context.terminal;
      const result = weights ? combineAverages(group, { ...task, weights }) : grandAverage(group, task);
      return files[0].length > 1 && result.type !== "spectrum"
        ? result.with({ comment: commentOf(own) })
        : result;
    });
    await writeFile(flags.out, results, flags, context);
  },
};
