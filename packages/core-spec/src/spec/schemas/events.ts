import { annotation } from "./annotations.js";
import { documentFields } from "./document.js";
import { integer, listOf, mapOf, optional, orNull, record, required } from "./schema.js";
import { rate } from "./time.js";

const event = record("Event", "A code on a whole sample.", {
  sample: required(integer, "Counted from the start of the acquisition, as in MNE."),
  previous: optional(integer, "The trigger's value just before. The default is 0."),
  code: required(integer, "The trigger's value."),
  annotation: optional(annotation, "The annotation that the event was made from."),
});

export const events = record("Events", "A list of events.", {
  ...documentFields("events"),
  sfreq: optional(orNull(rate), "The rate that the sample numbers count at, when known."),
  event_id: optional(mapOf(integer), "Codes by name. A code may have several names, or none."),
  items: required(listOf(event), "The events. Their order is kept, and several may share a sample."),
});
