import {
  type AxisSelection,
  type DataSource,
  EpochalError,
  type NdArray,
  type Range,
  type Selection,
  type TaskOptions,
} from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  defineSource,
  firstIndexWhere,
  indicesOf,
  readAhead,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { NEAR_BYTES, READ_BYTES } from "../samples/read-sizes.js";
import { HEADER_BYTES, TAG } from "../tags/codes.js";
import { viewOf } from "../tags/numbers.js";
import { type FrameDecoder, frameDecoder, type Rows } from "./frames.js";
import type { Run } from "./layout.js";

/** Samples are turned from rows into columns in tiles that stay in the processor's cache. */
export const TILE_BYTES = 2 ** 15;

/** Consecutive samples, counted from the start of the acquisition, and their place in the result. */
interface Stretch extends Range {
  readonly column: number;
}

/** One read: bytes of a run, and the stretches in them, which count from the run's start. */
interface Piece {
  readonly run: Run;
  readonly source: Run["source"];
  readonly at: number;
  length: number;
  readonly stretches: Stretch[];
}

function rowBytes(run: Run): number {
  return run.size / run.samplesPerBuffer;
}

function offsetOf(run: Run, sample: number): number {
  return run.at + (Math.floor(sample / run.samplesPerBuffer) + 1) * HEADER_BYTES + sample * rowBytes(run);
}

function stretchesOf(times: AxisSelection, firstSample: number): Stretch[] {
  if ("start" in times)
    return [{ start: times.start + firstSample, stop: times.stop + firstSample, column: 0 }];
  return times.map((time, column) => ({ start: time + firstSample, stop: time + firstSample + 1, column }));
}

function planReads(runs: readonly Run[], stretches: readonly Stretch[]): Piece[] {
  const pieces: Piece[] = [];
  for (const wanted of stretches) {
    const from = firstIndexWhere(runs.length, (i) => runs[i].stop > wanted.start);
    for (let i = from; i < runs.length && runs[i].start < wanted.stop; i++) {
      const run = runs[i];
      const most = Math.max(
        1,
        Math.floor(READ_BYTES / (rowBytes(run) + HEADER_BYTES / run.samplesPerBuffer)),
      );
      const last = Math.min(wanted.stop, run.stop) - run.start;
      for (let start = Math.max(0, wanted.start - run.start); start < last; start += most) {
        const stretch = {
          start,
          stop: Math.min(last, start + most),
          column: wanted.column + run.start + start - wanted.start,
        };
        const at = offsetOf(run, start) - (start % run.samplesPerBuffer === 0 ? HEADER_BYTES : 0);
        const end = offsetOf(run, stretch.stop - 1) + rowBytes(run);
        const open = pieces.at(-1);
        const gap = open?.run === run ? at - open.at - open.length : -1;
        if (open && gap >= 0 && gap <= NEAR_BYTES && end - open.at <= READ_BYTES) {
          open.length = end - open.at;
          open.stretches.push(stretch);
        } else pieces.push({ run, source: run.source, at, length: end - at, stretches: [stretch] });
      }
    }
  }
  return pieces;
}

/** Opening a large file does not visit every header, so each is checked with its samples. */
export function checkHeader({ run, at }: Pick<Piece, "run" | "at">, view: DataView, offset: number): void {
  if (
    view.getInt32(offset) === TAG.buffer &&
    view.getInt32(offset + 4) === run.type &&
    view.getInt32(offset + 8) === run.size
  )
    return;
  throw new EpochalError("corrupt-file", "The header of a buffer of samples is damaged.", {
    file: run.source.name,
    byte: at + offset,
  });
}

function decodePiece(
  piece: Piece,
  read: Uint8Array,
  { channels, out, columns, step }: Rows & { step: number },
  simd: FrameDecoder | undefined,
): void {
  const { run } = piece;
  const view = viewOf(read);
  const { samplesPerBuffer, scales } = run;
  const { bytes, width, decode } = run.samples;
  const row = rowBytes(run);
  // With one sample in each buffer, the headers are only a part of the stride.
  const single = samplesPerBuffer === 1;
  const stride = single ? row + HEADER_BYTES : row;
  const tile = simd?.most ?? Math.max(16, Math.floor(TILE_BYTES / stride));
  for (const { start, stop, column } of piece.stretches) {
    for (let sample = start, count = 0; sample < stop; sample += count) {
      const inBuffer = sample % samplesPerBuffer;
      const first = offsetOf(run, sample) - piece.at;
      count = Math.min(stop - sample, tile, single ? tile : samplesPerBuffer - inBuffer);
      const headers = single ? count : Number(inBuffer === 0);
      for (let i = 0; i < headers; i++) checkHeader(piece, view, first + i * stride - HEADER_BYTES);
      if (simd) {
        simd.decode(read.subarray(first, first + count * stride), column + sample - start);
        continue;
      }
      for (let i = 0; i < channels.length; i++) {
        for (let part = 0; part < width; part++) {
          const at = first + (channels[i] * width + part) * bytes;
          const index = (i * columns + column + sample - start) * step + part;
          decode(view, out, { at, stride, index, step, count, scale: scales[channels[i]] });
        }
      }
    }
  }
}

/** A recording's samples from `extent.start` to `extent.stop`, decoded on demand. Gaps between runs are zeros. */
export function rawSource(runs: readonly Run[], extent: Range, loaded: boolean): DataSource {
  const complex = runs.some((run) => run.samples.width === 2);
  const filled = runs.reduce((sum, run) => sum + (run.stop - run.start) * run.samples.width, 0);
  const leavesZeros = filled < (extent.stop - extent.start) * (complex ? 2 : 1);
  async function fill(
    [picked, times]: Selection,
    { data }: NdArray,
    { signal, onProgress }: TaskOptions,
  ): Promise<void> {
    const target = {
      channels: indicesOf(picked),
      columns: selectionLength(times),
      out: data as Float64Array,
      step: complex ? 2 : 1,
    };
    const pieces = planReads(runs, stretchesOf(times, extent.start));
    const decoders = new Map<Run, FrameDecoder | undefined>();
    let done = 0;
    for await (const [piece, bytes] of readAhead(pieces, signal)) {
      await checkpoint(signal);
      const { run } = piece;
      if (!decoders.has(run) && !complex && "start" in times)
        decoders.set(run, await frameDecoder(run, target));
      decodePiece(piece, bytes, target, decoders.get(run));
      onProgress?.({ done: ++done, total: pieces.length });
    }
  }
  return defineSource({
    shape: [runs[0].scales.length, extent.stop - extent.start],
    complex,
    loaded,
    async read(selection, options) {
      const result = allocateArray({ shape: selection.map(selectionLength), complex });
      await fill(selection, result, options);
      return result;
    },
    readInto(selection, target, options) {
      if (leavesZeros) target.data.fill(0);
      return fill(selection, target, options);
    },
  });
}
