// Float32 rounds each sample to 7 digits of its size. On an offset or a drift of millivolts, as an amplifier
// without a high-pass gives, that leaves 2 or 3 for a signal of microvolts. Taking the offset out first would change
// what edges and leaky windows make of it. So such a signal is worked on in float64, and only its result is rounded.
import type { DataType, FloatArray } from "@epochal/core-spec";

/** The most that samples may be larger than the steps between them, for float32 to keep 5 digits of those. */
const LARGEST_RATIO = 128;
const PROBES = 64;

/** Whether the samples lie far from 0 for how they vary. Those of one signal are `stride` numbers apart. */
export function hasLargeOffset(values: FloatArray, stride = 1): boolean {
  const hop = Math.floor(values.length / PROBES) | 1;
  let [sizes, steps] = [0, 0];
  for (let i = stride; i < values.length; i += hop) {
    const step = Math.abs(values[i] - values[i - stride]);
    if (!Number.isFinite(step)) continue;
    sizes += Math.abs(values[i]);
    steps += step;
  }
  return sizes > LARGEST_RATIO * steps;
}

/** The precision of the arithmetic for all rows of an array, each of `length` numbers. */
export function precisionFor(dtype: DataType, data: FloatArray, length: number, stride = 1): DataType {
  for (let at = 0; dtype === "float32" && length > 0 && at < data.length; at += length)
    if (hasLargeOffset(data.subarray(at, at + length), stride)) return "float64";
  return dtype;
}

/** The items in groups, by the precision of the arithmetic that each needs for a result in `dtype`. */
export function byPrecision<Item>(
  dtype: DataType,
  items: readonly Item[],
  needsDouble: (item: Item) => boolean,
): [DataType, readonly Item[]][] {
  if (dtype === "float64") return [[dtype, items]];
  const groups = new Map<DataType, Item[]>();
  for (const item of items) {
    const precision = needsDouble(item) ? "float64" : dtype;
    if (!groups.get(precision)?.push(item)) groups.set(precision, [item]);
  }
  return [...groups];
}
