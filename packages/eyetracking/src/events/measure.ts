import {
  type Annotation,
  expectValue,
  type Rational,
  type Raw,
  spanToSamples,
  type TaskOptions,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted } from "@epochal/core-spec/plugin";
import { requireEyes } from "../gaze/channels.js";
import type { ScreenOptions } from "../gaze/screen.js";
import { readTrace, type Trace } from "../gaze/trace.js";
import { checkEyeEvents, isEyeEvent } from "./eye-event.js";
import { type Draft, linkEvents } from "./link.js";
import {
  type Measurements,
  meanMeasurements,
  measureFixation,
  measurePursuit,
  measureSaccade,
} from "./metrics.js";

export interface MeasureEyeEventsOptions extends ScreenOptions, TaskOptions {
  /** Replaces the measurements that events have, such as the tracker's. By default only missing ones are filled in. */
  readonly remeasure?: boolean;
}

const MEASURE_EYE_EVENTS: Declared<MeasureEyeEventsOptions> = {
  of: "measureEyeEvents",
  keys: { remeasure: true, screen: true },
};

/** The eyes that an event is about: by its `eye`, else by its channels, else all. */
function tracesOf({ extras: { eye }, chNames }: Annotation, traces: readonly Trace[]): Trace[] {
  if (eye === "left" || eye === "right")
    return traces.filter(({ channels }) => [eye, "unknown"].includes(channels.eye));
  const named = traces.filter(({ channels }) => channels.names.some((name) => chNames.includes(name)));
  return named.length > 0 ? named : [...traces];
}

function measureOn(trace: Trace, event: Annotation, raw: Raw): Measurements {
  const range = spanToSamples(event, raw.sfreq);
  if (range.stop === range.start) return {};
  if (event.description === "fixation") return measureFixation(trace, range);
  if (event.description === "pursuit") return measurePursuit(trace, range);
  if (event.description !== "saccade") return {};
  const isBlink = ({ description, chNames }: Annotation): boolean =>
    /^(?:BAD_)?blink$/.test(description) && (chNames.length === 0 || chNames.includes(trace.channels.x.name));
  const hasBlink = raw.annotations.overlapping(event.onset, event.end).some(isBlink);
  return { ...measureSaccade(trace, range), contains_blink: hasBlink };
}

/**
 * With measurements for each `saccade`, `fixation` and `pursuit`, worked out from the gaze channels of any tracker.
 * The events also get their eye, an id, the link to the incoming saccade and a lock. An event that names
 * no eye of two gets the mean of both.
 */
export async function measureEyeEvents(raw: Raw, options: MeasureEyeEventsOptions = {}): Promise<Raw> {
  options = takeOptions(options, MEASURE_EYE_EVENTS);
  const { annotations, info } = expectValue(raw, "raw");
  const traces: Trace[] = [];
  for (const channels of requireEyes(info)) traces.push(await readTrace(raw, channels, options));
  let unmeasured = 0;
  const given = annotations.items.filter(isEyeEvent);
  checkEyeEvents(given);
  const drafts = given.map((event): Draft => {
    const own = tracesOf(event, traces);
    if (own.length === 0) unmeasured++;
    const measured = own.map((trace) => measureOn(trace, event, raw)).reduce(meanMeasurements, {});
    const eye = own.length > 1 ? "both" : own[0]?.channels.eye;
    const extras: Measurements = { ...(eye && eye !== "unknown" && { eye }), ...event.extras };
    for (const [name, value] of Object.entries(measured))
      extras[name] = options.remeasure ? value : (extras[name] ?? value);
    return { ...event, duration: event.duration as Rational, extras };
  });
  if (unmeasured > 0) {
    const message = `Could not measure ${counted(unmeasured, "event")} of an eye that has no gaze channels.`;
    options.onNotice?.({ code: "events-unmeasured", message, facts: { count: unmeasured } });
  }
  const events = linkEvents(drafts, (id) => annotations.byId(id) !== undefined);
  const others = annotations.items.filter((item) => !isEyeEvent(item));
  return raw.with({ annotations: annotations.with({ items: [...others, ...events] }) });
}
