import type { AxisSelection, DataSource, FloatArray, NdArray, Range, TaskOptions } from "@epochal/core-spec";
import { readInto } from "@epochal/core-spec/analysis";
import { badArgument, elementCount, indicesOf, layoutOf, selectionLength } from "@epochal/core-spec/plugin";
import { rowsOf } from "../rows/rows.js";

/** The most that is read from a source at once, where the work can be cut that finely. */
export const READ_BYTES = 2 ** 26;

/** Real rows of samples, one for each trial and channel. */
export interface Signals {
  readonly trials: number;
  readonly channels: number;
  readonly samples: number;
  /**
   * A part of each selected row, trial by trial. The arrays must not be changed. Rows that are not in memory
   * yet go into the array that `room` gives, if there is one.
   */
  read(
    trials: AxisSelection,
    channels: AxisSelection,
    samples: Range,
    options: TaskOptions,
    room?: (length: number) => Float64Array,
  ): Promise<FloatArray[]>;
}

/**
 * The rows of an array, which are not copied, or of a source of (trials, channels, times) or (channels,
 * times). All axes of an array before its last two count as trials.
 */
export function signalsOf(data: NdArray | DataSource): Signals {
  const { shape, complex } = data?.shape && "read" in data ? data : layoutOf((data ?? {}) as NdArray);
  if (complex || shape.length === 0)
    throw badArgument("The data must be real, with time as their last axis.");
  const size = {
    trials: elementCount(shape.slice(0, -2)),
    channels: shape.at(-2) ?? 1,
    samples: shape[shape.length - 1],
  };
  return {
    ...size,
    async read(trials, channels, { start, stop }, { signal, onNotice }, room) {
      if ("read" in data) {
        const selection = [trials, channels, { start, stop }].slice(-shape.length);
        if (!room) return rowsOf(await data.read(selection, { signal, onNotice }));
        const lengths = selection.map(selectionLength);
        const block = { data: room(elementCount(lengths)), shape: lengths };
        await readInto(data, selection, block, { signal, onNotice });
        return rowsOf(block);
      }
      return indicesOf(trials).flatMap((trial) =>
        indicesOf(channels).map((channel) => {
          const origin = (trial * size.channels + channel) * size.samples;
          return data.data.subarray(origin + start, origin + stop);
        }),
      );
    },
  };
}

/** Copies `row`, whose first value belongs at index `at` of `target`, as far as it lies within `target`. */
export function placeRow(row: FloatArray, target: FloatArray, at: number): void {
  const [from, to] = [Math.max(0, -at), Math.min(row.length, target.length - at)];
  if (from < to) target.set(row.subarray(from, to), at + from);
}
