import { type Annotations, expectValue, type Range, type Raw, type TaskOptions } from "@epochal/core-spec";
import { checkpoint, type Declared, runSteps, type Steps, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quote, quoteList } from "@epochal/core-spec/plugin";
import { type EyeOptions, GAZE_LOST } from "../events/eye-event.js";
import { type Draft, linkEvents } from "../events/link.js";
import { type Measurements, measureFixation, measureSaccade } from "../events/metrics.js";
import { requireEyes } from "../gaze/channels.js";
import { findRuns, maskOf } from "../gaze/ranges.js";
import type { ScreenOptions } from "../gaze/screen.js";
import { readTrace, skippedRanges, type Trace } from "../gaze/trace.js";
import { agreeWith } from "./engbert-kliegl.js";
import { bridgeGaps, findLidSweeps } from "./losses.js";
import {
  chooseMethod,
  DETECTION_SETTINGS,
  type DetectionMethod,
  type DetectionParameters,
  type DetectionSettings,
} from "./methods.js";
import type { Segments } from "./segments.js";
import { samplesIn } from "./thresholds.js";

export interface DetectEyeEventsOptions extends DetectionSettings, EyeOptions, ScreenOptions, TaskOptions {
  /** The default is `adaptive`, which follows the noise and separates post-saccadic oscillations. */
  readonly method?: DetectionMethod;
  /** For `engbert-kliegl` on two eyes: keeps only saccades that both eyes make. The default is true. */
  readonly binocular?: boolean;
}

const DETECT_EYE_EVENTS: Declared<DetectEyeEventsOptions> = {
  of: "detectEyeEvents",
  keys: { method: true, binocular: true, eye: true, screen: true, ...DETECTION_SETTINGS },
};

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

function* describeSegments(
  raw: Raw,
  trace: Trace,
  { saccades, oscillations, fixations, losses }: Segments,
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
  yield* add(recordedLosses(trace, losses, skipped), (loss) =>
    draft(isBlink(loss) ? "BAD_blink" : GAZE_LOST, loss),
  );
  return drafts;
}

/**
 * Finds each eye's saccades, fixations and blinks in a recording's gaze channels, and measures them. The
 * result is on the recording's clock; `setEyeEvents` puts it in place of the tracker's events.
 */
export async function detectEyeEvents(raw: Raw, options: DetectEyeEventsOptions = {}): Promise<Annotations> {
  options = takeOptions(options, DETECT_EYE_EVENTS);
  const { method = "adaptive", eye, binocular, signal, onProgress } = options;
  const chosen = chooseMethod(method, options, expectValue(raw, "raw").sfreq.toNumber());
  const eyes = requireEyes(raw.info);
  if (eye !== undefined && !eyes.some((channels) => channels.eye === eye)) {
    throw badArgument(
      `There is no gaze of the eye ${quote(eye)}, only of: ${quoteList(eyes.map((own) => own.eye))}.`,
      "eye",
    );
  }
  const canAgree = method === "engbert-kliegl" && eyes.length === 2;
  if (binocular && !canAgree)
    throw badArgument("Agreement needs the method engbert-kliegl and two eyes.", "binocular");
  const mustAgree = binocular ?? canAgree;
  const isWanted = (own: string): boolean => eye === undefined || own === eye;
  const needed = eyes.filter((channels) => mustAgree || isWanted(channels.eye));
  const found: { trace: Trace; segments: Segments }[] = [];
  for (const channels of needed) {
    const trace = await readTrace(raw, channels, options);
    const steps = chosen.detect(bridgeGaps(trace, chosen.parameters.maxDropoutDuration));
    found.push({ trace, segments: await runSteps(steps, signal) });
    onProgress?.({ done: found.length, total: needed.length });
  }
  const drafts: Draft[][] = [];
  for (const [k, { trace, segments }] of found.entries()) {
    if (!isWanted(trace.channels.eye)) continue;
    const kept = mustAgree ? agreeWith(segments, found[1 - k].segments, raw.nTimes) : segments;
    drafts.push(
      await runSteps(describeSegments(raw, trace, kept, { method, parameters: chosen.parameters }), signal),
    );
  }
  await checkpoint(signal);
  return raw.annotations.with({ items: linkEvents(drafts.flat()) });
}
