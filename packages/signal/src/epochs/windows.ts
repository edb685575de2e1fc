import type { DataSource } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  borrowArray,
  boundsOf,
  defineSource,
  indicesOf,
  selectionLength,
} from "@epochal/core-spec/plugin";

const READ_BYTES = 2 ** 24;
/** Windows this close in a file are read together, as a read of its own costs more than the gap. */
const GAP_BYTES = 2 ** 18;

/** A lazy view of channel x time data as epoch x channel x time: `length` samples from each of `starts`. */
export function windowsSource(recording: DataSource, starts: readonly number[], length: number): DataSource {
  const [nChannels, nTimes] = recording.shape;
  const inMemory = borrowArray(recording);
  return defineSource({
    shape: [starts.length, nChannels, length],
    async read([epochs, channels, time], { signal, onNotice, onProgress }) {
      const [rows, kept] = [selectionLength(channels), selectionLength(time)];
      const result = allocateArray({ shape: [selectionLength(epochs), rows, kept] });
      const [picked, bounds] = [indicesOf(channels), boundsOf(time)];
      const firsts = indicesOf(epochs).map((epoch) => starts[epoch]);
      // In time order, so that a file is read forwards and a filter's cache is used.
      const order = [...firsts.keys()].sort((a, b) => firsts[a] - firsts[b]);
      const reach = selectionLength(bounds) + (recording.loaded ? 0 : GAP_BYTES / (8 * nChannels));
      for (let from = 0, to = 1; from < order.length; from = to++) {
        if (signal) await checkpoint(signal);
        const origin = firsts[order[from]];
        const joins = (next: number): boolean =>
          firsts[order[next]] - firsts[order[next - 1]] <= reach &&
          (firsts[order[next]] - origin) * rows * 8 < READ_BYTES;
        while (to < order.length && joins(to)) to++;
        const range = { start: origin + bounds.start, stop: firsts[order[to - 1]] + bounds.stop };
        const { data } = inMemory ?? (await recording.read([channels, range], { signal, onNotice }));
        const zeroOf = (row: number): number =>
          inMemory ? picked[row] * nTimes : row * selectionLength(range) - range.start;
        for (const position of order.slice(from, to)) {
          for (let row = 0; row < rows; row++) {
            const zero = zeroOf(row) + firsts[position];
            const at = (position * rows + row) * kept;
            if ("start" in time) result.data.set(data.subarray(zero + time.start, zero + time.stop), at);
            else for (let i = 0; i < kept; i++) result.data[at + i] = data[zero + time[i]];
          }
        }
        onProgress?.({ done: to, total: order.length });
      }
      return result;
    },
  });
}
