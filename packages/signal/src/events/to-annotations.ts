import {
  type Annotation,
  type AnnotationInit,
  Annotations,
  type DateLike,
  type Events,
  expectValue,
  type RationalLike,
  sampleToTime,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";

export interface AnnotationsFromEventsOptions {
  /** A description for each code, as a map or a function. Codes without one are left out. The default is the events' names. */
  readonly eventDesc?: Readonly<Record<number, string>> | ((code: number) => string | null | undefined);
  /** Hertz. The default is the rate of the events. */
  readonly sfreq?: RationalLike;
  /** The sample that onsets count from. The default is 0. The set records it, so it attaches rightly either way. */
  readonly firstSample?: number;
  /** The start of the acquisition. */
  readonly origTime?: DateLike | null;
}

const ANNOTATIONS_FROM_EVENTS: Declared<AnnotationsFromEventsOptions> = {
  of: "annotationsFromEvents",
  keys: { eventDesc: true, sfreq: true, firstSample: true, origTime: "nullable" },
  mne: { firstSamp: { same: [0], use: "firstSample" } },
};

/** An annotation on each event's sample. An event that was made from one gets its duration, extras, HED and id back. */
export function annotationsFromEvents(
  events: Events,
  options: AnnotationsFromEventsOptions = {},
): Annotations {
  options = takeOptions(options, ANNOTATIONS_FROM_EVENTS);
  expectValue(events, "events");
  const { sfreq = events.sfreq, firstSample = 0, origTime } = options;
  const { eventDesc = (code: number) => events.nameOf(code) } = options;
  if (sfreq === null) throw badArgument("These events do not state their rate. Give it.", "sfreq");
  const uses = new Map<Annotation | null, number>();
  for (const { annotation } of events) uses.set(annotation, (uses.get(annotation) ?? 0) + 1);
  const items = events.items.flatMap(({ sample, code, annotation }): AnnotationInit[] => {
    const description = typeof eventDesc === "function" ? eventDesc(code) : eventDesc[code];
    if (description === null || description === undefined) return [];
    // The chunks of one annotation cannot all have its span and its id.
    const chunk = uses.get(annotation) !== 1 && { duration: 0, id: null };
    return [{ ...annotation, ...chunk, onset: sampleToTime(sample - firstSample, sfreq), description }];
  });
  return new Annotations({ items, origTime, offset: sampleToTime(firstSample, sfreq) });
}
