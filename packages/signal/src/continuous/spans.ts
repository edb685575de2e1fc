// Which samples annotations cover. The filters and the data getter both ask here, so they agree.
import {
  type Annotation,
  type Annotations,
  type Range,
  type Rational,
  type Raw,
  spanToSamples,
} from "@epochal/core-spec";

/** The starts of the descriptions that filters do not cross by default. */
export const UNFILTERED: readonly string[] = ["edge", "bad_acq_skip"];

/** The annotations whose descriptions start with one of the prefixes, in any case. */
export function startingWith(annotations: Annotations, prefixes: readonly string[]): Annotation[] {
  const folded = prefixes.map((prefix) => prefix.toLowerCase());
  return annotations.items.filter(({ description }) =>
    folded.some((prefix) => description.toLowerCase().startsWith(prefix)),
  );
}

/** The times at which one recording ends and another starts. */
export function jointsOf(annotations: Annotations): Rational[] {
  return startingWith(annotations, ["edge"]).map(({ onset }) => onset);
}

/** Whether an annotation concerns a channel. One that names none concerns all. */
function concerns({ chNames }: Annotation, channel: string): boolean {
  return chNames.length === 0 || chNames.includes(channel);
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
