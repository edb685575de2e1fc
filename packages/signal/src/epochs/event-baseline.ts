import { type Events, type Range, Rational, type Raw, type TaskOptions } from "@epochal/core-spec";
import { badArgument, hasTags, selectionLength } from "@epochal/core-spec/plugin";
import { NO_PARTNER, PARTNER_DROPPED, type PairingOptions, pairByTime } from "../baseline/pairing.js";
import { type BaselineWindow, checkWindow, samplesBetween } from "../baseline/window.js";
import { jointsOf } from "../continuous/spans.js";
import { type TriggerOptions, triggerOptionsIn } from "../events/trigger-options.js";
import { type ChosenEvents, chooseEvents, type EventsLike, isTags } from "./choose-events.js";
import { unusableBecause } from "./rejection.js";

interface EventBaselineOptions extends PairingOptions, TriggerOptions, TaskOptions {
  /** The recording before its channels were picked, with its trigger channels. */
  readonly whole: Raw;
  readonly baselineEvent: EventsLike;
  readonly baseline?: BaselineWindow;
  readonly rejectByAnnotation: boolean;
}

/** Where each epoch's baseline lies in the recording, or why it has none. */
interface BaselineWindows {
  readonly starts: readonly number[];
  readonly length: number;
  readonly reasons: readonly (readonly string[])[];
}

/** Tags are looked up among the events that were given, and then in the recording. */
async function baselineEvents(all: Events, options: EventBaselineOptions): Promise<number[]> {
  const { whole: raw, baselineEvent: events, signal, onNotice } = options;
  const known = (tag: string): boolean => Object.keys(all.eventId).some((name) => hasTags(name, tag));
  const request =
    isTags(events) && [events].flat().every(known) ? { events: all, eventId: events } : { events };
  const chosen = await chooseEvents(raw, { ...request, ...triggerOptionsIn(options), signal, onNotice });
  return chosen.positions.map((position) => chosen.all.items[position].sample - raw.firstSample);
}

/** The window around each epoch's partner event. An open end is that of the epochs' own `span` of samples. */
export async function baselineWindows(
  raw: Raw,
  { all, positions }: ChosenEvents,
  span: Range,
  options: EventBaselineOptions,
): Promise<BaselineWindows> {
  const [from, to] = checkWindow(options.baseline ?? [null, 0]);
  const [first, last] = [from ?? raw.timeAt(span.start), to ?? raw.timeAt(span.stop - 1)].map(Rational.from);
  const window = samplesBetween(raw, first, last);
  if (window.start >= window.stop || (from === null && selectionLength(window) === 1)) {
    const message = `The baseline ${first.toNumber()} to ${last.toNumber()} s is too short.`;
    throw badArgument(message, "baseline", {
      goal: "state its times around the baseline event",
      option: "baseline",
      value: [-0.2, 0],
    });
  }
  const candidates = await baselineEvents(all, options);
  const partners = pairByTime(
    positions.map((position) => raw.timeAt(all.items[position].sample - raw.firstSample)),
    candidates.map((index) => raw.timeAt(index)),
    jointsOf(raw),
    options,
  );
  const starts = partners.map((partner) => (candidates[partner] ?? 0) + window.start);
  const reasons = starts.map((start, i) => {
    if (partners[i] < 0) return [NO_PARTNER];
    const range = { start, stop: start + selectionLength(window) };
    return becauseOfBaseline(unusableBecause(raw, range, options.rejectByAnnotation ? range : null));
  });
  return { starts, length: selectionLength(window), reasons };
}

/** The reasons against a baseline window, as reasons against its epoch. */
export function becauseOfBaseline(reasons: readonly string[]): string[] {
  return reasons.length > 0 ? [PARTNER_DROPPED, ...reasons] : [];
}
