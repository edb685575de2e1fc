// Which trials belong together, and what is said when they are mixed.
import { EpochalError, type Epochs, type Remedy, type Trials } from "@epochal/core-spec";
import { advised } from "@epochal/core-spec/diagnostics";
import { hasTags, quote, quoteList } from "@epochal/core-spec/plugin";
import type { Job } from "../options/steps.js";
import type { EpochingOptions } from "./options.js";

type Options = Job<Pick<EpochingOptions, "events">>;

/** The positions of the trials of each tag in `events`. Without tags, those of each name that the trials have. */
export function conditionsOf({ events: list }: Trials, { events }: Options): Map<string, number[]> {
  const names = list.items.map(({ code }) => list.nameOf(code));
  const tags = [events].flat().filter((tag) => typeof tag === "string");
  const fits = (condition: string, i: number): boolean =>
    tags.length > 0 ? hasTags(names[i], condition) : names[i] === condition;
  return new Map(
    (tags.length > 0 ? tags : [...new Set(names)].sort()).map((condition) => [
      condition,
      [...names.keys()].filter((i) => fits(condition, i)),
    ]),
  );
}

/** The epochs of each condition, by its name. */
export function splitByCondition(epochs: Epochs, options: Options): [string, Epochs][] {
  return [...conditionsOf(epochs.trials, options)].map(([condition, positions]) => {
    if (positions.length > 0) return [condition, epochs.select(positions)];
    throw new EpochalError("no-epochs", `No epoch of ${quote(condition)} is left.`);
  });
}

/** Says so when `what` is a mean over several conditions. A single tag is one condition, whatever names it fits. */
export function reportPooling(
  what: string,
  trials: Trials | null | undefined,
  options: Options,
  remedy: Remedy = { goal: "choose one", option: "events" },
): void {
  if (!trials) return;
  const choices = [...conditionsOf(trials, options)].flatMap(([name, { length }]) =>
    length > 0 ? name : [],
  );
  if (choices.length < 2) return;
  const said = advised(`${what} pools the epochs of ${quoteList(choices)}.`, remedy);
  options.onNotice({ code: "events-pooled", ...said, facts: { choices } });
}
