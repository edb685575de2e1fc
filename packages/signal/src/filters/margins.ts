// A tile needs some samples on each side of it. Those that it shares with the tile before are kept, and not read again.
import type { DataSource, FloatArray, Range, TaskOptions } from "@epochal/core-spec";
import { readInto, withScratch } from "@epochal/core-spec/analysis";
import { borrowArray } from "@epochal/core-spec/plugin";
import { copyPieces, lengthOf, type Pieces } from "../rows/pieces.js";
import { rowsOf } from "../rows/rows.js";

/** Lends `work` the rows of some channels over a range of samples. One call must end before the next starts. */
type WindowReader = (
  channels: readonly number[],
  window: Range,
  options: TaskOptions,
  work: (rows: Pieces[]) => Promise<void>,
) => Promise<void>;

/** Reads a recording in windows, each of which usually starts `overlap` samples before the last one's end. */
export function overlappingReader(source: DataSource, overlap: number): WindowReader {
  const array = borrowArray(source);
  if (array) {
    const rows = rowsOf(array);
    return (channels, { start, stop }, _, work) =>
      work(channels.map((channel) => [rows[channel].subarray(start, stop)]));
  }
  const tails = new Map<number, { start: number; values: FloatArray }>();
  return async (channels, { start, stop }, options, work) => {
    const isKept = channels.every((channel) => tails.get(channel)?.start === start);
    const fresh = { start: isKept ? start + overlap : start, stop };
    await withScratch([channels.length, stop - fresh.start], async (block) => {
      await readInto(source, [channels, fresh], block, options);
      const rows = rowsOf(block).map((row, i) =>
        isKept ? [tails.get(channels[i])?.values as FloatArray, row] : [row],
      );
      await work(rows);
      if (stop === source.shape[1] || stop - start < overlap) return;
      for (const [i, row] of rows.entries()) {
        const values = tails.get(channels[i])?.values ?? new Float64Array(overlap);
        tails.set(channels[i], {
          start: stop - overlap,
          values: copyPieces(row, lengthOf(row) - overlap, values),
        });
      }
    });
  };
}
