// The kinds of event in a deconvolution. Each has its own formula, and so its own terms.
import type { NoticeOptions, Trials } from "@epochal/core-spec";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { reportLeftOut, variablesOf } from "../trials/variables.js";
import { type Design, designOf } from "./design.js";

export interface Kind {
  /** Empty when one formula holds for all events. */
  readonly tag: string;
  readonly positions: readonly number[];
  readonly design: Design;
  /** The names of its terms, and the place of the first among those of all kinds. */
  readonly names: readonly string[];
  readonly first: number;
}

export function kindsOf(
  trials: Trials,
  formula: string | Readonly<Record<string, string>>,
  options: NoticeOptions,
): Kind[] {
  const isOne = typeof formula !== "object";
  const variables = variablesOf(trials);
  const kinds: Kind[] = [];
  const owners = new Map<number, string>();
  let first = 0;
  for (const [tag, text] of isOne ? [["", formula]] : Object.entries(formula)) {
    const positions = isOne ? [...trials.selection.keys()] : trials.indices(tag);
    const design = designOf(text, variables.take(positions));
    const names = design.names.map((name) => (isOne ? name : `${tag}: ${name}`));
    for (const position of positions) {
      const other = owners.get(position);
      if (other !== undefined)
        throw badArgument(
          `Some events are both ${quote(other)} and ${quote(tag)}. Give each event one formula.`,
          "formula",
        );
      owners.set(position, tag);
    }
    reportLeftOut(design.reasons, options, " The samples in their windows are left out too.");
    kinds.push({ tag, positions, design, names, first });
    first += names.length;
  }
  const stray = trials.events.items.find((_, position) => !owners.has(position));
  if (stray)
    throw badArgument(`The events ${quote(trials.events.nameOf(stray.code))} have no formula.`, "formula");
  return kinds;
}
