import {
  EpochalError,
  type EventId,
  type EventInit,
  Events,
  isEpochalError,
  isValue,
  type Raw,
  sampleToTime,
  type TaskOptions,
  timeToSample,
} from "@epochal/core-spec";
import { passOn } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  breakMarks,
  hasTags,
  MARKS_EVENT,
  matchTags,
  quote,
  quoteList,
} from "@epochal/core-spec/plugin";
import { eventsFromAnnotations } from "../events/from-annotations.js";
import { statedEvents } from "../events/stated-codes.js";
import { triggerChannels } from "../events/trigger-channels.js";
import { type TriggerOptions, triggerOptionsIn } from "../events/trigger-options.js";
import { triggerRemedies } from "../events/trigger-remedies.js";
import { readTriggers } from "../events/triggers.js";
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
  readonly isFromTriggers: boolean;
}

interface Choice extends TriggerOptions, TaskOptions {
  readonly events?: EventsLike;
  readonly eventId?: Tags | Codes | EventId | null;
}

const CODE = /^\d+$/;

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

function fits(names: readonly string[], tag: string): boolean {
  return names.some((name) => hasTags(name, tag));
}

/** Whether a description gives epochs without being asked for. A joint, such as EEGLAB's `boundary`, does not. */
function isEvent(name: string): boolean {
  return MARKS_EVENT.test(name) && breakMarks(name).length === 0;
}

/** Whether the tags are meant for the trigger channels: codes that no annotation has, or any with a mask or the like. */
function meansTriggers(
  { info, annotations }: Raw,
  tags: readonly string[],
  options: TriggerOptions,
): boolean {
  if (!tags.every((tag) => CODE.test(tag))) return false;
  // Naming the trigger channels does not say that the events are on them.
  const { stimChannel, ...reading } = triggerOptionsIn(options);
  if (Object.keys(reading).length > 0) return true;
  if (stimChannel === undefined && triggerChannels(info, {}).length === 0) return false;
  const descriptions = [...annotations.count().keys()];
  return tags.length > 0 ? !tags.some((tag) => fits(descriptions, tag)) : !descriptions.some(isEvent);
}

async function eventsOnTriggers(raw: Raw, options: Choice): Promise<Events> {
  const { signal, onNotice } = options;
  const channels = triggerChannels(raw.info, options);
  if (channels.length > 0) {
    onNotice?.({
      code: "events-from-triggers",
      message: `The events are those of the trigger channel${channels.length > 1 ? "s" : ""} ${quoteList(channels)}.`,
      facts: { channel: channels[0], channels },
    });
  }
  return readTriggers(raw, passOn({ ...triggerOptionsIn(options), signal, onNotice }));
}

function eventsOfAnnotations(raw: Raw, tags: readonly string[], options: TriggerOptions): Events {
  const descriptions = [...raw.annotations.count().keys()];
  const usual = descriptions.filter((name) => MARKS_EVENT.test(name));
  if (tags.length > 0 && tags.every((tag) => CODE.test(tag) && !fits(descriptions, tag))) {
    const stated = statedEvents(raw);
    if (stated.length > 0) return stated;
  }
  const unmatched = tags.find((tag) => !fits(descriptions, tag));
  if (unmatched !== undefined || (tags.length === 0 && !usual.some(isEvent))) {
    const wanted = unmatched === undefined ? "There are no events." : `No event matches ${quote(unmatched)}.`;
    const present =
      descriptions.length > 0
        ? `The annotations are: ${quoteList([...usual, ...descriptions.filter((name) => !MARKS_EVENT.test(name))])}.`
        : "The recording has no annotations.";
    const channels = triggerChannels(raw.info, options);
    const codes =
      channels.length > 0 ? ` A number names a code on the trigger channel ${quoteList(channels)}.` : "";
    throw new EpochalError("no-matching-event", `${wanted} ${present}${codes}`);
  }
  // Bad spans and edges are events only when nothing else has the tag, as for `BAD_blink`.
  const unusual = matchTags(
    descriptions,
    tags.filter((tag) => !fits(usual, tag)),
  );
  // Epochs are chosen by name here, so it is no news which codes they have.
  const codes = new Map(
    usual.length > 0 ? Object.entries(eventsFromAnnotations(raw, { onNotice() {} }).eventId) : [],
  );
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

/** The positions of the events that the tags and `wanted` both choose, once every code has a name. */
function chooseAmong(
  found: Events,
  events: EventsLike | undefined,
  wanted: Tags | Codes | EventId | null,
): Omit<ChosenEvents, "isFromTriggers"> {
  const map = isTags(wanted) || isCodes(wanted) ? null : wanted;
  let all = found;
  if (map) {
    const renamed = new Set(Object.values(map));
    const others = Object.entries(all.eventId).filter(([, code]) => !renamed.has(code));
    all = all.with({ eventId: { ...Object.fromEntries(others), ...map } });
  }

  const named = new Set(Object.values(all.eventId));
  const unnamed = all.items.filter(({ code }) => !named.has(code)).map(({ code }) => [code, code]);
  all = all.with({ eventId: { ...all.eventId, ...Object.fromEntries(unnamed) } });
  const tagged = isTags(events) ? all.codesFor(events) : null;
  const isAsked = events !== undefined || wanted !== null;
  const asked = wanted === null ? (tagged ?? all.eventId) : chosenNames(all, wanted);
  const eventId = Object.fromEntries(
    Object.entries(asked).filter(([name]) =>
      tagged ? Object.hasOwn(tagged, name) : isAsked || isEvent(name),
    ),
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

/** The events that both `events` and `eventId` choose. When none matches, the error says what would find some. */
export async function chooseEvents(raw: Raw, options: Choice): Promise<ChosenEvents> {
  const events = isCodes(options.events) ? [options.events].flat().map(String) : options.events;
  const wanted = options.eventId ?? null;
  const map = isTags(wanted) || isCodes(wanted) ? null : wanted;
  const among = (all: Events, isFromTriggers = false): ChosenEvents => ({
    ...chooseAmong(all, events, wanted),
    isFromTriggers,
  });
  if (events !== undefined && !isTags(events)) return among(toEvents(raw, events, options));
  if (map && Object.keys(map).some((name) => raw.annotations.count().has(name)))
    return among(eventsFromAnnotations(raw, { eventId: map, regexp: null }));

  const tags = map ? Object.values(map).map(String) : [events ?? (isTags(wanted) ? wanted : [])].flat();
  const triggers = meansTriggers(raw, tags, options) ? await eventsOnTriggers(raw, options) : null;
  try {
    return triggers ? among(triggers, true) : among(eventsOfAnnotations(raw, tags, options));
  } catch (error) {
    const mayBeTriggers = tags.every((tag) => CODE.test(tag));
    if (!isEpochalError(error) || error.code !== "no-matching-event" || !mayBeTriggers) throw error;
    const present = new Set(triggers?.items.map(({ code }) => code));
    const asked = tags.length === 0 && isCodes(wanted) ? [wanted].flat() : tags.map(Number);
    const missing = asked.filter((code) => !present.has(code));
    if (missing.length === 0 && present.size > 0) throw error;
    throw error.with({ remedies: [...error.remedies, ...(await triggerRemedies(raw, missing, options))] });
  }
}
