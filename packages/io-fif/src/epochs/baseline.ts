import type { Baseline, JsonObject, Rational } from "@epochal/core-spec";
import { timeStoredAs } from "../annotations/float-times.js";
import { TAG } from "../tags/codes.js";
import { floatTag, optionalNumber } from "../tags/numbers.js";
import { type Block, type Tag, tagOf } from "../tags/tree.js";

export const BASELINE_TAGS: readonly number[] = [
  TAG.baselineMin,
  TAG.baselineMax,
  TAG.oldBaselineMin,
  TAG.oldBaselineMax,
];

/** An end that the file leaves out is that of the data. */
export function decodeBaseline(
  parent: Block,
  sfreq: Rational,
  [tmin, tmax]: readonly Rational[],
): Baseline | null {
  const [start, end] = [
    tagOf(parent, TAG.baselineMin, TAG.oldBaselineMin),
    tagOf(parent, TAG.baselineMax, TAG.oldBaselineMax),
  ]
    .map(optionalNumber)
    .map((time) => (time === undefined ? undefined : timeStoredAs(time, { sfreq })));
  return start || end ? { mode: "mean", window: [start ?? tmin, end ?? tmax] } : null;
}

/** The usual tags mean that the window's mean was subtracted, so any other correction is left to our own. */
export function encodeBaseline(baseline: Baseline | null): Tag[] {
  if (baseline?.mode !== "mean" || !baseline.window) return [];
  const [start, end] = baseline.window.map((time) => time.toNumber());
  return [floatTag(TAG.baselineMin, start), floatTag(TAG.baselineMax, end)];
}

export function baselineToJson(baseline: Baseline | null): JsonObject | null {
  return baseline && { mode: baseline.mode, window: baseline.window?.map(String) ?? null };
}
