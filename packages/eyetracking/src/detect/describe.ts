import type { Range, Raw } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import { GAZE_LOST } from "../events/eye-event.js";
import type { Draft } from "../events/link.js";
import { type Measurements, measureFixation, measurePursuit, measureSaccade } from "../events/metrics.js";
import { findRuns, maskOf } from "../gaze/ranges.js";
import { skippedRanges, type Trace } from "../gaze/trace.js";
import { findLidSweeps } from "./losses.js";
import type { DetectionMethod, DetectionParameters } from "./methods.js";
import type { Segments } from "./segments.js";
import { samplesIn } from "./thresholds.js";

const EVENTS_PER_STEP = 256;

/** The parts of each loss that were recorded, and how many samples without gaze each has. */
function recordedLosses(
  trace: Trace,
  losses: readonly Range[],
  skipped: Uint8Array,
): (Range & { missing: number })[] {
  const lost = maskOf(skipped.length, losses);
  return findRuns(lost.length, (i) => lost[i] === 1 && !skipped[i]).flatMap(({ start, stop }) => {
    const missing = trace.x.subarray(start, stop).filter(Number.isNaN).length;
    // What is left of the margin around a pause in the recording.
    return missing === 0 && (skipped[start - 1] || skipped[stop]) ? [] : { start, stop, missing };
  });
}

/** One eye's segments as events with their measurements. */
export function* describeSegments(
  raw: Raw,
  trace: Trace,
  { saccades, oscillations, fixations, pursuits = [], losses }: Segments,
  { method, parameters }: { method: DetectionMethod; parameters: DetectionParameters },
): Steps<Draft[]> {
  const { eye, names, x } = trace.channels;
  const draft = (description: string, { start, stop }: Range, measurements: Measurements = {}): Draft => ({
    onset: raw.timeAt(start),
    duration: raw.timeAt(stop - start),
    description,
    chNames: names,
    extras: { ...(eye !== "unknown" && { eye }), source: method, ...measurements },
  });
  const saccade = (range: Range): Draft => {
    const measurements: Measurements = { ...measureSaccade(trace, range), contains_blink: false };
    if (method === "engbert-kliegl")
      measurements.is_microsaccade = Number(measurements.amplitude_deg) < parameters.microsaccadeAmplitude;
    return draft("saccade", range, measurements);
  };
  // The dispersion method has applied this limit already, to its boxes.
  const shortest = method === "dispersion" ? 1 : samplesIn(parameters.minFixationDuration, trace.rate);
  const skipped = maskOf(raw.nTimes, skippedRanges(raw, x.name));
  const swept = maskOf(raw.nTimes, findLidSweeps(trace));
  const isBlink = ({ start, stop, missing }: Range & { missing: number }): boolean =>
    missing > 0
      ? missing <= parameters.maxBlinkDuration * trace.rate
      : swept.subarray(start, stop).includes(1);
  const drafts: Draft[] = [];
  function* add<Part extends Range>(parts: readonly Part[], describe: (part: Part) => Draft): Steps {
    for (const part of parts) if (drafts.push(describe(part)) % EVENTS_PER_STEP === 0) yield;
  }
  yield* add(saccades, saccade);
  yield* add(oscillations, (range) => draft("pso", range));
  yield* add(
    fixations.filter(({ start, stop }) => stop - start >= shortest),
    (range) => draft("fixation", range, measureFixation(trace, range)),
  );
  yield* add(pursuits, (range) => draft("pursuit", range, measurePursuit(trace, range)));
  yield* add(recordedLosses(trace, losses, skipped), (loss) =>
    draft(isBlink(loss) ? "BAD_blink" : GAZE_LOST, loss),
  );
  return drafts;
}
