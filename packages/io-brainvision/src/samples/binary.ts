import {
  type ByteSource,
  counted,
  type DataSource,
  EpochalError,
  type NoticeOptions,
  type Range,
  rowSource,
  type TaskOptions,
  throwIfAborted,
} from "@epochal/core-spec";
import { checkLength, choice, count, type Layout } from "./layout.js";

const ARRAYS = { INT_16: Int16Array, UINT_16: Uint16Array, INT_32: Int32Array, IEEE_FLOAT_32: Float32Array };
type Stored = InstanceType<(typeof ARRAYS)[keyof typeof ARRAYS]>;

const CHUNK_BYTES = 2 ** 22;
/** Multiplexed data are transposed in tiles that stay in the processor's cache. */
const TILE_BYTES = 2 ** 17;
const HOST_IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;

function scaleInto(
  out: Float64Array,
  start: number,
  stop: number,
  stored: Stored,
  first: number,
  stride: number,
  step: number,
): void {
  for (let i = start, at = first; i < stop; i++, at += stride) out[i] = stored[at] * step;
}

/** The samples of a binary data file, read on demand. */
export function binarySource(data: ByteSource, layout: Layout, options: NoticeOptions): DataSource {
  const { header, steps, vectorised } = layout;
  const Kind =
    ARRAYS[choice(header, "Binary Infos", "BinaryFormat", Object.keys(ARRAYS) as (keyof typeof ARRAYS)[])];
  const width = Kind.BYTES_PER_ELEMENT;
  const swap =
    (choice(header, "Binary Infos", "UseBigEndianOrder", ["NO", "YES"]) === "YES") !== HOST_IS_BIG_ENDIAN;
  if (
    count(header, "Binary Infos", "SegmentHeaderSize") + count(header, "Binary Infos", "ChannelOffset") >
    0
  ) {
    throw new EpochalError(
      "unsupported",
      "Data with headers between their segments or channels are not read.",
      { file: header.file, field: "Binary Infos" },
    );
  }
  const offset = count(header, "Binary Infos", "DataOffset");
  const available = Math.max(0, data.size - offset - count(header, "Binary Infos", "TrailerSize"));
  const frame = steps.length * width;
  const stated = count(header, "Common Infos", "DataPoints");
  const place = { file: data.name, byte: data.size };
  // With each channel's samples together, a wrong length would shift every channel but the first.
  if (vectorised && (stated > 0 ? stated * frame > available : available % frame !== 0)) {
    throw new EpochalError(
      "truncated-file",
      `The vectorised data are cut short of ${stated || "whole"} samples for each of ${counted(steps.length, "channel")}.`,
      { ...place, field: "DataPoints" },
    );
  }
  const nTimes = vectorised && stated > 0 ? stated : Math.floor(available / frame);
  checkLength(layout, nTimes, place, options);
  if (available > nTimes * frame) {
    options.onNotice?.({
      code: vectorised ? "sample-count" : "truncated-file",
      message: `Left out ${counted(available - nTimes * frame, "byte")} after the last whole sample.`,
      place,
    });
  }

  async function readStored(
    first: number,
    length: number,
    scratch: Uint8Array<ArrayBuffer>,
  ): Promise<Stored> {
    const bytes = await data.read(offset + first * width, length * width, scratch);
    if (bytes.buffer !== scratch.buffer) scratch.set(bytes);
    if (swap) for (let at = 0; at < bytes.length; at += width) scratch.subarray(at, at + width).reverse();
    return new Kind(scratch.buffer, 0, length);
  }

  async function fill(
    out: Float64Array,
    channels: readonly number[],
    { start, stop }: Range,
    { signal, onProgress }: TaskOptions,
  ): Promise<void> {
    const length = stop - start;
    const stride = vectorised ? 1 : steps.length;
    const chunk = Math.min(length, Math.ceil(CHUNK_BYTES / (stride * width)));
    const tile = Math.ceil(TILE_BYTES / frame);
    const scratch = new Uint8Array(chunk * stride * width);
    for (let done = 0; done < length; done += chunk) {
      throwIfAborted(signal);
      const end = Math.min(length, done + chunk);
      if (vectorised) {
        for (const [row, channel] of channels.entries()) {
          const stored = await readStored(channel * nTimes + start + done, end - done, scratch);
          scaleInto(out, row * length + done, row * length + end, stored, 0, 1, steps[channel]);
        }
      } else {
        const stored = await readStored((start + done) * stride, (end - done) * stride, scratch);
        for (let from = done; from < end; from += tile) {
          for (const [row, channel] of channels.entries()) {
            scaleInto(
              out,
              row * length + from,
              row * length + Math.min(end, from + tile),
              stored,
              (from - done) * stride + channel,
              stride,
              steps[channel],
            );
          }
        }
      }
      onProgress?.({ done: end, total: length });
    }
  }

  return rowSource({ shape: [steps.length, nTimes], fill });
}
