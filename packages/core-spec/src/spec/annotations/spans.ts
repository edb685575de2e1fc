import { Rational } from "../time/rational.js";

/** The times from `onset` up to, but without, `end`. */
export interface Span {
  readonly onset: Rational;
  readonly end: Rational;
}

/** Spans sorted by onset, merged where they overlap or touch. Instants cover nothing and are left out. */
export function uniteSpans(spans: Iterable<Span>): Span[] {
  const merged: Span[] = [];
  for (const { onset, end } of spans) {
    if (end.le(onset)) continue;
    const last = merged.at(-1);
    if (last?.end.ge(onset))
      merged[merged.length - 1] = { onset: last.onset, end: Rational.max(last.end, end) };
    else merged.push({ onset, end });
  }
  return merged;
}

/** What two lists of united spans both cover. */
export function intersectSpans(first: readonly Span[], second: readonly Span[]): Span[] {
  const shared: Span[] = [];
  for (let i = 0, j = 0; i < first.length && j < second.length; ) {
    const onset = Rational.max(first[i].onset, second[j].onset);
    const end = Rational.min(first[i].end, second[j].end);
    if (onset.lt(end)) shared.push({ onset, end });
    if (first[i].end.lt(second[j].end)) i++;
    else j++;
  }
  return shared;
}

/** The parts of `whole` that a list of united spans leaves uncovered. */
export function complementSpans(spans: readonly Span[], whole: Span): Span[] {
  const inside = intersectSpans(spans, [whole]);
  const starts = [whole.onset, ...inside.map((span) => span.end)];
  const gaps = starts.map((onset, i) => ({ onset, end: inside[i]?.onset ?? whole.end }));
  return gaps.filter(({ onset, end }) => onset.lt(end));
}
