import { counted } from "../../diagnostics/phrases.js";
import type { Annotations } from "../annotations/annotations.js";
import type { Description } from "../describe/description.js";
import { annotationFacts, annotationRows } from "../describe/marks.js";

export { checkAnnotations as check } from "../validation/annotations.js";
export { buildAnnotations as build } from "../wire/annotations.js";

export const description: Description<Annotations> = {
  summary: ({ length }) => counted(length, "annotation"),
  facts: (set) => ({ orig_time: set.origTime, offset: set.offset, ...annotationFacts(set) }),
  rows: (set) => ({ Date: set.origTime, ...annotationRows(set) }),
};
