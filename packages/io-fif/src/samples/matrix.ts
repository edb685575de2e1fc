// Epochs and evoked data are one matrix tag each, row-major, with time last.
import {
  type ByteSource,
  type Channel,
  type DataSource,
  EpochalError,
  type NdArray,
  readBlocks,
  type Selection,
  type TaskOptions,
} from "@epochal/core-spec";
import { fillingSource } from "@epochal/core-spec/analysis";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import {
  allocateArray,
  boundsOf,
  describeBytes,
  elementCount,
  gather,
  indicesOf,
  readAhead,
  selectAll,
  selectionLength,
} from "@epochal/core-spec/plugin";
import { headerOf, type Streamed, streamed } from "../files/write.js";
import { HEADER_BYTES, INT32_MAX, TAG, TYPE } from "../tags/codes.js";
import { matrixTrailer, viewOf } from "../tags/numbers.js";
import type { Tag } from "../tags/tree.js";
import type { Attempt } from "./attempts.js";
import { sampleTypeOf } from "./decode.js";
import { rowsOf } from "./encoding.js";
import { NEAR_BYTES, READ_BYTES } from "./read-sizes.js";
import { openWorkspace, type Workspace } from "./workspace.js";

/** A block is still in the processor's cache when it is encoded. */
const BLOCK_BYTES = 2 ** 22;

export const matrixScaling = ({ cal }: Channel): number => Math.fround(cal);

export function streamedMatrix(
  source: DataSource,
  { encoding, stored, signal, onNotice }: Attempt,
): Streamed {
  const { format, scales } = encoding;
  const type = (source.complex && format.complexType) || format.type;
  const trailer = matrixTrailer(source.shape);
  const size = elementCount(source.shape) * format.bytes * (source.complex ? 2 : 1) + trailer.length;
  if (size > INT32_MAX)
    throw new EpochalError("too-large", `A FIF matrix holds 2 GB at most, not ${describeBytes(size)}.`);
  return streamed(TAG.epoch, async (sink) => {
    await sink.write(headerOf(TAG.epoch, TYPE.matrix | type, size));
    let workspace: Workspace | undefined;
    let turn = 0;
    for await (const block of readBlocks(source, { maxBytes: BLOCK_BYTES, signal, onNotice, reuse: true })) {
      const size = block.array.data.length * format.bytes;
      workspace ??= await openWorkspace(format, block.array, size);
      turn = 1 - turn;
      const [data, bytes] = [workspace.take(block.array.data), workspace.outputs[turn].subarray(0, size)];
      const view = viewOf(bytes);
      const inexact = new Set<number>();
      for (const [channel, lane] of rowsOf(block, format.bytes, scales)) {
        if (!workspace.encode(view, data, lane)) inexact.add(channel);
      }
      stored(block, inexact);
      await sink.write(bytes);
    }
    await sink.write(trailer);
  });
}

interface Piece {
  readonly source: ByteSource;
  readonly at: number;
  length: number;
  /** Each row's offset in the piece, its index in the result and its scale. */
  readonly rows: [at: number, index: number, scale: number][];
}

/** The epochs in a matrix tag, epoch x channel x time, read on demand. */
export function matrixSource(
  source: ByteSource,
  tag: Tag,
  shape: readonly number[],
  scales: readonly number[],
): DataSource {
  const { bytes, width, decode } = sampleTypeOf(tag);
  const complex = width === 2;
  const first = (tag.at ?? 0) + HEADER_BYTES;
  async function fill(
    [epochs, channels, time]: Selection,
    out: NdArray,
    { signal, onProgress }: TaskOptions,
  ): Promise<void> {
    const bounds = boundsOf(time);
    const count = selectionLength(bounds) * width;
    const pieces: Piece[] = [];
    let index = 0;
    for (const epoch of indicesOf(epochs)) {
      for (const channel of indicesOf(channels)) {
        const at = first + ((epoch * shape[1] + channel) * shape[2] + bounds.start) * width * bytes;
        let piece = pieces.at(-1);
        if (!piece || at < piece.at || at > piece.at + Math.min(READ_BYTES, piece.length + NEAR_BYTES)) {
          piece = { source, at, length: 0, rows: [] };
          pieces.push(piece);
        }
        piece.length = Math.max(piece.length, at - piece.at + count * bytes);
        piece.rows.push([at - piece.at, index, scales[channel]]);
        index += count;
      }
    }
    let done = 0;
    for await (const [{ rows }, read] of readAhead(pieces, signal)) {
      await checkpoint(signal);
      const view = viewOf(read);
      for (const [at, index, scale] of rows) {
        decode(view, out.data as Float64Array, { at, stride: bytes, index, step: 1, count, scale });
      }
      onProgress?.({ done: ++done, total: pieces.length });
    }
  }
  return fillingSource({ shape, complex }, async (selection, target, options) => {
    const times = selection[2];
    if ("start" in times) return fill(selection, target, options);
    const bounds = boundsOf(times);
    const block = allocateArray({ shape: target.shape.with(2, selectionLength(bounds)), complex });
    await fill(selection, block, options);
    const all: Selection = selectAll(block.shape);
    target.data.set(
      gather(
        block,
        all.with(
          2,
          times.map((time) => time - bounds.start),
        ),
      ).data,
    );
  });
}
