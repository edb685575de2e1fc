// Each stream is stamped by its own computer. Every few seconds the recorder measures how far that clock is from its own.
import { median } from "@epochal/core-spec/plugin";
import type { Stream } from "../file/stream.js";

type Offsets = Stream["offsets"];

/** Seconds. A measurement that is further from the line weighs less, as in Huber's regression. */
const OUTLYING = 1e-4;
const MOST_ROUNDS = 1000;

/** Which steps differ from the usual one by over so many seconds, and so many median deviations. */
function oddSteps(values: readonly number[], seconds: number, deviations: number): boolean[] {
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const usual = median(steps);
  const distances = steps.map((step) => Math.abs(step - usual));
  const limit = Math.max(seconds, deviations * median(distances));
  return distances.map((distance) => distance > limit);
}

/** The measurements between resets of the clock. At one, the time goes back, or both it and the offset jump. */
function splitAtResets(offsets: Offsets): Offsets[] {
  const inTime = oddSteps(
    offsets.map(({ time }) => time),
    5,
    5,
  );
  const inValue = oddSteps(
    offsets.map(({ value }) => value),
    1,
    10,
  );
  const starts = [...offsets.keys()].filter(
    (i) => i === 0 || offsets[i].time < offsets[i - 1].time || (inTime[i - 1] && inValue[i - 1]),
  );
  return starts.map((start, k) => offsets.slice(start, starts[k + 1]));
}

/** The robust line through the measurements, by least squares that are weighted anew until it rests. */
function fitLine(offsets: Offsets): (stamp: number) => number {
  const [{ time: zero }, middle] = [offsets[0], median(offsets.map(({ value }) => value))];
  const span = offsets[offsets.length - 1].time - zero;
  let [level, slope] = [0, 0];
  for (let round = 0, change = 1; round < MOST_ROUNDS && change > 1e-12; round++) {
    let [sum, sumX, sumY, sumXX, sumXY] = [0, 0, 0, 0, 0];
    for (const { time, value } of offsets) {
      const [x, y] = [time - zero, value - middle];
      const weight = Math.min(1, OUTLYING / Math.abs(y - level - slope * x));
      sum += weight;
      sumX += weight * x;
      sumY += weight * y;
      sumXX += weight * x * x;
      sumXY += weight * x * y;
    }
    const nextSlope = span > 1e-6 ? (sum * sumXY - sumX * sumY) / (sum * sumXX - sumX ** 2) || 0 : 0;
    const nextLevel = (sumY - nextSlope * sumX) / sum;
    change = Math.abs(nextLevel - level) + Math.abs(nextSlope - slope) * span;
    [level, slope] = [nextLevel, nextSlope];
  }
  return (stamp) => middle + level + slope * (stamp - zero);
}

/** The first row after a reset, between the measurements at these two times. */
function rowOfReset(stamps: Float64Array, from: number, before: number, after: number): number {
  // A clock that went back may show the same times twice, so the step itself is the better sign.
  for (let row = from + 1; after < before && row < stamps.length; row++)
    if (stamps[row] < stamps[row - 1] - 1 && stamps[row - 1] > after) return row;
  let row = from;
  while (row < stamps.length && !(Math.abs(stamps[row] - after) <= Math.abs(stamps[row] - before))) row++;
  return row;
}

/** Puts a stream's stamps on the recorder's clock, with a line for each stretch between resets. */
export function synchronise({ stamps, offsets }: Stream): void {
  if (offsets.length === 0) return;
  const parts = splitAtResets(offsets);
  let row = 0;
  for (const [k, part] of parts.entries()) {
    const next = parts.at(k + 1);
    const stop = next ? rowOfReset(stamps, row, part[part.length - 1].time, next[0].time) : stamps.length;
    const offsetAt = fitLine(part);
    for (; row < stop; row++) stamps[row] += offsetAt(stamps[row]);
  }
}

/** How far the measurements usually are from their lines, in seconds. Events are no more exact than that. */
export function offsetScatter({ offsets }: Stream): number {
  const distances = splitAtResets(offsets).flatMap((part) => {
    const offsetAt = fitLine(part);
    return part.map(({ time, value }) => Math.abs(value - offsetAt(time)));
  });
  return median(distances) || 0;
}
