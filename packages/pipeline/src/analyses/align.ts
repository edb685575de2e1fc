import type { RationalLike, Raw } from "@epochal/core-spec";
import { advised, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { withPlace } from "@epochal/core-spec/plugin";
import {
  type Alignment,
  addEyeData,
  alignToEeg,
  bidsGazeFormat,
  eyelinkFormat,
  fixationsOf,
  measureEyeEvents,
  mergeEyes,
  saccadesOf,
} from "@epochal/eyetracking";
import { xdfFormat } from "@epochal/io-xdf";
import { noteUncut } from "../deciding/epochs.js";
import { openOne } from "../files/open.js";
import { INPUT, type InputOptions, type Source, wholeOnly } from "../files/options.js";
import { nameOf } from "../files/sources.js";
import { gazeTableFormat } from "../formats/gaze-table.js";
import { declares } from "../formats/own-options.js";
import { type Job, taskOf } from "../options/steps.js";
import type { ExtractEyeEventsOptions } from "./eye-events.js";
import { matchedTriggers } from "./matched-triggers.js";

/**
 * `screen`, `detect`, `sfreq`, and the options for the pupil and for the readers of gaze are for the gaze.
 * So are those for XDF, if only the gaze is in that format. The other options of the input are for the EEG.
 */
export interface AlignOptions extends InputOptions, Pick<ExtractEyeEventsOptions, "measure" | "mergeEyes"> {
  /**
   * The tracker's messages that are triggers, as a regular expression. The code is its first group, or else the number
   * that it ends with or that follows it: `SYNC` finds 11 in `SYNC 11`. The default is as in `alignToEeg`.
   */
  readonly match?: string | RegExp;
  /** Likewise for the annotations of the EEG. */
  readonly matchEeg?: string | RegExp;
  /** Seconds by which a trigger may miss the fitted line. The default is 0.005 plus a sample of each recording. */
  readonly tolerance?: RationalLike;
  /** Whether the tracker's messages come along too. The default is false, since they often repeat the EEG's markers. */
  readonly messages?: boolean;
}

const ALIGN: Declared<AlignOptions> = {
  of: "align",
  keys: {
    match: true,
    matchEeg: true,
    tolerance: true,
    messages: true,
    measure: true,
    mergeEyes: true,
    ...INPUT,
  },
};

export interface Aligned {
  /** The EEG with the eye channels and the eye events. */
  readonly raw: Raw;
  readonly alignment: Alignment;
}

type Options = Job<AlignOptions>;

const isXdf = (source: Source): boolean => /\.xdf(?:z|\.gz)?$/i.test(nameOf(source) ?? "");

function optionsOfEach(options: Options, onlyGazeIsXdf: boolean): { eeg: Options; eye: Options } {
  const {
    screen,
    detect,
    cleanPupil,
    interpolateBlinks,
    sfreq,
    gaze: _,
    readOptions = {},
    ...rest
  } = options;
  const { plugins, allowDamaged, signal, onNotice, onProgress } = options;
  const formats = [gazeTableFormat, eyelinkFormat, bidsGazeFormat, ...(onlyGazeIsXdf ? [xdfFormat] : [])];
  const isForGaze = ([name]: [string, unknown]): boolean =>
    formats.some((format) => declares(format, "readOptions", name));
  const given = Object.entries(readOptions);
  return {
    eeg: { ...rest, readOptions: Object.fromEntries(given.filter((entry) => !isForGaze(entry))) },
    eye: {
      ...{ screen, detect, cleanPupil, interpolateBlinks, sfreq },
      ...{ gaze: true, readOptions: Object.fromEntries(given.filter(isForGaze)) },
      ...{ plugins, allowDamaged, signal, onNotice, onProgress },
    },
  };
}

/** With the eye events as they are to be joined. Says what would spoil epochs around them. */
async function withEvents(given: Raw, file: string | undefined, options: Options): Promise<Raw> {
  const task = taskOf(options);
  const measured = options.measure ? await measureEyeEvents(given, task) : given;
  const eye = options.mergeEyes ? measured.setAnnotations(mergeEyes(measured.annotations), task) : measured;
  const sides = new Set(fixationsOf(eye).map(({ extras }) => extras.eye));
  if (sides.size === 0 && !options.detect) {
    const remedy = { goal: "find them in its samples", option: "detect", value: true };
    const said = advised("The recording has no fixations of its own.", remedy);
    options.onNotice({ code: "no-eye-events", ...said, place: { file } });
  } else if (sides.has("left") && sides.has("right") && !options.mergeEyes) {
    const remedy = { goal: "make one event of each pair", option: "mergeEyes", value: true };
    const said = advised("Each eye has its own events, so each fixation will give two epochs.", remedy);
    options.onNotice({ code: "eyes-unmerged", ...said, place: { file } });
  }
  const saccades = saccadesOf(eye);
  if (
    !options.measure &&
    saccades.length > 0 &&
    saccades.every(({ extras }) => typeof extras.amplitude_deg !== "number")
  ) {
    const remedy = { goal: "work them out from the gaze", option: "measure", value: true };
    const said = advised(
      "The tracker's saccades have no amplitudes, so epochs cannot be chosen by them.",
      remedy,
    );
    options.onNotice({ code: "saccades-unmeasured", ...said, place: { file } });
  }
  return eye;
}

/**
 * Joins a recording and gaze by the triggers that both have. The recording keeps its samples and its clock, and may have
 * been paused. See `alignToEeg` and `addEyeData` for the method.
 */
export async function align(recording: Source, gaze: Source, options: AlignOptions = {}): Promise<Aligned> {
  const job = wholeOnly(takeOptions(options, ALIGN));
  const own = optionsOfEach(job, isXdf(gaze) && !isXdf(recording));
  const eeg = await openOne(recording, ["raw"], own.eeg);
  await noteUncut(eeg, own.eeg);
  const eye = await withEvents(await openOne(gaze, ["raw"], own.eye), nameOf(gaze), job);
  const triggersOf = (
    raw: Raw,
    source: Source,
    field: "match" | "matchEeg",
  ): ReturnType<typeof matchedTriggers> =>
    withPlace({ file: nameOf(source) }, () => matchedTriggers(raw, job[field], field));
  const alignment = await alignToEeg(eye, eeg, {
    eyeTriggers: triggersOf(eye, gaze, "match"),
    eegTriggers: triggersOf(eeg, recording, "matchEeg"),
    tolerance: job.tolerance,
    pauses: true,
    ...taskOf(job),
  });
  return { raw: addEyeData(eeg, eye, alignment, { messages: job.messages, ...taskOf(job) }), alignment };
}
