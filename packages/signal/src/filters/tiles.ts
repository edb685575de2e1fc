import type { DataSource, FloatArray, NdArray, Range, Selection, TaskOptions } from "@epochal/core-spec";
import { fillingSource } from "@epochal/core-spec/analysis";
import { boundsOf, indicesOf, selectionLength } from "@epochal/core-spec/plugin";
import { rowsOf } from "../rows/rows.js";

/** Data of up to this size are kept whole. */
const WHOLE_BYTES = 2 ** 27;
/** What the kept tiles of larger data may take. Two are kept whatever their size, as a read may lie across their joint. */
const CACHE_BYTES = 2 ** 26;

/** Writes one tile's samples of these channels, which rise, to their `targets`. It is never called while it is at work. */
type TileMaker = (
  channels: readonly number[],
  samples: Range,
  targets: readonly FloatArray[],
  options: TaskOptions,
) => Promise<void>;

/**
 * Channel x time data that are computed in tiles on a fixed grid, so that a sample has the same bits however it
 * is read. Tiles that were read in part are kept for a while, which makes many short reads as cheap as one long.
 */
export function tiledSource(shape: readonly number[], tileLength: number, makeTile: TileMaker): DataSource {
  const [nChannels, nTimes] = shape;
  const capacity =
    8 * nChannels * nTimes <= WHOLE_BYTES
      ? Number.POSITIVE_INFINITY
      : Math.max(2, Math.floor(CACHE_BYTES / (8 * nChannels * tileLength)));
  const cache = new Map<number, Map<number, FloatArray>>();
  const spareRows: FloatArray[] = [];

  /** Makes the rows that are not in `rows` yet, each in the array that `roomFor` gives, and adds them. */
  async function complete(
    rows: Map<number, FloatArray>,
    channels: readonly number[],
    samples: Range,
    roomFor: (channel: number) => FloatArray,
    options: TaskOptions,
  ): Promise<void> {
    const missing = [...new Set(channels)].filter((channel) => !rows.has(channel)).sort((a, b) => a - b);
    if (missing.length === 0) return;
    const targets = missing.map(roomFor);
    await makeTile(missing, samples, targets, options);
    for (const [i, channel] of missing.entries()) rows.set(channel, targets[i]);
  }

  /** The rows of a tile, which is now the last to be dropped. A new tile gets the memory of the one that is. */
  function keptRows(start: number): Map<number, FloatArray> {
    const rows = cache.get(start) ?? new Map<number, FloatArray>();
    cache.delete(start);
    cache.set(start, rows);
    if (cache.size <= capacity) return rows;
    const [[oldest, dropped]] = cache;
    cache.delete(oldest);
    spareRows.push(...dropped.values());
    return rows;
  }

  async function fill([picked, time]: Selection, result: NdArray, options: TaskOptions): Promise<void> {
    const { onProgress, ...task } = options;
    const [channels, targets, bounds] = [indicesOf(picked), rowsOf(result), boundsOf(time)];
    // A long read, or one of whole tiles, has them made where it wants them. A short one may be followed by its like.
    const isBulk =
      8 * result.data.length > CACHE_BYTES ||
      [bounds.start, bounds.stop].every((end) => end % tileLength === 0 || end === nTimes);
    for (let start = bounds.start - (bounds.start % tileLength); start < bounds.stop; start += tileLength) {
      const tile = { start, stop: Math.min(nTimes, start + tileLength) };
      const length = selectionLength(tile);
      const [from, to] = [Math.max(start, bounds.start), Math.min(tile.stop, bounds.stop)];
      const listed = "start" in time ? null : [...time.keys()].filter((i) => time[i] >= from && time[i] < to);
      if (listed?.length === 0) continue;
      const at = from - bounds.start;
      const isDirect = isBulk && !listed && to - from === length && !cache.has(start);
      const roomFor = (channel: number): FloatArray =>
        isDirect
          ? targets[channels.indexOf(channel)].subarray(at, at + length)
          : new Float64Array(spareRows.pop()?.buffer ?? new ArrayBuffer(8 * tileLength), 0, length);
      const rows = isDirect ? new Map<number, FloatArray>() : keptRows(start);
      await complete(rows, channels, tile, roomFor, task);
      for (const [row, channel] of channels.entries()) {
        const values = rows.get(channel) as FloatArray;
        if (!("start" in time)) for (const i of listed ?? []) targets[row][i] = values[time[i] - start];
        else if (!isDirect || channels.indexOf(channel) < row)
          targets[row].set(values.subarray(from - start, to - start), at);
      }
      onProgress?.({ done: to - bounds.start, total: selectionLength(bounds) });
    }
  }

  // Reads take turns, so that none computes what another is computing, or takes the memory that another is using.
  let turn: Promise<unknown> = Promise.resolve();
  return fillingSource({ shape }, (selection, target, options) => {
    const reading = turn.then(() => fill(selection, target, options));
    turn = reading.catch(() => undefined);
    return reading;
  });
}
