import {
  EpochalError,
  type EventId,
  type EventInit,
  Events,
  isValue,
  type Raw,
  sampleToTime,
  type TaskOptions,
  timeToSample,
} from "@epochal/core-spec";
import { badArgument, hasTags, MARKS_EVENT, matchTags, quote, quoteList } from "@epochal/core-spec/plugin";
import { eventsFromAnnotations } from "../events/from-annotations.js";
import { defaultStimChannel, findEvents } from "../events/triggers.js";
import { clockShift } from "../resampling/clock.js";

/** `/`-separated tags, which a name must all have. A list means any of its members. */
export type Tags = string | readonly string[];

/** The codes of events. */
export type Codes = number | readonly number[];

/** Tags of a recording's annotations, codes on its trigger channel, events, or MNE's rows `[sample, previous, code]`. */
export type EventsLike = Tags | Codes | Events | readonly EventInit[];

/** All of a recording's events, and the positions of those that give epochs, with their names. */
export interface ChosenEvents {
  readonly all: Events;
  readonly positions: readonly number[];
  readonly eventId: EventId;
}

export function isTags(value: unknown): value is Tags {
  return typeof (Array.isArray(value) ? value[0] : value) === "string";
}

function isCodes(value: unknown): value is Codes {
  return typeof (Array.isArray(value) ? value[0] : value) === "number";
}

/** Events on the recording's own rate. */
function toEvents(raw: Raw, given: Exclude<EventsLike, Tags | Codes>, { onNotice }: TaskOptions): Events {
  if (!isValue(given, "events") && !Array.isArray(given))
    throw badArgument(
      "Events are tags, codes, an Events value or a list of [sample, previous, code].",
      "events",
    );
  const events = isValue(given, "events") ? given : new Events({ items: given });
  const { sfreq: rate } = events;
  if (rate === null || rate.equals(raw.sfreq)) return events.with({ sfreq: raw.sfreq });
  const message = `The events count at ${rate.toNumber()} Hz, so each went to its nearest sample at ${raw.sfreq.toNumber()} Hz.`;
  onNotice?.({
    code: "events-resampled",
    message,
    facts: { from: rate.toNumber(), to: raw.sfreq.toNumber() },
  });
  // Counted from the first sample, as annotations are, so that both give one result.
  const first = raw.firstTime.add(clockShift(raw.info));
  const items = events.items.map((event) => ({
    ...event,
    sample: raw.firstSample + timeToSample(sampleToTime(event.sample, rate).sub(first), raw.sfreq),
  }));
  return events.with({ items, sfreq: raw.sfreq });
}

/** The events in the annotations or, for codes that those do not have, on the trigger channel. */
async function eventsOfRecording(raw: Raw, tags: readonly string[], options: TaskOptions): Promise<Events> {
  const descriptions = [...raw.annotations.count().keys()];
  const usual = descriptions.filter((name) => MARKS_EVENT.test(name));
  const fits = (names: readonly string[], tag: string): boolean => names.some((name) => hasTags(name, tag));
  const stimChannel = defaultStimChannel(raw.info);
  const asksForCodes = tags.every((tag) => /^\d+$/.test(tag) && !fits(descriptions, tag));
  if (stimChannel !== null && (tags.length > 0 ? asksForCodes : usual.length === 0)) {
    const { signal, onNotice } = options;
    onNotice?.({
      code: "events-from-triggers",
      message: `The events are those of the trigger channel ${quote(stimChannel)}.`,
      facts: { channel: stimChannel },
    });
    return findEvents(raw, { signal, onNotice });
  }
  const unmatched = tags.find((tag) => !fits(descriptions, tag));
  if (unmatched !== undefined || (tags.length === 0 && usual.length === 0)) {
    const wanted = unmatched === undefined ? "There are no events." : `No event matches ${quote(unmatched)}.`;
    const present =
      descriptions.length > 0
        ? `The annotations are: ${quoteList([...usual, ...descriptions.filter((name) => !MARKS_EVENT.test(name))])}.`
        : "The recording has no annotations.";
    const codes =
      stimChannel === null ? "" : ` A number names a code on the trigger channel ${quote(stimChannel)}.`;
    throw new EpochalError("no-matching-event", `${wanted} ${present}${codes}`);
  }
  // Bad spans and edges are events only when nothing else has the tag, as for `BAD_blink`.
  const unusual = matchTags(
    descriptions,
    tags.filter((tag) => !fits(usual, tag)),
  );
  const codes = new Map(usual.length > 0 ? Object.entries(eventsFromAnnotations(raw).eventId) : []);
  if (unusual.length === 0) return eventsFromAnnotations(raw, { eventId: Object.fromEntries(codes) });
  const highest = [...codes.values()].reduce((a, b) => Math.max(a, b), 0);
  for (const [i, name] of unusual.entries()) codes.set(name, highest + i + 1);
  return eventsFromAnnotations(raw, { eventId: Object.fromEntries(codes), regexp: null });
}

