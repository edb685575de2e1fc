import {
  type Annotation,
  type AnnotationInit,
  type Annotations,
  expectValue,
  Rational,
  type RationalLike,
} from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, firstIndexWhere } from "@epochal/core-spec/plugin";
import { EYE_DESCRIPTIONS, eyeEventsOf } from "./eye-event.js";
import { meanMeasurements } from "./metrics.js";

export interface MergeEyesOptions {
  /** Seconds that the onsets, and the ends, of two events must differ by less than. The default is 0.05. */
  readonly overlapThreshold?: RationalLike;
}

const MERGE_EYES: Declared<MergeEyesOptions> = { of: "mergeEyes", keys: { overlapThreshold: true } };

/** Each left event with the free right one that overlaps it and starts nearest to it. */
function pairUp(events: readonly Annotation[], threshold: Rational): [Annotation, Annotation][] {
  const [lefts, rights] = ["left", "right"].map((eye) => events.filter(({ extras }) => extras.eye === eye));
  const taken = new Set<Annotation>();
  const pairs: [Annotation, Annotation][] = [];
  for (const left of lefts) {
    const [earliest, latest] = [left.onset.sub(threshold), left.onset.add(threshold)];
    const [from, to] = [
      (i: number) => rights[i].onset.gt(earliest),
      (i: number) => rights[i].onset.ge(latest),
    ].map((holds) => firstIndexWhere(rights.length, holds));
    const [partner] = rights
      .slice(from, to)
      .filter((right) => !taken.has(right) && right.end.sub(left.end).abs().lt(threshold))
      .filter((right) => right.onset.lt(left.end) && left.onset.lt(right.end))
      .sort((a, b) => a.onset.sub(left.onset).abs().compare(b.onset.sub(left.onset).abs()));
    if (!partner) continue;
    taken.add(partner);
    pairs.push([left, partner]);
  }
  return pairs;
}

/**
 * A blink covers both eyes' spans, so that no bad sample is let through. Any other event starts and ends
 * with the first eye that does. Both keep it on the samples, and keep saccades and fixations end to end.
 */
function mergePair(left: Annotation, right: Annotation, id: string | null): AnnotationInit {
  const onset = Rational.min(left.onset, right.onset);
  const end = /blink/.test(left.description)
    ? Rational.max(left.end, right.end)
    : Rational.min(left.end, right.end);
  const extras = { ...meanMeasurements(left.extras, right.extras), eye: "both" };
  const chNames =
    left.chNames.length > 0 && right.chNames.length > 0 ? [...left.chNames, ...right.chNames] : [];
  return { ...left, id, extras, chNames, locked: true, onset, duration: end.sub(onset) };
}

/**
 * With each left and right event that coincide made into one, whose `eye` is `both` and whose measurements
 * are the means. Links follow. An event without a partner stays as it is.
 */
export function mergeEyes(annotations: Annotations, options: MergeEyesOptions = {}): Annotations {
  const { overlapThreshold = 0.05 } = takeOptions(options, MERGE_EYES);
  expectValue(annotations, "annotations");
  const threshold = Rational.from(overlapThreshold);
  if (threshold.sign <= 0) throw badArgument("The threshold is in seconds, above 0.", "overlapThreshold");
  const replacements = new Map<Annotation, AnnotationInit | null>();
  const newIds = new Map<unknown, string | null>();
  for (const description of EYE_DESCRIPTIONS) {
    for (const [left, right] of pairUp(eyeEventsOf(annotations, [description]), threshold)) {
      const wanted = left.id?.replace("-left-", "-both-");
      const id = wanted && !annotations.byId(wanted) ? wanted : (left.id ?? right.id);
      replacements.set(left, mergePair(left, right, id)).set(right, null);
      for (const old of [left.id, right.id]) if (old !== null) newIds.set(old, id);
    }
  }
  const items = annotations.items.flatMap((original) => {
    const item = replacements.has(original) ? replacements.get(original) : original;
    if (!item) return [];
    const moved = Object.entries(item.extras ?? {}).filter(
      ([name, id]) => name.endsWith("_ref") && newIds.has(id),
    );
    const links = Object.fromEntries(moved.map(([name, id]) => [name, newIds.get(id)]));
    return moved.length === 0 ? item : { ...item, extras: { ...item.extras, ...links } };
  });
  return annotations.with({ items });
}
