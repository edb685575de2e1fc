import { badArgument } from "../../diagnostics/errors.js";
import { isOptions } from "../../diagnostics/options/form.js";
import { quote } from "../../diagnostics/phrases.js";

/**
 * Python's `slice(start, stop, step)`. `stop` is left out, a negative index counts from the end, and a negative
 * step goes backwards. An end that is left out, null or too far is that end of the list.
 */
export interface Slice {
  readonly start?: number | null;
  readonly stop?: number | null;
  readonly step?: number | null;
}

/** Whether something is meant as a slice, and not as a list of any kind. */
export function isSlice(given: unknown): given is Slice {
  return isOptions(given) && !("length" in given);
}

/** The indices that a slice takes from a list of this length. `field` names it in an error. */
export function sliceIndices(slice: Slice, length: number, field?: string): number[] {
  for (const [key, value] of Object.entries(slice)) {
    if (!["start", "stop", "step"].includes(key))
      throw badArgument(`A slice is { start, stop, step }, and has no ${quote(key)}.`, field);
    if (!Number.isInteger(value ?? 0))
      throw badArgument(`The ${key} of a slice is a whole number, not ${quote(value)}.`, field);
  }
  const step = slice.step ?? 1;
  if (step === 0) throw badArgument("The step of a slice cannot be 0.", field);
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const place = (index: number | null | undefined, open: number): number =>
    typeof index === "number" ? Math.min(high, Math.max(low, index < 0 ? index + length : index)) : open;
  const [first, end] = [place(slice.start, step > 0 ? low : high), place(slice.stop, step > 0 ? high : low)];
  return Array.from({ length: Math.ceil((end - first) / step) }, (_, i) => first + i * step);
}
