import { type Annotation, type AnnotationInit, type Rational, timeToSample } from "@epochal/core-spec";
import { brainVisionEventCode, breakMarks } from "@epochal/core-spec/plugin";

/** The extra that keeps the recording's own description of an event that the table names otherwise. */
const RECORDED_AS = "recorded_as";
/** Marks about the data and not about the experiment. One is the same event only under the same name. */
const STRUCTURAL = /^(?:bad|edge|boundary|new segment)/i;

interface Rule {
  /** What the two must share. Null never matches. */
  ofRecorded(item: Annotation): string | null;
  ofListed(item: Annotation): string | null;
  /** Whether they may lie a little apart, as when onsets were rounded, or samples counted from 1. */
  readonly near: boolean;
}

const description = (item: Annotation): string => item.description;
const anyEvent = (item: Annotation): string | null =>
  STRUCTURAL.test(item.description) || breakMarks(item.description).length > 0 ? null : "";
const BY_CODE = {
  ofRecorded({ description, extras }: Annotation): string {
    const recorded = String(extras[RECORDED_AS] ?? description);
    return String(brainVisionEventCode(recorded) ?? recorded);
  },
  ofListed: ({ extras, description }: Annotation): string => {
    const value = String(extras.value ?? description);
    return String(
      brainVisionEventCode(
        /^[SR] *\d+$/.test(value) ? `${value[0] === "S" ? "Stimulus" : "Response"}/${value}` : value,
      ) ?? value,
    );
  },
};
/** From the surest sign that two are one event to the weakest. */
const RULES: readonly Rule[] = [
  { ofRecorded: description, ofListed: description, near: false },
  { ...BY_CODE, near: false },
  { ofRecorded: description, ofListed: description, near: true },
  { ...BY_CODE, near: true },
  { ofRecorded: anyEvent, ofListed: anyEvent, near: false },
  { ofRecorded: anyEvent, ofListed: anyEvent, near: true },
];

/** The table's events, and those of the recording that are not among them. Each pairs with one at most. */
export function mergeEvents(
  recorded: readonly Annotation[],
  listed: readonly Annotation[],
  sfreq: Rational,
): { items: AnnotationInit[]; shared: number } {
  const samples = new Map([...recorded, ...listed].map((item) => [item, timeToSample(item.onset, sfreq)]));
  // One sample, or the half millisecond that an onset with three decimals may be out by.
  const reach = Math.min(64, Math.max(1, Math.ceil(sfreq.toNumber() / 2000)));
  const nearby = Array.from({ length: 2 * reach }, (_, i) => (i % 2 === 0 ? -1 : 1) * (1 + (i >> 1)));
  const unpaired = new Set(recorded);
  const partners = new Map<Annotation, Annotation>();
  for (const rule of RULES) {
    const waiting = new Map<string, Annotation[]>();
    for (const item of [...unpaired].reverse()) {
      const sign = rule.ofRecorded(item);
      const key = `${samples.get(item)} ${sign}`;
      if (sign !== null && waiting.get(key)?.push(item) === undefined) waiting.set(key, [item]);
    }
    for (const item of listed) {
      const sign = partners.has(item) || waiting.size === 0 ? null : rule.ofListed(item);
      if (sign === null) continue;
      const keys = (rule.near ? nearby : [0]).map((step) => `${(samples.get(item) ?? 0) + step} ${sign}`);
      const partner = keys
        .map((key) => waiting.get(key))
        .find((items) => items?.length)
        ?.pop();
      if (partner && unpaired.delete(partner)) partners.set(item, partner);
    }
  }
  const items = listed.map((item) => {
    const partner = partners.get(item);
    return partner ? combine(item, partner, samples.get(item) === samples.get(partner)) : item;
  });
  return { items: [...items, ...unpaired], shared: partners.size };
}

/** The table's row, filled in from the recording's annotation. On one sample, the recording's onset is the exact one. */
function combine(row: Annotation, own: Annotation, onOneSample: boolean): AnnotationInit {
  const description = row.description === "n/a" ? own.description : row.description;
  const stated = Object.entries(row.extras).filter(
    ([key, value]) => value !== null || !Object.hasOwn(own.extras, key),
  );
  return {
    onset: onOneSample ? own.onset : row.onset,
    duration: row.duration ?? (own.duration?.sign ? own.duration : null),
    description,
    chNames: row.chNames.length > 0 ? row.chNames : own.chNames,
    extras: {
      ...(description !== own.description && { [RECORDED_AS]: own.description }),
      ...own.extras,
      ...Object.fromEntries(stated),
    },
    hed: row.hed ?? own.hed,
    id: own.id ?? row.id,
    locked: row.locked || own.locked,
    unknownFields: { ...own.unknownFields, ...row.unknownFields },
  };
}
