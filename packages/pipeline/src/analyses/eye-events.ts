import { type Annotations, EpochalError, isEpochalError, type Raw } from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import {
  blinksOf,
  fixationsOf,
  type GazeQuality,
  gazeQuality,
  measureEyeEvents,
  mergeEyes,
  pursuitsOf,
  saccadesOf,
  trackerAnnotations,
  withIncomingSaccades,
} from "@epochal/eyetracking";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source } from "../files/options.js";
import { nameOf } from "../files/sources.js";
import { type Job, taskOf } from "../options/steps.js";

export interface ExtractEyeEventsOptions extends InputOptions {
  /** Works out the measurements that the file's own events lack. */
  readonly measure?: boolean;
  /** Makes one event of a left and a right one that coincide. */
  readonly mergeEyes?: boolean;
  /** Gives each fixation the measurements of the saccade before it, in extras such as `saccade_amplitude_deg`. */
  readonly incomingSaccades?: boolean;
}

const EXTRACT_EYE_EVENTS: Declared<ExtractEyeEventsOptions> = {
  of: "extractEyeEvents",
  keys: { measure: true, mergeEyes: true, incomingSaccades: true, ...INPUT },
};

async function eventsOf(raw: Raw, source: Source, job: Job<ExtractEyeEventsOptions>): Promise<Annotations> {
  const events = trackerAnnotations(job.measure ? await measureEyeEvents(raw, taskOf(job)) : raw);
  if (
    !job.detect &&
    [saccadesOf, fixationsOf, pursuitsOf, blinksOf].every((kind) => kind(events).length === 0)
  ) {
    const [problem, file] = ["The recording has no eye events of its own.", nameOf(source)];
    const remedy = { goal: "find them in its samples", option: "detect", value: true };
    if (events.length === 0) throw new EpochalError("no-eye-events", problem, { file, remedies: [remedy] });
    job.onNotice({ code: "no-eye-events", ...advised(problem, remedy), place: { file } });
  }
  const merged = job.mergeEyes ? mergeEyes(events) : events;
  return job.incomingSaccades ? withIncomingSaccades(merged) : merged;
}

/** The saccades, fixations, blinks and messages of a recording of gaze: its own or, with `detect`, those found in it. */
export async function extractEyeEvents(
  source: Source,
  options: ExtractEyeEventsOptions = {},
): Promise<Annotations> {
  const job = takeOptions(options, EXTRACT_EYE_EVENTS);
  return eventsOf(await openOne(source, ["raw"], { ...job, gaze: true }), source, job);
}

/** What a recording of gaze holds, and how far it can be trusted. */
export interface GazeAnalysis {
  readonly events: Annotations;
  /** One for each eye that has gaze channels. */
  readonly quality: readonly GazeQuality[];
}

/** The events of {@link extractEyeEvents} and the quality of each eye's data, from one reading of the source. */
export async function analyseGaze(
  source: Source,
  options: ExtractEyeEventsOptions = {},
): Promise<GazeAnalysis> {
  const job = takeOptions(options, { ...EXTRACT_EYE_EVENTS, of: "analyseGaze" });
  const raw = await openOne(source, ["raw"], { ...job, gaze: true });
  const events = await eventsOf(raw, source, job);
  // Detecting and measuring have said which samples they took for lost.
  const task = { ...taskOf(job), ...((job.detect || job.measure) && { onNotice(): void {} }) };
  const quality = await gazeQuality(raw, task).catch((error) => {
    if (isEpochalError(error) && error.code === "no-gaze") return [];
    throw error;
  });
  return { events, quality };
}
