import { badArgument, quote, quoteList } from "@epochal/core-spec";

/** Refuses an option that is given and is none of its choices, as a caller without types may misspell one. */
export function checkChoice<Choice>(
  value: Choice | undefined,
  choices: readonly Choice[],
  field: string,
): void {
  if (value !== undefined && !choices.includes(value))
    throw badArgument(`${quote(value)} is none of ${quoteList(choices)}.`, field);
}
