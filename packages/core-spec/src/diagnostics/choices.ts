import { badArgument } from "./errors.js";
import { quote, quoteList } from "./phrases.js";

/** An option's value, checked to be one of its choices, since a caller without types may misspell one. */
export function checkChoice<Choice>(value: Choice, choices: readonly Choice[], field: string): Choice {
  if (choices.includes(value)) return value;
  throw badArgument(`${quote(value)} is none of ${quoteList(choices)}.`, field);
}
