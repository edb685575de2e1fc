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
import { concernsGood } from "@epochal/signal/kernel";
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

/** Regression passes a gap in the EOG on to the data. */
function gapsOf(raw: Raw, task: TaskOptions, { regressEog }: CleanOptions): Promise<Annotations> {
  const picks = regressEog && raw.hasChannelType("eog") ? raw.info.pickIndices(["data", "eog"]) : undefined;
  return annotateNan(raw, { picks, ...task });
}

const DETECTORS: Record<
  MarkKind,
  (raw: Raw, task: TaskOptions, options: CleanOptions) => Promise<Annotations>
> = {
  amplitude: annotateAmplitude,
  flat: annotateFlat,
  muscle: annotateMuscle,
  nan: gapsOf,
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
    found = found.concat((await DETECTORS[kind](raw, taskOf(options, `Marking: ${kind}`), options)).items);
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

export const isGap = ({ description }: Annotation): boolean => description === "BAD_NAN";

/**
 * A step that mixes the channels passes a missing sample on to all of them, and a reference electrode passes on any
 * fault. The mark then names no channel.
 */
export function widened(
  marks: readonly Annotation[],
  { proj, ica, regressEog, interpolate, refChannels }: CleanOptions,
): readonly Annotation[] {
  const isMixed = Boolean(proj || ica || regressEog || interpolate || refChannels);
  const references = [refChannels ?? []].flat();
  const spreads = (mark: Annotation): boolean =>
    mark.isBad && mark.chNames.some((name) => (isMixed && isGap(mark)) || references.includes(name));
  const items = marks.map((mark) =>
    spreads(mark)
      ? { ...mark, chNames: [], extras: { ...mark.extras, channels: mark.chNames.join(", ") } }
      : mark,
  );
  return new Annotations({ items }).items;
}

/** With all its marks widened, also those of an earlier run. A mark on bad channels alone spreads nothing. */
export function withWidened(raw: Raw, options: CleanOptions): Raw {
  const items = raw.annotations.items.flatMap((item) =>
    item.chNames.length > 0 && concernsGood(item, raw.info) ? widened([item], options) : [item],
  );
  return raw.with({ annotations: raw.annotations.with({ items }) });
}
