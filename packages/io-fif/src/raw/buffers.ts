import { type DataSource, type NdArray, readBlocks } from "@epochal/core-spec";
import { byteCount } from "@epochal/core-spec/plugin";
import { type Streamed, setHeader, streamed } from "../files/write.js";
import type { Attempt } from "../samples/attempts.js";
import type { Encoding } from "../samples/encoding.js";
import { openWorkspace, type Workspace } from "../samples/workspace.js";
import { HEADER_BYTES, TAG } from "../tags/codes.js";
import { viewOf } from "../tags/numbers.js";
import { TILE_BYTES } from "./source.js";

/** Small blocks stay in the processor's cache, but a lazy source has a cost for each that it is asked for. */
const BLOCK_BYTES = { loaded: 2 ** 19, lazy: 2 ** 23 };

export interface BufferLayout {
  /** The type of each tag. */
  readonly type: number;
  readonly samplesPerBuffer: number;
  /** The bytes of one sample of all channels. */
  readonly rowBytes: number;
}

/** Lays a block out as buffers, and returns the channels that were not stored exactly. */
function encodeBlock(
  view: DataView,
  { shape, complex, ...array }: NdArray,
  layout: BufferLayout,
  { format, scales }: Encoding,
  { take, encode }: Workspace,
): Set<number> {
  const { type, samplesPerBuffer, rowBytes: stride } = layout;
  const [channels, samples] = shape;
  const data = take(array.data);
  const step = complex ? 2 : 1;
  const tile = Math.max(16, Math.floor(TILE_BYTES / stride));
  const inexact = new Set<number>();
  for (let sample = 0, at = 0, count = 0; sample < samples; sample += count, at += count * stride) {
    const leftInBuffer = Math.min(samples - sample, samplesPerBuffer - (sample % samplesPerBuffer));
    if (sample % samplesPerBuffer === 0) {
      setHeader(view, at, TAG.buffer, type, leftInBuffer * stride);
      at += HEADER_BYTES;
    }
    count = Math.min(tile, leftInBuffer);
    for (let channel = 0; channel < channels; channel++) {
      for (let part = 0; part < step; part++) {
        const first = at + (channel * step + part) * format.bytes;
        const index = (channel * samples + sample) * step + part;
        if (!encode(view, data, { at: first, stride, index, step, count, scale: scales[channel] }))
          inexact.add(channel);
      }
    }
  }
  return inexact;
}

/** A recording's samples as buffers, the last of which may be shorter. */
export function streamedBuffers(
  source: DataSource,
  layout: BufferLayout,
  { encoding, stored, signal, onNotice }: Attempt,
): Streamed {
  const { samplesPerBuffer, rowBytes } = layout;
  const bufferInMemory = byteCount({ ...source, shape: [source.shape[0], samplesPerBuffer] });
  const maxBytes =
    Math.ceil(BLOCK_BYTES[source.loaded ? "loaded" : "lazy"] / bufferInMemory) * bufferInMemory;
  return streamed(TAG.buffer, async (sink) => {
    let workspace: Workspace | undefined;
    let turn = 0;
    for await (const block of readBlocks(source, { axes: [1], maxBytes, reuse: true, signal, onNotice })) {
      const [, samples] = block.array.shape;
      const size = samples * rowBytes + Math.ceil(samples / samplesPerBuffer) * HEADER_BYTES;
      turn = 1 - turn;
      workspace ??= await openWorkspace(encoding.format, block.array, size);
      const output = workspace.outputs[turn].subarray(0, size);
      stored(block, encodeBlock(viewOf(output), block.array, layout, encoding, workspace));
      await sink.write(output);
    }
  });
}
