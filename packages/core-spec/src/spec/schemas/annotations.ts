import { LIMITS } from "../../limits.js";
import { documentFields } from "./document.js";
import { boolean, listOf, mapOf, optional, orNull, record, required, scalar, string } from "./schema.js";
import { date, duration, rational } from "./time.js";

export const annotation = record("Annotation", "An instant or a span of time, with a description.", {
  onset: required(rational, "Seconds from the set's time zero."),
  duration: required(orNull(duration), "Seconds. Zero marks an instant, and null means unknown."),
  description: required(
    string,
    "Any text. One that starts with `bad`, in any case, marks data to leave out.",
  ),
  ch_names: optional(listOf(string), "The channels that it concerns. Empty or absent means all."),
  extras: optional(
    mapOf(scalar),
    "Further values by name. One whose name ends in `_ref` holds the `id` of another annotation, or null.",
  ),
  hed: optional(orNull(string), "A HED string. An empty one means none."),
  id: optional(orNull({ ...string, minLength: 1 }), "A name that is unique within the set."),
  locked: optional(boolean, "True when editors must not move or change it. The default is false."),
});

export const annotations = record("Annotations", "A set of annotations with the origin of their times.", {
  ...documentFields("annotations"),
  orig_time: optional(orNull(date), "The start of the acquisition."),
  offset: optional(
    orNull(rational),
    "Seconds from the start of the acquisition to time zero. With an `orig_time`, the default is 0.",
  ),
  hed_version: optional(
    orNull(string),
    "The HED schemas, separated by commas: `8.3.0,sc:score_2.0.0`. Where HED is used, the default is `8.3.0`.",
  ),
  hed_definitions: optional(listOf(string), "The `(Definition/...)` groups that `Def/` tags refer to."),
  items: required(
    { ...listOf(annotation), maxItems: LIMITS.annotations },
    "The annotations, in any order. A reader sorts them.",
  ),
});
