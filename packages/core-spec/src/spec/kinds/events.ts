import { counted } from "../../diagnostics/phrases.js";
import type { Description } from "../describe/description.js";
import { eventFacts, eventRows } from "../describe/marks.js";
import type { Events } from "../events/events.js";

export { checkEvents as check } from "../validation/events.js";
export { buildEvents as build } from "../wire/events.js";

export const description: Description<Events> = {
  summary: ({ length }) => counted(length, "event"),
  facts: (events) => ({ n_events: events.length, sfreq: events.sfreq, ...eventFacts(events) }),
  rows: eventRows,
};
