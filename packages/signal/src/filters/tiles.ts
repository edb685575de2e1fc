import type { DataSource, FloatArray, Range, TaskOptions } from "@epochal/core-spec";
import { allocateArray, boundsOf, defineSource, indicesOf, selectionLength } from "@epochal/core-spec/plugin";
import { packRows, rowsOf } from "../rows/rows.js";

/** What the kept tiles may take. Two are kept whatever their size, as a read may lie across their joint. */
const CACHE_BYTES = 2 ** 27;

/** The rows of these channels, in their order, for one tile's samples, in memory that nothing else holds. */
type TileMaker = (channels: number[], samples: Range, options: TaskOptions) => Promise<FloatArray[]>;

/**
 * Channel x time data that are computed in tiles on a fixed grid, so that a sample has the same bits however it
 * is read. Tiles that were read in part are kept for a while, which makes many short reads as cheap as one long.
 */
export function tiledSource(shape: readonly number[], tileLength: number, makeTile: TileMaker): DataSource {
  const [nChannels, nTimes] = shape;
  const capacity = Math.max(2, Math.floor(CACHE_BYTES / (8 * nChannels * tileLength)));
  const cache = new Map<number, Map<number, FloatArray>>();

  async function tileRows(
    samples: Range,
    channels: readonly number[],
    keep: boolean,
    options: TaskOptions,
  ): Promise<FloatArray[]> {
    const rows = cache.get(samples.start) ?? new Map<number, FloatArray>();
    if (cache.delete(samples.start) || keep) cache.set(samples.start, rows);
    if (cache.size > capacity) cache.delete(cache.keys().next().value as number);
    const missing = [...new Set(channels)].filter((channel) => !rows.has(channel)).sort((a, b) => a - b);
    const made = missing.length > 0 ? await makeTile(missing, samples, options) : [];
    for (const [i, row] of made.entries()) rows.set(missing[i], row);
    return channels.map((channel) => rows.get(channel) as FloatArray);
  }

  return defineSource({
    shape,
    async read([channels, time], { signal, onNotice, onProgress }) {
      const isOneTile =
        "start" in time &&
        time.start % tileLength === 0 &&
        time.stop === Math.min(nTimes, time.start + tileLength);
      if (isOneTile && !cache.has(time.start)) {
        const rows = await tileRows(time, indicesOf(channels), false, { signal, onNotice });
        onProgress?.({ done: selectionLength(time), total: selectionLength(time) });
        return packRows(rows);
      }
      const result = allocateArray({ shape: [selectionLength(channels), selectionLength(time)] });
      const targets = rowsOf(result);
      const bounds = boundsOf(time);
      for (let start = bounds.start - (bounds.start % tileLength); start < bounds.stop; start += tileLength) {
        const stop = Math.min(nTimes, start + tileLength);
        const [from, to] = [Math.max(start, bounds.start), Math.min(stop, bounds.stop)];
        const listed =
          "start" in time ? null : [...time.keys()].filter((i) => time[i] >= from && time[i] < to);
        if (listed?.length === 0) continue;
        const rows = await tileRows({ start, stop }, indicesOf(channels), to - from < stop - start, {
          signal,
          onNotice,
        });
        for (const [row, values] of rows.entries()) {
          if ("start" in time) targets[row].set(values.subarray(from - start, to - start), from - time.start);
          else for (const i of listed ?? []) targets[row][i] = values[time[i] - start];
        }
        onProgress?.({ done: to - bounds.start, total: selectionLength(bounds) });
      }
      return result;
    },
  });
}
