// Straight lines through stretches of gaze, each in constant time.
import type { Range } from "@epochal/core-spec";
import type { Steps } from "@epochal/core-spec/diagnostics";
import type { Angles } from "../gaze/trace.js";

/** The least-squares line through some samples. Each pair is across and down. */
export interface Line {
  readonly count: number;
  /** Degrees from the first sample of the fitter's range. */
  readonly mean: readonly [number, number];
  /** The sum of each position times its sample's distance from the middle one. The slope is this over `spread`. */
  readonly moment: readonly [number, number];
  /** The sum of the squares of those distances. */
  readonly spread: number;
}

/** The degrees for each sample by which a line moves. */
export function slopeOf({ moment, spread }: Line): [number, number] {
  return [moment[0] / spread, moment[1] / spread];
}

export type LineFitter = (start: number, stop: number) => Line;

/** Fits lines to any part of a range that has no missing sample. */
export function lineFitter({ azimuth, elevation }: Angles, { start: origin, stop: end }: Range): LineFitter {
  const sums = new Float64Array(4 * (end - origin + 1));
  for (let i = 0, at = 0; i < end - origin; i++, at += 4) {
    const x = azimuth[origin + i] - azimuth[origin];
    const y = elevation[origin + i] - elevation[origin];
    sums[at + 4] = sums[at] + x;
    sums[at + 5] = sums[at + 1] + y;
    sums[at + 6] = sums[at + 2] + i * x;
    sums[at + 7] = sums[at + 3] + i * y;
  }
  return (start, stop) => {
    const [from, to, count] = [4 * (start - origin), 4 * (stop - origin), stop - start];
    const middle = (start + stop - 1) / 2 - origin;
    const [x, y] = [sums[to] - sums[from], sums[to + 1] - sums[from + 1]];
    return {
      count,
      mean: [x / count, y / count],
      moment: [sums[to + 2] - sums[from + 2] - middle * x, sums[to + 3] - sums[from + 3] - middle * y],
      spread: (count * (count * count - 1)) / 12,
    };
  };
}

interface Splitting {
  /** The samples of the shortest part, those left out between two parts, and those from one cut that is tried to the next. */
  readonly least: number;
  readonly gap: number;
  readonly stride: number;
}

/** Cuts a range where `merit` is highest, and then each part, for as long as it is above 0. The parts are in order. */
export function* splitWhereBest(
  whole: Range,
  { least, gap, stride }: Splitting,
  merit: (at: number, part: Range) => number,
): Steps<Range[]> {
  const [open, parts]: Range[][] = [[whole], []];
  for (let part = open.pop(); part; part = open.pop()) {
    let [cut, best] = [0, 0];
    for (let at = part.start + least; at + gap + least <= part.stop; at += stride) {
      const own = merit(at, part);
      if (own > best) [cut, best] = [at, own];
    }
    if (best > 0) open.push({ start: cut + gap, stop: part.stop }, { start: part.start, stop: cut });
    else parts.push(part);
    yield;
  }
  return parts;
}
