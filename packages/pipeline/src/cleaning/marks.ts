// The detectors of spans, by the names that a job gives them.
import {
  annotateAmplitude,
  annotateBlinks,
  annotateBreak,
  annotateFlat,
  annotateHeartbeats,
  annotateMuscle,
  annotateNan,
} from "@epochal/clean";
import { type Annotation, Annotations, type Raw, type TaskOptions } from "@epochal/core-spec";
import { findEvents } from "@epochal/signal";
import { type Job, taskOf } from "../options/steps.js";
import type { CleanOptions, MarkKind } from "./options.js";

/** Breaks lie between the annotations, or between the triggers of a recording that has only those. */
async function breaksOf(raw: Raw, task: TaskOptions): Promise<Annotations> {
  const hasOwn = raw.annotations.items.some(
    ({ isBad, description }) => !isBad && !/^(edge|new segment)/i.test(description),
  );
  const events = hasOwn || !raw.hasChannelType("stim") ? undefined : await findEvents(raw, task);
  return annotateBreak(raw, {
    events,
    onNotice: task.onNotice,
    ignore: ["bad", "edge", "blink", "heartbeat"],
  });
}

const DETECTORS: Record<MarkKind, (raw: Raw, task: TaskOptions) => Promise<Annotations>> = {
  amplitude: annotateAmplitude,
  flat: annotateFlat,
  muscle: annotateMuscle,
  nan: annotateNan,
  break: breaksOf,
  blink: annotateBlinks,
  heartbeat: annotateHeartbeats,
};

/** What the detectors of these kinds find, as far as the options ask for them. */
export async function findMarks(
  raw: Raw,
  kinds: readonly MarkKind[],
  options: Job<CleanOptions>,
): Promise<Annotation[]> {
  const asked = [options.mark ?? []].flat();
  let found: Annotation[] = [];
  for (const kind of kinds.filter((one) => asked.includes(one)))
    found = found.concat((await DETECTORS[kind](raw, taskOf(options, `Marking: ${kind}`))).items);
  return found;
}

/** With these marks too, whose times count from its first sample. One that it has from an earlier run is not doubled. */
export function withMarks(raw: Raw, marks: readonly Annotation[]): Raw {
  const keyOf = ({ onset, duration, description, chNames }: Annotation): string =>
    JSON.stringify([String(onset), String(duration), description, chNames]);
  const present = new Set(raw.annotations.items.map(keyOf));
  const added = marks.filter((mark) => !present.has(keyOf(mark)));
  // Resampling can end a recording a fraction of a sample earlier, and cutting a span to that loses nothing.
  return raw.setAnnotations(raw.annotations.append(added), { onMissing: "keep", onNotice() {} });
}

/** A step that mixes the channels passes a missing sample on to all of them, so its mark then names none. */
export function widened(
  marks: readonly Annotation[],
  { proj, ica, interpolate, refChannels }: CleanOptions,
): readonly Annotation[] {
  if (!(proj || ica || interpolate || refChannels)) return marks;
  const items = marks.map((mark) =>
    mark.description === "BAD_NAN"
      ? { ...mark, chNames: [], extras: { ...mark.extras, channels: mark.chNames.join(", ") } }
      : mark,
  );
  return new Annotations({ items }).items;
}
