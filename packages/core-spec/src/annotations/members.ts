import { EpochalError, isEpochalError } from "../diagnostics/errors.js";
import { quote } from "../diagnostics/phrases.js";
import { LIMITS } from "../limits.js";
import { Annotation, type AnnotationInit } from "./annotation.js";
import { sortAnnotations } from "./order.js";

/** The members of a set: checked, sorted and frozen. An error names the position that it was given at. */
export function toMembers(length: number, initAt: (index: number) => AnnotationInit): readonly Annotation[] {
  if (length > LIMITS.annotations) {
    throw new EpochalError(
      "limit-exceeded",
      `${length} annotations are over the limit of ${LIMITS.annotations}.`,
    );
  }
  const items: Annotation[] = [];
  const ids = new Set<string>();
  try {
    for (let i = 0; i < length; i++) {
      const init = initAt(i);
      const item = init instanceof Annotation ? init : new Annotation(init);
      if (item.id !== null && ids.size === ids.add(item.id).size) {
        throw new EpochalError("duplicate-id", `The id ${quote(item.id)} is already taken.`);
      }
      items.push(item);
    }
  } catch (error) {
    if (!isEpochalError(error)) throw error;
    const field = [`annotation ${items.length}`, error.place.field].filter(Boolean).join(", ");
    throw new EpochalError(error.code, error.reason, { field });
  }
  return Object.freeze(sortAnnotations(items));
}
