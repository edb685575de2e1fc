// Stamps that no line can be fitted through: unknown ones, wild ones, and a clock that goes back.

/** A run of wild stamps is at most this long. A longer one is a part of the recording. */
const LONGEST_STRAY = 8;

/** From this row on, so many seconds were added, since the clock had gone back. */
export interface Setback {
  readonly row: number;
  readonly seconds: number;
}

export interface Mended {
  readonly stamps: Float64Array;
  /** The rows that were given the time of their place. */
  readonly strays: number;
  readonly setbacks: readonly Setback[];
}

/** A row without a time takes it from the next row that has one, or else from the last. */
function fillUnknown(stamps: Float64Array, period: number): void {
  for (let row = stamps.length - 2; row >= 0; row--)
    if (Number.isNaN(stamps[row])) stamps[row] = stamps[row + 1] - period;
  for (let row = 0; row < stamps.length; row++)
    if (Number.isNaN(stamps[row])) stamps[row] = (stamps[row - 1] ?? 0) + period;
}

/** The stamps, or a mended copy. Steps forward that last are left as they are, since they are gaps. */
export function mendStamps(given: Float64Array, period: number): Mended {
  // No buffer delays a sample by this much, in seconds.
  const limit = Math.max(2, 20 * period);
  const isPlain = (stamps: Float64Array, row: number): boolean =>
    Math.abs(stamps[row] - stamps[row - 1]) <= limit;
  let isSound = !Number.isNaN(given[0]);
  for (let row = 1; isSound && row < given.length; row++) {
    const isInside = row > LONGEST_STRAY && row < given.length - LONGEST_STRAY;
    isSound = isInside ? given[row] - given[row - 1] >= -limit : isPlain(given, row);
  }
  if (isSound) return { stamps: given, strays: 0, setbacks: [] };

  const stamps = given.slice();
  fillUnknown(stamps, period);
  const starts = [0];
  for (let row = 1; row < stamps.length; row++) if (!isPlain(stamps, row)) starts.push(row);
  let strays = 0;
  for (const [k, start] of starts.entries()) {
    const stop = starts[k + 1] ?? stamps.length;
    if (stop - start > Math.min(LONGEST_STRAY, stamps.length / 4)) continue;
    // A few rows between two gaps are in order, and so is a real dropout near an end.
    const [before, after] = [stamps[start] - stamps[start - 1], stamps[stop] - stamps[stop - 1]];
    const isFarOut = (start === 0 && after > 600) || (stop === stamps.length && before > 600);
    const returns = !(stamps[stop] < stamps[start - 1]);
    if (!isFarOut && !(returns && (before < 0 || after < 0))) continue;
    stamps.fill(Number.NaN, start, stop);
    strays += stop - start;
  }
  fillUnknown(stamps, period);
  const setbacks: Setback[] = [];
  for (let row = 1, seconds = 0; row < stamps.length; row++) {
    if (stamps[row] + seconds < stamps[row - 1] - limit) {
      seconds = stamps[row - 1] + period - stamps[row];
      setbacks.push({ row, seconds });
    }
    stamps[row] += seconds;
  }
  return { stamps, strays, setbacks };
}

/** The stamps of another stream, moved likewise if they go back as often, and so came from the same clock. */
export function followSetbacks(stamps: Float64Array, setbacks: readonly Setback[]): Float64Array {
  if (setbacks.length === 0) return stamps;
  let count = 0;
  const moved = stamps.map((stamp, row) => {
    if (stamp < stamps[row - 1] - 1) count++;
    return stamp + (setbacks[count - 1]?.seconds ?? 0);
  });
  return count === setbacks.length ? moved : stamps;
}
