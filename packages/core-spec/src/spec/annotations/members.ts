import { EpochalError, isEpochalError } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import { LIMITS } from "../../limits.js";
import { Annotation, type AnnotationInit } from "./annotation.js";
import { risingOrder, sortAnnotations } from "./order.js";

/**
 * The lists that are known to be members, each with whether it uses HED. A pass over a million scattered
 * objects takes a tenth of a second, so a list is not checked twice.
 */
const checked = new WeakMap<object, boolean>();

export function areMembers(items: object): items is readonly Annotation[] {
  return checked.has(items);
}

export function usesHed(items: readonly Annotation[]): boolean {
  return checked.get(items) ?? items.some((item) => item.hed !== null);
}

/** Members from `part`, which the caller knows to be in order and to have its ids and HED from `whole`. */
export function partOfMembers(whole: readonly Annotation[], part: Annotation[]): readonly Annotation[] {
  checked.set(part, usesHed(whole) && usesHed(part));
  return Object.freeze(part);
}

/**
 * The members of a set: checked, sorted and frozen. An error names the position that it was given at. With
 * `onsets` as numbers, they are made in order, so that they lie in order in memory and later passes are quick.
 */
export function toMembers(
  length: number,
  initAt: (index: number) => AnnotationInit,
  onsets?: ArrayLike<number>,
): readonly Annotation[] {
  if (length > LIMITS.annotations) {
    throw new EpochalError(
      "limit-exceeded",
      `${length} annotations are over the limit of ${LIMITS.annotations}.`,
      { facts: { count: length, limit: LIMITS.annotations } },
    );
  }
  const items: Annotation[] = [];
  const seconds = new Float64Array(length);
  const ids = new Set<string>();
  const order = onsets && risingOrder(Float64Array.from(onsets));
  const position = (i: number): number => (order ? order[i] : i);
  let hasHed = false;
  try {
    for (let i = 0; i < length; i++) {
      const init = initAt(position(i));
      const item = init instanceof Annotation ? init : new Annotation(init);
      if (item.id !== null && ids.size === ids.add(item.id).size) {
        throw new EpochalError("duplicate-id", `The id ${quote(item.id)} is already taken.`, {
          facts: { id: item.id },
        });
      }
      hasHed ||= item.hed !== null;
      seconds[i] = item.onset.toNumber();
      items.push(item);
    }
  } catch (error) {
    if (!isEpochalError(error)) throw error;
    const field = [`annotation ${position(items.length)}`, error.place.field].filter(Boolean).join(", ");
    throw error.with({ field });
  }
  const members = Object.freeze(sortAnnotations(items, seconds));
  checked.set(members, hasHed);
  return members;
}
