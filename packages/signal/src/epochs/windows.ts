import type { DataSource, FloatArray } from "@epochal/core-spec";
import { fillingSource, readInto, withScratch } from "@epochal/core-spec/analysis";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { borrowArray, boundsOf, indicesOf, selectionLength } from "@epochal/core-spec/plugin";

const READ_BYTES = 2 ** 24;
/** Windows this close in a file are read together, as a read of its own costs more than the gap. */
const GAP_BYTES = 2 ** 18;
/** A window this large is worth a read of its own, which goes straight to its place. */
const LARGE_BYTES = 2 ** 20;

/** A lazy view of channel x time data as epoch x channel x time: `length` samples from each of `starts`. */
export function windowsSource(recording: DataSource, starts: readonly number[], length: number): DataSource {
  const [nChannels, nTimes] = recording.shape;
  const inMemory = borrowArray(recording);
  const shape = [starts.length, nChannels, length];
  return fillingSource({ shape }, async ([epochs, channels, time], result, { onProgress, ...task }) => {
    const [rows, kept] = [selectionLength(channels), selectionLength(time)];
    const [picked, bounds] = [indicesOf(channels), boundsOf(time)];
    const firsts = indicesOf(epochs).map((epoch) => starts[epoch]);
    /** `zeroOf` is the index in `data` that a row's sample 0 of the recording would have. */
    const copy = (positions: number[], data: FloatArray, zeroOf: (row: number) => number): void => {
      for (const position of positions) {
        for (let row = 0; row < rows; row++) {
          const zero = zeroOf(row) + firsts[position];
          const at = (position * rows + row) * kept;
          if ("start" in time) result.data.set(data.subarray(zero + time.start, zero + time.stop), at);
          else for (let i = 0; i < kept; i++) result.data[at + i] = data[zero + time[i]];
        }
      }
    };
    const readGroup = async (positions: number[]): Promise<void> => {
      if (inMemory) return copy(positions, inMemory.data, (row) => picked[row] * nTimes);
      const [first, last] = [positions[0], positions[positions.length - 1]];
      const range = { start: firsts[first] + bounds.start, stop: firsts[last] + bounds.stop };
      if (first === last && "start" in time) {
        const data = result.data.subarray(first * rows * kept, (first + 1) * rows * kept);
        return readInto(recording, [channels, range], { data, shape: [rows, kept] }, task);
      }
      return withScratch([rows, selectionLength(range)], async (block) => {
        await readInto(recording, [channels, range], block, task);
        copy(positions, block.data, (row) => row * selectionLength(range) - range.start);
      });
    };

    // In time order, so that a file is read forwards and a filter's cache is used.
    const order = [...firsts.keys()].sort((a, b) => firsts[a] - firsts[b]);
    const span = selectionLength(bounds);
    const isWorthARead = recording.loaded || 8 * nChannels * span >= LARGE_BYTES;
    const reach = isWorthARead ? span - 1 : span + GAP_BYTES / (8 * nChannels);
    for (let from = 0, to = 1; from < order.length; from = to++) {
      if (task.signal) await checkpoint(task.signal);
      const joins = (next: number): boolean =>
        firsts[order[next]] - firsts[order[next - 1]] <= reach &&
        (firsts[order[next]] - firsts[order[from]]) * rows * 8 < READ_BYTES;
      while (to < order.length && joins(to)) to++;
      await readGroup(order.slice(from, to));
      onProgress?.({ done: to, total: order.length });
    }
  });
}
