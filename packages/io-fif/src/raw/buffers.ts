import { byteCount, type DataSource, readBlocks } from "@epochal/core-spec";
import { type Streamed, setHeader, streamed } from "../files/write.js";
import type { Attempt } from "../samples/attempts.js";
import { HEADER_BYTES, TAG } from "../tags/codes.js";
import { viewOf } from "../tags/numbers.js";
import { TILE_BYTES } from "./source.js";

const BLOCK_BYTES = 2 ** 22;

/** A recording's samples as buffers of `samplesPerBuffer`, the last of which may be shorter. */
export function streamedBuffers(
  source: DataSource,
  type: number,
  samplesPerBuffer: number,
  attempt: Attempt,
): Streamed {
  const { encoding, stored, signal, onNotice } = attempt;
  const { bytes, encode } = encoding.format;
  const [channels] = source.shape;
  const step = source.complex ? 2 : 1;
  const stride = channels * step * bytes;
  const tile = Math.max(16, Math.floor(TILE_BYTES / stride));
  const bufferInMemory = byteCount({ ...source, shape: [channels, samplesPerBuffer] });
  const buffersPerBlock = Math.ceil(BLOCK_BYTES / bufferInMemory);
  const blocks = { axes: [1], maxBytes: buffersPerBlock * bufferInMemory, reuse: true, signal, onNotice };
  return streamed(TAG.buffer, async (sink) => {
    // One is filled while the other is written.
    const outputs: Uint8Array[] = [];
    let turn = 0;
    for await (const block of readBlocks(source, blocks)) {
      const { data, shape } = block.array;
      const size = shape[1] * stride + Math.ceil(shape[1] / samplesPerBuffer) * HEADER_BYTES;
      turn = 1 - turn;
      outputs[turn] ??= new Uint8Array(size);
      const view = viewOf(outputs[turn]);
      const inexact = new Set<number>();
      for (let sample = 0, at = 0, count = 0; sample < shape[1]; sample += count, at += count * stride) {
        const leftInBuffer = Math.min(shape[1] - sample, samplesPerBuffer - (sample % samplesPerBuffer));
        if (sample % samplesPerBuffer === 0) {
          setHeader(view, at, TAG.buffer, type, leftInBuffer * stride);
          at += HEADER_BYTES;
        }
        count = Math.min(tile, leftInBuffer);
        for (let channel = 0; channel < channels; channel++) {
          for (let part = 0; part < step; part++) {
            const index = (channel * shape[1] + sample) * step + part;
            const lane = {
              at: at + (channel * step + part) * bytes,
              stride,
              index,
              step,
              count,
              scale: encoding.scales[channel],
            };
            if (!encode(view, data, lane)) inexact.add(channel);
          }
        }
      }
      stored(block, inexact);
      await sink.write(outputs[turn].subarray(0, size));
    }
  });
}
