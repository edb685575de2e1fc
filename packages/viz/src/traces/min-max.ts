// Long traces in few points, without losing a spike: each run of samples becomes its least and its greatest.
import type { DataSource, Range, TaskOptions } from "@epochal/core-spec";
import { throwIfAborted } from "@epochal/core-spec/plugin";

/** Values read at once. */
const BLOCK = 2 ** 21;

/** The samples in a run that leaves at most `runs` of them; 1 when reducing would save nothing. */
export function runLength(samples: number, runs: number): number {
  return samples <= 2 * runs ? 1 : Math.ceil(samples / runs);
}

/** Two values per run of `step`, in the order in which they occur. A run with no finite value gives NaN. */
export function minMax(values: ArrayLike<number>, step: number): Float64Array {
  if (step === 1) return Float64Array.from(values);
  const reduced = new Float64Array(2 * Math.ceil(values.length / step));
  for (let start = 0, at = 0; start < values.length; start += step, at += 2) {
    let [low, high, lowAt, highAt] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, -1, -1];
    for (let i = start, stop = Math.min(values.length, start + step); i < stop; i++) {
      const value = values[i];
      if (value < low && value !== Number.NEGATIVE_INFINITY) {
        low = value;
        lowAt = i;
      }
      if (value > high && value !== Number.POSITIVE_INFINITY) {
        high = value;
        highAt = i;
      }
    }
    reduced.set(lowAt < 0 ? [Number.NaN, Number.NaN] : lowAt < highAt ? [low, high] : [high, low], at);
  }
  return reduced;
}

/** Where the values of `minMax` are drawn: at the first and the last sample of their run. */
export function minMaxIndices({ start, stop }: Range, step: number): Float64Array {
  if (step === 1) return new Float64Array(stop - start).map((_, i) => start + i);
  return new Float64Array(2 * Math.ceil((stop - start) / step)).map((_, i) =>
    Math.min(stop - 1, start + (i >> 1) * step + (i % 2) * (step - 1)),
  );
}

/** `minMax` of some rows of a channel x time source, read in blocks of bounded size. The rows that have a value that is not finite are added to `gaps`, as a run hides it. */
export async function readMinMax(
  source: DataSource,
  channels: readonly number[],
  range: Range,
  step: number,
  { signal, onNotice, onProgress }: TaskOptions = {},
  gaps?: Set<number>,
): Promise<Float64Array[]> {
  const { length } = minMaxIndices(range, step);
  const rows = channels.map(() => new Float64Array(length));
  const stride = step * Math.max(1, Math.floor(BLOCK / channels.length / step));
  for (let start = range.start, at = 0; start < range.stop; start += stride) {
    throwIfAborted(signal);
    const count = Math.min(stride, range.stop - start);
    const { data } = await source.read([channels, { start, stop: start + count }], { signal, onNotice });
    const parts = rows.map((_, row) => minMax(data.subarray(row * count, (row + 1) * count), step));
    for (const [row, part] of parts.entries()) rows[row].set(part, at);
    at += parts[0].length;
    if (gaps)
      for (let i = 0; i < data.length; i++) if (!Number.isFinite(data[i])) gaps.add(Math.floor(i / count));
    onProgress?.({ done: start + count - range.start, total: range.stop - range.start });
  }
  return rows;
}
