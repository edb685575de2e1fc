// Annotations and events, on their own or within a container.
import type { Annotations } from "../annotations/annotations.js";
import type { Events } from "../events/events.js";
import type { Rows, ValueFacts } from "./description.js";
import { listCounts, tally } from "./words.js";

export function annotationFacts(annotations: Annotations): ValueFacts {
  return {
    n_annotations: annotations.length,
    descriptions: Object.fromEntries(annotations.count()),
    hed_version: annotations.hedVersion,
  };
}

export function annotationRows(annotations: Annotations): Rows {
  return {
    Annotations: listCounts(Object.fromEntries(annotations.count())),
    "HED version": annotations.hedVersion,
  };
}

function eventCounts(events: Events): Record<string, number> {
  return tally(events.items.map(({ code }) => events.nameOf(code)));
}

export function eventFacts(events: Events): ValueFacts {
  return { event_id: events.eventId, event_counts: eventCounts(events) };
}

export function eventRows(events: Events): Rows {
  return { Events: listCounts(eventCounts(events)) };
}
