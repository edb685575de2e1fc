// An average does not need to know beforehand which epochs stay. So it is computed while they are judged, and what it
// has to say is held back until the job comes to it. Results, errors and notices are then those of two passes.
import type { Epochs, Notice } from "@epochal/core-spec";
import type { Job, JobOptions } from "../options/steps.js";
import { conditionsOf } from "./conditions.js";
import type { PendingEpochs } from "./epochs.js";
import { inStep } from "./in-step.js";
import type { EpochingOptions } from "./options.js";

/** An average holds a batch of trials of each of its channels. The conditions of one pass have this many together. */
const CHANNELS_AT_ONCE = 256;
const MOST_AT_ONCE = 16;

/** What an average that judges its epochs as it goes must be given, in place of the job's own. */
export interface Walk extends Job<Pick<JobOptions, "onProgress">> {
  keeps(epoch: number): Promise<boolean>;
}

export interface OnePass<Result> {
  /** The epochs that stayed and fit the queries. */
  readonly epochs: Epochs;
  /** Gives the notices and the result, or the error, of a condition's average. That of all epochs has no name. */
  resultOf(condition?: string): Result;
}

/** Judges the epochs and averages those that stay, all together or by condition. */
export async function inOnePass<Result>(
  { screening, wanted, finish }: PendingEpochs,
  options: Job<EpochingOptions> & { readonly byCondition?: boolean },
  average: (epochs: Epochs, walk: Walk) => Promise<Result>,
): Promise<OnePass<Result>> {
  const { candidates } = screening;
  const positionOf = new Map(candidates.trials.selection.map((event, position) => [event, position]));
  const parts: [string | undefined, Epochs][] = options.byCondition
    ? [...conditionsOf(wanted.trials, options)].map(([name, positions]) => [name, wanted.select(positions)])
    : [[undefined, wanted]];
  const outcomes = new Map<string | undefined, () => Result>();
  const atOnce = Math.max(
    1,
    Math.min(MOST_AT_ONCE, Math.floor(CHANNELS_AT_ONCE / candidates.chNames.length)),
  );
  while (parts.length > 0) {
    const group = parts.splice(0, atOnce);
    const longest = Math.max(...group.map(([, { length }]) => length));
    const shown = group.findIndex(([, { length }]) => length === longest);
    const walks = group.map(
      ([name, epochs], member) =>
        async (turnAt: (position: number) => Promise<void>) => {
          const notices: Notice[] = [];
          const [outcome] = await Promise.allSettled([
            average(epochs, {
              onNotice: (notice) => notices.push(notice),
              onProgress: member === shown ? options.onProgress : undefined,
              async keeps(epoch) {
                const position = positionOf.get(epochs.trials.selection[epoch]) as number;
                await turnAt(position);
                return screening.keeps(position);
              },
            }),
          ]);
          outcomes.set(name, () => {
            for (const notice of notices) options.onNotice(notice);
            if (outcome.status === "rejected") throw outcome.reason;
            return outcome.value;
          });
        },
    );
    await inStep(walks);
  }
  return {
    epochs: await finish(),
    resultOf: (condition) => (outcomes.get(condition) as () => Result)(),
  };
}
