// Straight clocks through stamps, by least squares.

import type { Range } from "../../spec/arrays/selection.js";
import { Rational } from "../../spec/time/rational.js";

/** The sums that a line through one stretch needs, taken about its middle so that large stamps lose no digits. */
export interface Line {
  readonly rows: Range;
  readonly count: number;
  /** The mean stamp. */
  readonly middle: number;
  readonly rowRow: number;
  readonly rowStamp: number;
}

export function lineThrough(stamps: Float64Array, rows: Range): Line {
  const count = rows.stop - rows.start;
  const own = stamps.subarray(rows.start, rows.stop);
  const first = own[0];
  const centre = (own.length - 1) / 2;
  let sum = 0;
  let rowStamp = 0;
  for (let row = 0; row < own.length; row++) {
    const time = own[row] - first;
    sum += time;
    rowStamp += (row - centre) * time;
  }
  return { rows, count, middle: first + sum / count, rowRow: (count * (count ** 2 - 1)) / 12, rowStamp };
}

/** The stamp of a stretch's first row, on the line of this period. */
export const startOf = ({ middle, count }: Line, period: number): number =>
  middle - ((count - 1) / 2) * period;

const total = (lines: readonly Line[], term: (line: Line, index: number) => number): number =>
  lines.reduce((sum, line, index) => sum + term(line, index), 0);

/** The largest and the root mean square distance of the stamps from a clock that starts each stretch at `starts`. */
export function distanceFrom(
  stamps: Float64Array,
  lines: readonly Pick<Line, "rows">[],
  starts: readonly number[],
  periods: (index: number) => number,
): { most: number; rms: number } {
  let most = 0;
  let squares = 0;
  for (let index = 0; index < lines.length; index++) {
    const own = stamps.subarray(lines[index].rows.start, lines[index].rows.stop);
    const start = starts[index];
    const period = periods(index);
    for (let row = 0; row < own.length; row++) {
      const distance = Math.abs(own[row] - start - row * period);
      if (distance > most) most = distance;
      squares += distance * distance;
    }
  }
  return { most, rms: Math.sqrt(squares / stamps.length) };
}

/** The period that all stretches share, the scatter of the stamps about it, and the rows that it rests on. */
export function sharedPeriod(
  stamps: Float64Array,
  lines: readonly Line[],
  usual: number,
): { period: number; rms: number; reach: number } {
  const [rowRow, rowStamp] = [total(lines, (line) => line.rowRow), total(lines, (line) => line.rowStamp)];
  const period = rowStamp > 0 ? rowStamp / rowRow : usual;
  const starts = lines.map((line) => startOf(line, period));
  const { rms } = distanceFrom(stamps, lines, starts, () => period);
  const apart = { period, rms, reach: lines.reduce((most, { count }) => Math.max(most, count), 0) };
  if (lines.length === 1) return apart;

  // If the clock ran on through the gaps, each is a whole number of periods, and one line through all is far more exact.
  const firsts = [0];
  for (let k = 1; k < lines.length; k++)
    firsts.push(firsts[k - 1] + Math.round((starts[k] - starts[k - 1]) / period));
  const centres = lines.map(({ count }, k) => firsts[k] + (count - 1) / 2);
  const centre = total(lines, ({ count }, k) => count * centres[k]) / stamps.length;
  const middle = total(lines, (line) => line.count * (line.middle - starts[0])) / stamps.length + starts[0];
  const whole =
    (rowStamp + total(lines, (line, k) => line.count * (centres[k] - centre) * (line.middle - middle))) /
    (rowRow + total(lines, ({ count }, k) => count * (centres[k] - centre) ** 2));
  const onLine = firsts.map((first) => middle + (first - centre) * whole);
  const joined = distanceFrom(stamps, lines, onLine, () => whole).rms;
  return joined <= 1.5 * rms ? { period: whole, rms: joined, reach: firsts[lines.length - 1] + 1 } : apart;
}

/** The rate with the fewest digits that differs from `rate` by at most this share of it. */
export function roundestRate(rate: number, share: number): Rational {
  let digits = 2;
  while (digits < 12 && Math.abs(Number(rate.toPrecision(digits)) / rate - 1) > share) digits++;
  return Rational.from(rate.toPrecision(digits));
}