/** The names, with their codes, that `wanted` chooses. Every code of `all` has a name. */
function chosenNames(all: Events, wanted: Tags | Codes | EventId): EventId {
  if (isTags(wanted)) return all.codesFor(wanted);
  if (!isCodes(wanted)) return wanted;
  return Object.fromEntries([wanted].flat().map((code) => [all.nameOf(code), code]));
}

/** The events that both `events` and `eventId` choose. */
export async function chooseEvents(
  raw: Raw,
  options: { events?: EventsLike; eventId?: Tags | Codes | EventId | null } & TaskOptions,
): Promise<ChosenEvents> {
  const events = isCodes(options.events) ? [options.events].flat().map(String) : options.events;
  const wanted = options.eventId ?? null;
  const map = isTags(wanted) || isCodes(wanted) ? null : wanted;
  const tags = map ? Object.values(map).map(String) : isTags(events) ? events : isTags(wanted) ? wanted : [];
  let all: Events;
  if (events !== undefined && !isTags(events)) all = toEvents(raw, events, options);
  else if (map && Object.keys(map).some((name) => raw.annotations.count().has(name)))
    all = eventsFromAnnotations(raw, { eventId: map, regexp: null });
  else all = await eventsOfRecording(raw, [tags].flat(), options);
  if (map) {
    const renamed = new Set(Object.values(map));
    const others = Object.entries(all.eventId).filter(([, code]) => !renamed.has(code));
    all = all.with({ eventId: { ...Object.fromEntries(others), ...map } });
  }

  const named = new Set(Object.values(all.eventId));
  const unnamed = all.items.filter(({ code }) => !named.has(code)).map(({ code }) => [code, code]);
  all = all.with({ eventId: { ...all.eventId, ...Object.fromEntries(unnamed) } });
  const tagged = isTags(events) ? all.codesFor(events) : null;
  const asked = wanted === null ? (tagged ?? all.eventId) : chosenNames(all, wanted);
  const eventId = Object.fromEntries(
    Object.entries(asked).filter(([name]) => !tagged || Object.hasOwn(tagged, name)),
  );
  if (tagged && Object.keys(eventId).length === 0) {
    const message = `None of the events ${quoteList(Object.keys(tagged))} is among ${quoteList(Object.keys(asked))}.`;
    throw new EpochalError("no-matching-event", message, { field: "eventId" });
  }
  const codes = new Set(Object.values(eventId));
  const positions = [...all.items.keys()].filter((position) => codes.has(all.items[position].code));
  if (positions.length === 0) {
    const present = quoteList(new Set(all.items.map(({ code }) => code)));
    const message =
      all.length === 0
        ? "There is nothing to cut epochs around: the list of events is empty."
        : `No event has a code of ${quoteList(codes)}. There are: ${present}.`;
    throw new EpochalError("no-matching-event", message);
  }
  return { all, positions, eventId };
}
