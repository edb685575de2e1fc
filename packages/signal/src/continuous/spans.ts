// Which samples annotations cover. The filters and the data getter both ask here, so they agree.
import {
  type Annotation,
  Annotations,
  type Info,
  type Range,
  type Rational,
  type Raw,
} from "@epochal/core-spec";
import { breakMarks, coveredSamples, JOINT_MARKS, PAUSE_MARK } from "@epochal/core-spec/plugin";

/** The starts of the descriptions that filters do not cross by default. */
export const UNFILTERED: readonly string[] = ["edge", "bad_acq_skip"];

const EYE_TYPES: readonly string[] = ["eyegaze", "pupil"];
/** Seconds. A shorter gap in an eye tracker's rows is no stop of its recording. */
const LOST_FRAMES = "1/2";

/**
 * The annotations whose descriptions start with one of the prefixes, in any case, or that count as a mark that
 * does. Another format's joint is on every channel.
 */
export function startingWith(
  { items }: Pick<Annotations, "items">,
  prefixes: readonly string[],
): Annotation[] {
  const folded = prefixes.map((prefix) => prefix.toLowerCase());
  const fits = (description: string): boolean =>
    folded.some((prefix) => description.toLowerCase().startsWith(prefix));
  return items.flatMap((item) => {
    const { onset, description } = item;
    const marks = breakMarks(description);
    if (!fits(description) && !marks.some(fits)) return [];
    return marks === JOINT_MARKS ? new Annotations({ onset, description }).items : item;
  });
}

/** The annotations that part a recording: its joints, and the pauses of all its channels. */
export function partings(annotations: Annotations): Annotation[] {
  return startingWith(annotations, UNFILTERED).filter((item) => !isPause(item) || item.chNames.length === 0);
}

export function isPause({ description }: Annotation): boolean {
  return description.toUpperCase().startsWith(PAUSE_MARK) || breakMarks(description).includes(PAUSE_MARK);
}

/** The times at which one part of a recording ends or another starts, in order. A tracker's lost frames part nothing. */
export function jointsOf({ annotations, info }: Pick<Raw, "annotations" | "info">): Rational[] {
  const isTracker =
    info.channels.some(({ type }) => EYE_TYPES.includes(type)) &&
    info.channels.every(({ type }) => [...EYE_TYPES, "misc", "stim"].includes(type));
  return partings(annotations)
    .filter((item) => !(isTracker && isPause(item) && item.end.sub(item.onset).lt(LOST_FRAMES)))
    .flatMap((item) => (isPause(item) ? [item.onset, item.end] : item.onset))
    .sort((a, b) => a.compare(b));
}

/** The parts of a recording between its joints, as samples. A pause is a part of its own. */
export function partsOf({ annotations, sfreq, nTimes }: Raw): Range[] {
  const joints = partings(annotations).flatMap((item) => {
    const { start, stop } = coveredSamples(item, sfreq);
    return isPause(item) ? [start, stop] : start;
  });
  const cuts = [...new Set([0, ...joints, nTimes])].sort((a, b) => a - b);
  return cuts.slice(1).map((stop, i) => ({ start: cuts[i], stop }));
}

/** The first of these annotations that no epoch may cross, and that these samples do. */
export function crossedBreak(raw: Raw, items: readonly Annotation[], window: Range): Annotation | undefined {
  const breaks = items.filter(({ description }) => breakMarks(description).length > 0);
  if (breaks.length === 0) return undefined;
  return startingWith({ items: breaks }, ["bad"]).find((item) => {
    const { start, stop } = coveredSamples(item, raw.sfreq);
    return start < window.stop && stop > window.start && concernsAny(item, raw.info);
  });
}

/** Whether an annotation concerns a channel. One that names none concerns all. */
function concerns({ chNames }: Annotation, channel: string): boolean {
  return chNames.length === 0 || chNames.includes(channel);
}

/** Whether an annotation concerns one of these channels. */
export function concernsAny({ chNames }: Annotation, info: Info): boolean {
  return chNames.length === 0 || chNames.some((name) => info.indexOf(name) >= 0);
}

/** As `concernsAny`, without the channels that are marked bad. A span on those alone spoils nothing that is used. */
export function concernsGood({ chNames }: Annotation, info: Info): boolean {
  return chNames.length === 0 || chNames.some((name) => info.indexOf(name) >= 0 && !info.bads.includes(name));
}

/** The runs of samples that these annotations, sorted by onset, leave free. An instant ends one run and starts the next. */
export function freeRuns({ sfreq, nTimes }: Raw, annotations: readonly Annotation[]): Range[] {
  const runs: Range[] = [];
  let start = 0;
  for (const annotation of annotations) {
    const span = coveredSamples(annotation, sfreq);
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
