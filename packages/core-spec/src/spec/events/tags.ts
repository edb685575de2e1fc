import { EpochalError } from "../../diagnostics/errors.js";
import { quote, quoteList } from "../../diagnostics/phrases.js";

/** Fits the descriptions that mark events, and not bad data or the joint of two recordings. */
export const MARKS_EVENT = /^(?!bad|edge)/i;

/** Whether a name has all the `/`-separated tags of `selector`, in any order: `left` fits `stimulus/left`. */
export function hasTags(name: string, selector: string): boolean {
  const tags = name.split("/");
  return selector.split("/").every((tag) => tags.includes(tag));
}

/** The names that fit any of the selectors, in their own order. A selector that fits none is an error. */
export function matchTags(names: Iterable<string>, selectors: string | readonly string[]): string[] {
  const all = [...names];
  const wanted = [selectors].flat();
  for (const selector of wanted) {
    if (all.some((name) => hasTags(name, selector))) continue;
    throw new EpochalError(
      "no-matching-event",
      `No event matches ${quote(selector)}. There are: ${quoteList(all)}.`,
      { facts: { choices: all } },
    );
  }
  return all.filter((name) => wanted.some((selector) => hasTags(name, selector)));
}
