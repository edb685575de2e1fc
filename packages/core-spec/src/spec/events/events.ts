import { badArgument } from "../../diagnostics/errors.js";
import type { NoticeOptions } from "../../diagnostics/notices.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { checkKeys, passOn, recordChecker, takeOptions } from "../../diagnostics/options/take.js";
import { counted, quote } from "../../diagnostics/phrases.js";
import { ANNOTATION, Annotation } from "../annotations/annotation.js";
import { listCounts, tally, withDetails } from "../describe/words.js";
import type { EventsJson } from "../generated/wire-types.js";
import type { Rational, RationalLike } from "../time/rational.js";
import { toRate } from "../time/samples.js";
import { hasType, JsonBacked } from "../values/identity.js";
import { frozenCopy, type JsonObject } from "../values/json.js";
import { SPEC_VERSION } from "../values/version.js";
import { matchTags } from "./tags.js";

export interface Event {
  /** Counted from the start of the acquisition, so a recording's first sample is included, as in MNE. */
  readonly sample: number;
  /** The trigger's value just before: the middle column of MNE's event arrays. */
  readonly previous: number;
  readonly code: number;
  /** The annotation that the event was made from. Its extras become the metadata of its epoch. */
  readonly annotation: Annotation | null;
  /** Wire fields from a later version of the specification, kept as they came. */
  readonly unknownFields?: JsonObject;
}

/** An event as an object, or as MNE's row `[sample, previous, code]`. */
export type EventInit = (Pick<Event, "sample" | "code"> & Partial<Event>) | readonly number[];

/** Event codes by name. */
export type EventId = Readonly<Record<string, number>>;

export interface EventsInit extends NoticeOptions {
  readonly items: Iterable<EventInit>;
  readonly eventId?: EventId | null;
  readonly sfreq?: RationalLike | null;
  readonly unknownFields?: JsonObject;
}

const NEW_EVENTS: Declared<EventsInit> = {
  of: "new Events",
  keys: { items: true, eventId: "nullable", sfreq: "nullable", unknownFields: true },
  derived: ["type"],
};

const EVENT: Declared<Partial<Event>> = {
  of: "an event",
  keys: { sample: true, previous: true, code: true, annotation: "nullable", unknownFields: true },
  // A trial is an event too.
  derived: ["index", "name", "metadata", "data"],
};

function toEvents(items: Iterable<EventInit>, options: NoticeOptions): Event[] {
  const [checkEvent, checkAnnotation] = [recordChecker(EVENT, options), recordChecker(ANNOTATION, options)];
  return Array.from(items, (init, index) => {
    if (!(Symbol.iterator in Object(init))) {
      const { annotation } = checkEvent(init as Partial<Event>);
      if (annotation && !(annotation instanceof Annotation)) checkAnnotation(annotation);
    }
    return toEvent(init, index);
  });
}

function toEvent(init: EventInit, index: number): Event {
  const {
    sample,
    previous = 0,
    code,
    annotation = null,
  } = "sample" in init ? init : { sample: init[0], previous: init[1], code: init[2], annotation: null };
  if (!Number.isSafeInteger(sample) || !Number.isSafeInteger(previous) || !Number.isSafeInteger(code)) {
    throw badArgument(
      `An event is three whole numbers, not ${sample}, ${previous}, ${code}.`,
      `event ${index}`,
    );
  }
  const source =
    annotation === null || annotation instanceof Annotation ? annotation : new Annotation(annotation);
  const { unknownFields } = init as Partial<Event>;
  const event = { sample, previous, code, annotation: source };
  return Object.freeze(unknownFields ? { ...event, unknownFields: frozenCopy(unknownFields) } : event);
}

/** An immutable list of events on whole samples, in the order given. Several may share a sample. */
export class Events extends JsonBacked implements Iterable<Event> {
  readonly type = "events";
  readonly items: readonly Event[];
  /** Names for the codes. A code may have several names, or none. */
  readonly eventId: EventId;
  /** The rate that the sample numbers count at, when known. */
  readonly sfreq: Rational | null;
  /** Wire fields from a later version of the specification, its `spec` among them, kept as they came. */
  readonly unknownFields: JsonObject;
  readonly #names = new Map<number, string>();

  constructor(init: EventsInit) {
    init = takeOptions(hasType(init, "events") ? { ...init } : init, NEW_EVENTS);
    super();
    const { items, eventId, sfreq = null, unknownFields = {} } = init;
    this.items = Object.freeze(toEvents(items, init));
    this.eventId = Object.freeze({ ...eventId });
    this.sfreq = sfreq === null ? null : toRate(sfreq);
    this.unknownFields = frozenCopy(unknownFields);
    for (const [name, code] of Object.entries(this.eventId)) {
      if (!Number.isSafeInteger(code))
        throw badArgument(`The code of ${quote(name)} is not a whole number.`, "eventId");
      if (!this.#names.has(code)) this.#names.set(code, name);
    }
    Object.freeze(this);
  }

  get length(): number {
    return this.items.length;
  }

  /** Gives the events in the order of the list. */
  [Symbol.iterator](): Iterator<Event> {
    return this.items[Symbol.iterator]();
  }

  /** The first name of a code, or its digits when it has none. */
  nameOf(code: number): string {
    return this.#names.get(code) ?? String(code);
  }

  /** The part of the code map that fits `/`-separated tags. A code without a name goes by its digits. */
  codesFor(tags: string | readonly string[]): EventId {
    const codes = new Map(Object.entries(this.eventId));
    for (const { code } of this.items) if (!this.#names.has(code)) codes.set(String(code), code);
    return Object.fromEntries(matchTags(codes.keys(), tags).map((name) => [name, codes.get(name) as number]));
  }

  /** The events whose names fit `/`-separated tags, with that part of the code map. */
  select(tags: string | readonly string[]): Events {
    const eventId = this.codesFor(tags);
    const codes = new Set(Object.values(eventId));
    return this.with({ eventId, items: this.items.filter(({ code }) => codes.has(code)) });
  }

  /** The events that pass the test, with the same names and rate. */
  filter(keep: (event: Event, index: number) => unknown): Events {
    return this.with({ items: this.items.filter(keep) });
  }

  /** A copy with other fields. */
  with(changes: Partial<EventsInit>): Events {
    checkKeys(changes, { ...NEW_EVENTS, of: "Events.with" });
    return new Events(passOn({ ...this, ...changes }));
  }

  /** MNE's rows: `[sample, previous, code]`. */
  toRows(): [number, number, number][] {
    return this.items.map(({ sample, previous, code }) => [sample, previous, code]);
  }

  override toString(): string {
    const names = this.items.map(({ code }) => this.nameOf(code));
    return withDetails(counted(this.length, "event"), listCounts(tally(names)));
  }

  toJSON(): EventsJson {
    return {
      spec: SPEC_VERSION,
      type: this.type,
      sfreq: this.sfreq?.toString() ?? null,
      event_id: this.eventId,
      items: this.items.map(({ annotation, unknownFields, ...numbers }) => ({
        ...numbers,
        ...(annotation && { annotation: annotation.toJSON() }),
        ...unknownFields,
      })),
      ...this.unknownFields,
    };
  }
}
