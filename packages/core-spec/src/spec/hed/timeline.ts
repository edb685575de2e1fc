import { quote } from "../../diagnostics/phrases.js";
import { Rational } from "../time/rational.js";
import { type HedGroup, parseHed } from "./syntax.js";
import type { HedFault } from "./validator.js";
import { definitionTag, type Vocabulary } from "./vocabulary.js";

/** A valid HED string at its time, and the index of its annotation. */
export interface TimedString {
  readonly index: number;
  readonly onset: Rational;
  readonly hed: string;
}

/** An `Onset`, `Inset` or `Offset` group. */
interface Marker {
  readonly kind: string;
  readonly name: string;
  readonly delay: Rational;
}

const SECONDS_PER_UNIT: readonly (readonly [RegExp, string])[] = [
  [/^(?:|s|seconds?)$/i, "1"],
  [/^(?:ms|milliseconds?)$/i, "1/1000"],
  [/^(?:us|microseconds?)$/i, "1/1000000"],
  [/^minutes?$/i, "60"],
  [/^hours?$/i, "3600"],
  [/^days?$/i, "86400"],
];

function delayOf(group: HedGroup, vocabulary: Vocabulary): Rational {
  const tag = group.find((node) => vocabulary.isTerm(node, "delay"));
  const [, amount, unit = ""] =
    /\/([+-]?\d*\.?\d+(?:e[+-]?\d\d?)?)(?: (\w+))?$/i.exec(`${tag}`.slice(-200)) ?? [];
  const scale = SECONDS_PER_UNIT.find(([pattern]) => pattern.test(unit))?.[1];
  return amount && scale ? Rational.from(amount).mul(scale) : Rational.ZERO;
}

function markersOf(hed: string, vocabulary: Vocabulary): Marker[] {
  if (!/(?:on|in|off)set/i.test(hed)) return [];
  return parseHed(hed).flatMap((group) => {
    if (typeof group === "string") return [];
    const kind = ["Onset", "Inset", "Offset"].find((term) =>
      group.some((node) => vocabulary.isTerm(node, term)),
    );
    const inner = group.flatMap((node) => (typeof node === "string" ? [] : node)).map(definitionTag);
    const anchor = group.map(definitionTag).find(Boolean) ?? inner.find((tag) => tag?.kind === "def-expand");
    if (!kind || !anchor) return [];
    const name = anchor.value ? `${anchor.name}/${anchor.value.toLowerCase()}` : anchor.name;
    return { kind, name, delay: delayOf(group, vocabulary) };
  });
}

/** HED's rules across time: an `Inset` or `Offset` needs an open `Onset`, and one time has one marker for a name. */
export function timelineFaults(
  strings: readonly TimedString[],
  vocabulary: Vocabulary,
): [number, HedFault][] {
  const known = new Map<string, Marker[]>();
  const markers = strings.flatMap(({ index, onset, hed }) => {
    const own = known.get(hed) ?? markersOf(hed, vocabulary);
    known.set(hed, own);
    return own.map(({ kind, name, delay }) => ({ kind, name, index, time: onset.add(delay) }));
  });
  markers.sort((a, b) => a.time.compare(b.time));
  const faults: [number, HedFault][] = [];
  const latest = new Map<string, { time: Rational; isOpen: boolean }>();
  for (const { kind, name, index, time } of markers) {
    const before = latest.get(name);
    const report = (what: string): void => {
      const message = `The ${kind} of ${quote(`Def/${name}`)} at ${time.toNumber()} s ${what}.`;
      faults.push([index, { code: "hed-temporal-tag-error", severity: "error", message }]);
    };
    if (before?.time.equals(time)) report("is at the same time as another of its markers");
    else if (kind !== "Onset" && !before?.isOpen) report("follows no Onset that is still open");
    latest.set(name, { time, isOpen: kind === "Onset" || (kind === "Inset" && before?.isOpen === true) });
  }
  return faults;
}
