// The numbers that describe one curve: a channel's values along time, or along frequency.
import type { Scalar } from "@epochal/core-spec";

export const POLARITIES = ["absolute", "positive", "negative", "signed"] as const;
/** Which part of a curve a peak or an area is taken from. @useDeclaredType */
export type Polarity = (typeof POLARITIES)[number];

const RECTIFIED: Record<Polarity, (value: number) => number> = {
  absolute: Math.abs,
  positive: (value) => Math.max(value, 0),
  negative: (value) => Math.min(value, 0),
  signed: (value) => value,
};

export function meanOf(curve: Float64Array): number {
  return curve.reduce((sum, value) => sum + value, 0) / curve.length;
}

export function isFlat(curve: Float64Array): boolean {
  return curve.length > 1 && curve.every((value) => value === curve[0]);
}

/** The peak's value, place and sign, and whether it lies on an end. A flat curve has a value, but no place for it. */
export function peakOf(curve: Float64Array, points: readonly number[], polarity: Polarity): Scalar[] {
  const height = (value: number): number =>
    polarity === "positive" ? value : polarity === "negative" ? -value : Math.abs(value);
  let best = 0;
  for (let i = 1; i < curve.length; i++) if (height(curve[i]) > height(curve[best])) best = i;
  const sign = curve[best] > 0 ? "positive" : curve[best] < 0 ? "negative" : null;
  if (isFlat(curve)) return [curve[best], null, sign, null];
  return [curve[best], points[best], sign, best === 0 || best === curve.length - 1];
}

/** The area up to each point, by the trapezoid rule. */
export function runningArea(
  curve: Float64Array,
  points: readonly number[],
  polarity: Polarity,
): Float64Array {
  const heights = curve.map(RECTIFIED[polarity]);
  const areas = new Float64Array(curve.length);
  for (let i = 1; i < curve.length; i++)
    areas[i] = areas[i - 1] + ((heights[i - 1] + heights[i]) / 2) * (points[i] - points[i - 1]);
  return areas;
}

/** The first point by which this share of the area has built up, or null when there is no area. */
export function pointOfShare(
  areas: Float64Array,
  points: readonly number[],
  fraction: number,
): number | null {
  const total = areas[areas.length - 1];
  return total === 0 ? null : points[areas.findIndex((area) => area / total >= fraction)];
}

/** The standard error of the mean of these values, with n - 1 in the variance. */
export function standardErrorOf(values: Float64Array): number {
  const mean = meanOf(values);
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return Math.sqrt(squares / (values.length - 1) / values.length);
}
