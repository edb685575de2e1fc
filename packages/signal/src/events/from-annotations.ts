import {
  type Annotation,
  EpochalError,
  type EventId,
  type EventInit,
  Events,
  expectValue,
  LIMITS,
  type NoticeOptions,
  Rational,
  type RationalLike,
  type Raw,
  type Rounding,
  timeToSample,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  badArgument,
  brainVisionEventCode,
  checkChoice,
  MARKS_EVENT,
  quote,
  quoteList,
} from "@epochal/core-spec/plugin";
import { statedCodes, withStatedCodes } from "./stated-codes.js";

export interface EventsFromAnnotationsOptions extends NoticeOptions {
  /**
   * The code of each description: a map or a function (what it gives no code is left out), `sorted` (1, 2,
   * 3 in the order of the descriptions), `brainvision` (that format's rule), or `auto`, the default, which
   * takes the codes in the extra `value`, as a BIDS table has them. Without those it is `brainvision` when a
   * description is one of that format's markers, and `sorted` otherwise. Null is `sorted`, as in MNE.
   * `value` takes those codes also where a description has several, or shares one.
   */
  readonly eventId?:
    | "auto"
    | "sorted"
    | "brainvision"
    | "value"
    | EventId
    | ((description: string) => number | null | undefined)
    | null;
  /**
   * Descriptions must match it; a string must match at their start. The default leaves out those that start
   * with `bad` or `edge`, in any case. Null takes all.
   */
  readonly regexp?: RegExp | string | null;
  /** How an onset between samples becomes one. The default is `nearest`. */
  readonly rounding?: Rounding;
  /** MNE's form of `rounding`: true is `nearest`, and false is `floor`. */
  readonly useRounding?: boolean;
  /** Seconds. With it, an annotation gives an event for each whole chunk that fits in its span. */
  readonly chunkDuration?: RationalLike | null;
}

const EVENTS_FROM_ANNOTATIONS: Declared<EventsFromAnnotationsOptions> = {
  of: "eventsFromAnnotations",
  keys: {
    eventId: "nullable",
    regexp: "nullable",
    rounding: true,
    useRounding: true,
    chunkDuration: "nullable",
  },
  mne: { tol: { same: [1e-8] } },
};

const FIRST_OTHER_CODE = 10_001;
/** A duration worked out in floating point may fall short of a whole chunk by this many seconds. */
const CHUNK_TOLERANCE = Rational.of(1, 100_000_000);

/** Python's order of strings, which JavaScript's own differs from beyond U+FFFF. */
function byCodePoint(a: string, b: string): number {
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  return (a.codePointAt(i) ?? -1) - (b.codePointAt(i) ?? -1);
}

function toPattern(regexp: RegExp | string): RegExp {
  try {
    return typeof regexp === "string" ? new RegExp(`^(?:${regexp})`) : regexp;
  } catch {
    throw badArgument(`${quote(regexp)} is not a regular expression.`, "regexp");
  }
}

function roundingOf({ rounding, useRounding }: EventsFromAnnotationsOptions): Rounding | undefined {
  if (useRounding === undefined) return rounding;
  const meant = checkChoice(useRounding, [true, false], "useRounding") ? "nearest" : "floor";
  if ((rounding ?? meant) === meant) return meant;
  throw badArgument(
    `${useRounding} contradicts the rounding ${quote(rounding)}. Give one of them.`,
    "useRounding",
  );
}

function codeRule(
  rule: NonNullable<EventsFromAnnotationsOptions["eventId"]>,
  descriptions: readonly string[],
  stated: ReadonlyMap<string, number>,
): (description: string) => number | null | undefined {
  if (typeof rule === "function") return rule;
  if (typeof rule === "object") return (name) => (Object.hasOwn(rule, name) ? rule[name] : null);
  checkChoice(rule, ["auto", "sorted", "brainvision", "value"], "eventId");
  // One marker is enough, so that annotations added later, such as bad spans, change no code.
  const looksLikeBrainVision = descriptions.some((name) => brainVisionEventCode(name) !== null);
  const isBrainVision = rule === "brainvision" || (rule === "auto" && looksLikeBrainVision);
  const taken = new Set(stated.values());
  let next = isBrainVision || stated.size > 0 ? FIRST_OTHER_CODE : 1;
  return (name) => {
    const own = stated.get(name);
    if (own !== undefined) return own;
    const fixed = isBrainVision ? brainVisionEventCode(name) : null;
    if (fixed !== null && !taken.has(fixed)) return fixed;
    while (taken.has(next)) next++;
    return next++;
  };
}

function chunkOnsets({ onset, duration }: Annotation, chunk: Rational, room: number): Rational[] {
  const count = duration?.sign ? duration.add(CHUNK_TOLERANCE).div(chunk).floor() : 0;
  if (count > room) {
    const message = `Chunks of ${chunk.toNumber()} s give over ${LIMITS.annotations} events. Make them longer.`;
    throw new EpochalError("limit-exceeded", message, { facts: { limit: LIMITS.annotations } });
  }
  return Array.from({ length: count }, (_, i) => onset.add(chunk.mul(i)));
}

/**
 * An event for each annotation, in time order. Sample numbers include the recording's first sample, and each
 * event keeps its annotation. A recording without annotations gives no events; one whose annotations are all
 * left out is an error that lists them.
 */
export function eventsFromAnnotations(raw: Raw, options: EventsFromAnnotationsOptions = {}): Events {
  options = takeOptions(options, EVENTS_FROM_ANNOTATIONS);
  const { annotations, sfreq, firstSample } = expectValue(raw, "raw");
  const { regexp = MARKS_EVENT, eventId = "auto", chunkDuration = null } = options;
  const rounding = roundingOf(options);
  const chunk = chunkDuration === null ? null : Rational.from(chunkDuration);
  if (chunk && chunk.sign <= 0) throw badArgument("A chunk must last longer than 0 s.", "chunkDuration");

  const descriptions = [...annotations.count().keys()].sort(byCodePoint);
  const pattern = regexp === null ? null : toPattern(regexp);
  const fitting = new Set(descriptions.filter((name) => !pattern || name.search(pattern) >= 0));
  const stated = eventId === "auto" ? statedCodes(annotations, fitting, options) : new Map<string, number>();
  const codeOf = codeRule(eventId ?? "sorted", descriptions, stated);
  const codes = new Map<string, number>();
  for (const name of fitting) {
    const code = codeOf(name);
    if (code !== null && code !== undefined) codes.set(name, code);
  }
  if (codes.size === 0 && descriptions.length > 0) {
    const message = `No annotation fits the pattern and has a code. There are: ${quoteList(descriptions)}.`;
    throw new EpochalError("no-matching-event", message);
  }

  const items: (EventInit & { sample: number })[] = [];
  for (const annotation of annotations) {
    const code = codes.get(annotation.description);
    if (code === undefined) continue;
    const onsets = chunk
      ? chunkOnsets(annotation, chunk, LIMITS.annotations - items.length)
      : [annotation.onset];
    for (const onset of onsets)
      items.push({ sample: firstSample + timeToSample(onset, sfreq, rounding), code, annotation });
  }
  if (chunk) items.sort((a, b) => a.sample - b.sample);
  const events = new Events({ items, eventId: Object.fromEntries(codes), sfreq });
  return eventId === "value" ? withStatedCodes(events, FIRST_OTHER_CODE) : events;
}
