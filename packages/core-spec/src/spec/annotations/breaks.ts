// The ways in which files say "paused" or "cut here". Each keeps its name, and counts as one of three marks.
import type { Range } from "../arrays/selection.js";
import { Rational } from "../time/rational.js";
import { spanToSamples, timeToSample } from "../time/samples.js";
import type { Annotation } from "./annotation.js";

/** The instants at a joint, where one recording ends and another starts. Epochs heed the first, filters the second. */
export const JOINT_MARKS: readonly string[] = ["BAD boundary", "EDGE boundary"];

/** The span of a pause, whose samples were not recorded. It has a joint at each end. */
export const PAUSE_MARK = "BAD_ACQ_SKIP";

const NO_MARKS: readonly string[] = [];
/** BrainVision puts a type before each description, also before those that came from another format. */
const MARKER_TYPE = /^(?:Comment|Stimulus|Bad Interval)\//;
const MAY_BE_BREAK = /boundary|new segment|acq_skip/i;
const NEW_SEGMENT = /^new segment(?:\/|$)/i;
/** Exporters give EEGLAB's event as a marker's type, as its text or as both. */
const CUT = /^(?:(?:new segment|boundary)?\/boundary|boundary\/?)$/i;
const QUARTER = /* @__PURE__ */ Rational.of(1, 4);

/** Whether this is EEGLAB's `boundary`. Its duration is the length of what was cut out there, and no span. */
export function isCut(description: string): boolean {
  return MAY_BE_BREAK.test(description) && CUT.test(description.replace(MARKER_TYPE, ""));
}

/** The marks that a description counts as: none, the pause's, or one or both of a joint's. */
export function breakMarks(description: string): readonly string[] {
  if (!MAY_BE_BREAK.test(description)) return NO_MARKS;
  const bare = description.replace(MARKER_TYPE, "").toLowerCase();
  if (isCut(description) || NEW_SEGMENT.test(bare)) return JOINT_MARKS;
  return [...JOINT_MARKS, PAUSE_MARK].filter((mark) => mark.toLowerCase() === bare);
}

/** The samples that an annotation covers. Another format's joint covers none, and starts where the new data do. */
export function coveredSamples(annotation: Annotation, sfreq: Rational): Range {
  const { description, onset } = annotation;
  if (breakMarks(description) !== JOINT_MARKS) return spanToSamples(annotation, sfreq);
  // EEGLAB puts a cut halfway between two samples, and a file may have rounded that either way.
  const start = isCut(description) ? onset.mul(sfreq).sub(QUARTER).floor() + 1 : timeToSample(onset, sfreq);
  return { start, stop: start };
}
