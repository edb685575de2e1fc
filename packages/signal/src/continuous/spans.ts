// Which samples annotations cover. The filters and the data getter both ask here, so they agree.
import {
  type Annotation,
  Annotations,
  type Info,
  type Range,
  type Rational,
  type Raw,
  spanToSamples,
} from "@epochal/core-spec";

/** The starts of the descriptions that filters do not cross by default. */
export const UNFILTERED: readonly string[] = ["edge", "bad_acq_skip"];

/** The instants at a joint, where one recording ends and another starts. Epochs heed the first, filters the second. */
export const JOINT_MARKS: readonly string[] = ["BAD boundary", "EDGE boundary"];

/** BrainVision's marker for a joint. It lasts one sample, which is the first of the new recording. */
const NEW_SEGMENT = /^new segment(?:\/|$)/i;

/**
 * The annotations whose descriptions start with one of the prefixes, in any case. A `New Segment` also counts
 * as both marks of a joint, and like them is an instant on every channel.
 */
export function startingWith(
  { items }: Pick<Annotations, "items">,
  prefixes: readonly string[],
): Annotation[] {
  const folded = prefixes.map((prefix) => prefix.toLowerCase());
  const fits = (description: string): boolean =>
    folded.some((prefix) => description.toLowerCase().startsWith(prefix));
  return items.flatMap((item) => {
    if (!NEW_SEGMENT.test(item.description)) return fits(item.description) ? [item] : [];
    const { onset, description } = item;
    return [description, ...JOINT_MARKS].some(fits) ? new Annotations({ onset, description }).items : [];
  });
}

/** The times at which one recording ends and another starts. */
export function jointsOf(annotations: Annotations): Rational[] {
  return startingWith(annotations, ["edge"]).map(({ onset }) => onset);
}

/** Whether an annotation concerns a channel. One that names none concerns all. */
function concerns({ chNames }: Annotation, channel: string): boolean {
  return chNames.length === 0 || chNames.includes(channel);
}

/** Whether an annotation concerns one of these channels. */
export function concernsAny({ chNames }: Annotation, info: Info): boolean {
  return chNames.length === 0 || chNames.some((name) => info.indexOf(name) >= 0);
}

/** The runs of samples that these annotations, sorted by onset, leave free. An instant ends one run and starts the next. */
export function freeRuns({ sfreq, nTimes }: Raw, annotations: readonly Annotation[]): Range[] {
  const runs: Range[] = [];
  let start = 0;
  for (const annotation of annotations) {
    const span = spanToSamples(annotation, sfreq);
    if (span.start > start) runs.push({ start, stop: span.start });
    start = Math.max(start, span.stop);
  }
  if (start < nTimes) runs.push({ start, stop: nTimes });
  return runs;
}

/** `freeRuns` for each channel. Those that no annotation names share one list. */
export function freeRunsByChannel(raw: Raw, annotations: readonly Annotation[]): (readonly Range[])[] {
  const named = new Set(annotations.flatMap(({ chNames }) => chNames));
  const shared = freeRuns(
    raw,
    annotations.filter(({ chNames }) => chNames.length === 0),
  );
  return raw.chNames.map((name) =>
    named.has(name)
      ? freeRuns(
          raw,
          annotations.filter((item) => concerns(item, name)),
        )
      : shared,
  );
}
