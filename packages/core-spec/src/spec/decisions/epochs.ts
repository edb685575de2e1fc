import type { Events } from "../events/events.js";
import type { RejectedEpoch } from "./parts.js";

/** Seconds by which resampling and conversion may have moved an event. */
const EVENT_SLACK = 0.02;

/** The name of each event's epoch in decisions. */
export function epochNames(events: Events): RejectedEpoch[] {
  return events.items.map(({ sample, code, annotation }) => ({
    sample,
    label: annotation?.description ?? events.nameOf(code),
  }));
}

/**
 * For each rejected epoch, the positions of its events: the nearest with its label. A label that is not `known`
 * was changed by a format, or is a trigger's, so there the sample alone decides.
 */
export function findRejected(
  rejected: readonly RejectedEpoch[],
  events: Events,
  rate: number,
  known: Iterable<string>,
): number[][] {
  const names = epochNames(events);
  const labels = new Set([...known, ...names.map(({ label }) => label)]);
  return rejected.map(({ sample, label }) => {
    const isKnown = labels.has(label);
    const gaps = names.map((name) =>
      isKnown && name.label !== label ? Number.POSITIVE_INFINITY : Math.abs(name.sample - sample),
    );
    const least = gaps.reduce((a, b) => Math.min(a, b), isKnown ? Math.max(1, EVENT_SLACK * rate) : 1);
    return [...gaps.keys()].filter((position) => gaps[position] === least);
  });
}
