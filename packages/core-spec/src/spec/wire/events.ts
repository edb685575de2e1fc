import { Events } from "../events/events.js";
import { EVENT_FIELDS, EVENTS_FIELDS } from "../generated/fields.js";
import type { EventsJson } from "../generated/wire-types.js";
import { runCheck } from "../validation/document.js";
import { checkEvents } from "../validation/events.js";
import { throwFirstError } from "../validation/issues.js";
import { buildAnnotation } from "./annotations.js";
import { laterFieldsOf, unknownFieldsOf } from "./unknown-fields.js";

export function buildEvents(document: EventsJson): Events {
  return new Events({
    items: document.items.map((event) => ({
      sample: event.sample,
      previous: event.previous,
      code: event.code,
      annotation: event.annotation && buildAnnotation(event.annotation),
      unknownFields: unknownFieldsOf(event, EVENT_FIELDS),
    })),
    eventId: document.event_id,
    sfreq: document.sfreq,
    unknownFields: laterFieldsOf(document, EVENTS_FIELDS),
  });
}

/** Events from their wire form. An invalid document throws its first error. */
export function eventsFromJson(document: unknown): Events {
  throwFirstError(runCheck(checkEvents, document, {}));
  return buildEvents(document as EventsJson);
}
