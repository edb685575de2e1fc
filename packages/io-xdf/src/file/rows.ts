// The values of a stream of numbers, read when they are asked for.
import type { ByteSource, DataSource } from "@epochal/core-spec";
import { firstIndexWhere, readAhead, rowSource } from "@epochal/core-spec/plugin";
import { afterCount, countAt, TAG, viewOf } from "./chunks.js";
import { type Run, type Stream, VALUE_BYTES, type ValueFormat } from "./stream.js";

/** Rows are turned into channels this many at a time, so that their bytes stay in the processor's cache. */
const TILE = 512;

/** Where the values of each row of a run start. The scan has checked these bytes. */
function findRows(view: DataView, { id, channelCount, format }: Stream, run: Run, starts: Int32Array): void {
  const rowBytes = channelCount * VALUE_BYTES[format];
  for (let row = 0, at = 0, left = run.inChunk; row < starts.length; row++, left--) {
    while (left === 0) {
      const tagAt = afterCount(view, at);
      const isOwn = view.getUint16(tagAt, true) === TAG.samples && view.getUint32(tagAt + 2, true) === id;
      if (isOwn) left = countAt(view, tagAt + 6);
      at = isOwn ? afterCount(view, tagAt + 6) : tagAt + countAt(view, at);
    }
    starts[row] = afterCount(view, at);
    at = starts[row] + rowBytes;
  }
}

/** One channel's values in some rows. Each format has a loop of its own, which is what makes it quick. */
function decode(
  view: DataView,
  format: ValueFormat,
  rows: Int32Array,
  skip: number,
  factor: number,
  out: Float64Array,
  to: number,
): void {
  const count = rows.length;
  if (format === "float32")
    for (let i = 0; i < count; i++) out[to + i] = view.getFloat32(rows[i] + skip, true) * factor;
  else if (format === "double64")
    for (let i = 0; i < count; i++) out[to + i] = view.getFloat64(rows[i] + skip, true) * factor;
  else if (format === "int32")
    for (let i = 0; i < count; i++) out[to + i] = view.getInt32(rows[i] + skip, true) * factor;
  else if (format === "int16")
    for (let i = 0; i < count; i++) out[to + i] = view.getInt16(rows[i] + skip, true) * factor;
  else if (format === "int8")
    for (let i = 0; i < count; i++) out[to + i] = view.getInt8(rows[i] + skip) * factor;
  else for (let i = 0; i < count; i++) out[to + i] = Number(view.getBigInt64(rows[i] + skip, true)) * factor;
}

/** Channels x rows, each channel times its factor. */
export function streamSource(
  source: ByteSource,
  stream: Stream,
  factors: readonly number[] = [],
): DataSource {
  const { runs, format, rowCount } = stream;
  return rowSource({
    shape: [stream.channelCount, rowCount],
    async fill(out, channels, { start, stop }, { signal }) {
      const after = (row: number): number => firstIndexWhere(runs.length, (k) => runs[k].row > row);
      const first = after(start) - 1;
      const pieces = runs
        .slice(first, after(stop - 1))
        .map((run, k) => ({ ...run, source, stop: Math.min(stop, runs[first + k + 1]?.row ?? rowCount) }));
      for await (const [run, bytes] of readAhead(pieces, signal)) {
        const [view, starts] = [viewOf(bytes), new Int32Array(run.stop - run.row)];
        findRows(view, stream, run, starts);
        for (let row = Math.max(start, run.row); row < run.stop; row += TILE) {
          const tile = starts.subarray(row - run.row, row - run.row + TILE);
          for (const [i, channel] of channels.entries()) {
            const to = i * (stop - start) + row - start;
            decode(view, format, tile, channel * VALUE_BYTES[format], factors[channel] ?? 1, out, to);
          }
        }
      }
    },
  });
}
