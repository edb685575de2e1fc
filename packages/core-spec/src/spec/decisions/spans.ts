// The decisions about annotations. Making them twice gives what making them once does.
import type { NoticeOptions } from "../../diagnostics/notices.js";
import { counted, quote } from "../../diagnostics/phrases.js";
import type { Annotation } from "../annotations/annotation.js";
import { Annotations } from "../annotations/annotations.js";
import { rounded } from "../describe/words.js";
import { Rational } from "../time/rational.js";

export interface SpanDecisions {
  readonly added: readonly Annotation[];
  readonly removed: readonly Annotation[];
  readonly accepted: readonly Annotation[];
}

const DETECTED = /^(?:BAD_(amplitude|flat|muscle|NAN|break|blink)|(blink|heartbeat))$/;

/** The detector whose mark this is. A blink is the same finding whether it is bad or was corrected. */
export function detectorOf({ description }: Annotation): string | undefined {
  const match = DETECTED.exec(description);
  return match?.[1] ?? match?.[2];
}

const lengthOf = ({ duration }: Annotation): Rational => duration ?? Rational.ZERO;

/** A format may put an annotation on whole samples, and give an instant one sample. */
function hasTimes(item: Annotation, stated: Annotation, step: Rational): boolean {
  return (
    item.onset.sub(stated.onset).abs().mul(2).le(step) && lengthOf(item).sub(lengthOf(stated)).abs().le(step)
  );
}

/** BrainVision puts a marker's type before its text. */
const textOf = ({ description }: Annotation): string => description.replace(/^Comment\//, "");

const isSame = (item: Annotation, stated: Annotation, step: Rational): boolean =>
  textOf(item) === textOf(stated) && hasTimes(item, stated, step);

const hasChannels = (item: Annotation, stated: Annotation): boolean =>
  String(item.chNames) === String(stated.chNames);

/** A detector that runs again with other settings finds nearly the same span. Half of it must be the old one's. */
function isRefound(item: Annotation, stated: Annotation, step: Rational): boolean {
  const shared = Rational.min(item.end, stated.end).sub(Rational.max(item.onset, stated.onset));
  return (
    detectorOf(item) !== undefined &&
    detectorOf(item) === detectorOf(stated) &&
    shared.add(step).mul(2).ge(lengthOf(item)) &&
    (stated.chNames.length === 0 || item.chNames.every((name) => stated.chNames.includes(name)))
  );
}

function near(set: Annotations, { onset, end }: Annotation, step: Rational): Annotation[] {
  return set.overlapping(onset.sub(step), end.add(step.mul(2)));
}

/** The members of a set that these removals take out. `step` is the time of a sample. */
export function struckBy(removed: readonly Annotation[], set: Annotations, step: Rational): Set<Annotation> {
  const isStruck = (item: Annotation, stated: Annotation): boolean =>
    isRefound(item, stated, step) ||
    (isSame(item, stated, step) && (item.chNames.length === 0 || hasChannels(item, stated)));
  return new Set(
    removed.flatMap((stated) => near(set, stated, step).filter((item) => isStruck(item, stated))),
  );
}

/** The set without the removed annotations, and with those of the others that it lacks. */
export function revise(
  set: Annotations,
  { added, removed, accepted }: SpanDecisions,
  step: Rational,
  { onNotice }: NoticeOptions,
): Annotations {
  const given = [...added, ...accepted];
  if (given.length + removed.length === 0) return set;
  const struck = struckBy(removed, set, step);
  const ids = new Set(given.map(({ id }) => id));
  const kept = set.filter((item) => !struck.has(item) && (item.id === null || !ids.has(item.id)));
  const isAmong = (among: Annotations, stated: Annotation): boolean =>
    near(among, stated, step).some((item) => isSame(item, stated, step) && hasChannels(item, stated));

  // A removal whose annotation is nowhere has had its way, unless a longer or a renamed one has come in its place.
  const described = set.count();
  const standsFor = (item: Annotation, stated: Annotation): boolean =>
    detectorOf(stated)
      ? isRefound(stated, item, step) && lengthOf(item).gt(lengthOf(stated))
      : !described.has(stated.description) && hasTimes(item, stated, step);
  const wanted = new Annotations({ items: given });
  const left = removed.filter((stated) =>
    near(kept, stated, step).some((item) => standsFor(item, stated) && !isAmong(wanted, item)),
  );
  if (left.length > 0) {
    const [{ description, onset }] = left;
    onNotice?.({
      code: "decision-not-honoured",
      message: `In the place of ${counted(left.length, "annotation")} that the review took out, the data have a longer one or one with another label, which stays. The first is ${quote(description)} at ${rounded(onset)} s.`,
      facts: { about: "spans", count: left.length },
    });
  }
  return kept.append(given.filter((stated) => !isAmong(kept, stated)));
}

/** What was added and removed between two sets. One that a removal would take along is stated as added again. */
export function changesBetween(
  before: Annotations,
  after: Annotations,
  step: Rational,
): Omit<SpanDecisions, "accepted"> {
  const unmatched = new Set(before.items);
  const fresh = after.items.filter((item) => {
    if (unmatched.delete(item)) return false;
    const twin = near(before, item, step).find((other) => unmatched.has(other) && other.equals(item));
    return !(twin && unmatched.delete(twin));
  });
  const removed = [...unmatched];
  return { removed, added: [...new Set([...fresh, ...struckBy(removed, after, step)])] };
}
