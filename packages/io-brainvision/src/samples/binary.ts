import {
  type ByteSource,
  type DataSource,
  EpochalError,
  type NoticeOptions,
  type Range,
  type TaskOptions,
} from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { counted, readAhead, rowSource, wholeFrames } from "@epochal/core-spec/plugin";
import { checkData } from "../checksums.js";
import { findEntry } from "../text/sections.js";
import { countColumns, PROBE_VALUES } from "./columns.js";
import { checkLength, choice, count, type Layout } from "./layout.js";

const ARRAYS = { INT_16: Int16Array, UINT_16: Uint16Array, INT_32: Int32Array, IEEE_FLOAT_32: Float32Array };
type Stored = InstanceType<(typeof ARRAYS)[keyof typeof ARRAYS]>;

const CHUNK_BYTES = 2 ** 21;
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
export async function binarySource(
  data: ByteSource,
  layout: Layout,
  options: NoticeOptions,
): Promise<DataSource> {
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
  if (!findEntry(header, "Binary Infos", "BinaryFormat")) {
    const message = "The header does not say how the samples are stored, so they were taken as INT_16.";
    options.onNotice?.({
      code: "file-repaired",
      message,
      place: { file: header.file, field: "BinaryFormat" },
    });
  }
  const total = Math.floor(available / width);
  const head = async (): Promise<ArrayLike<number>> =>
    vectorised || total === 0 ? [] : toStored(await data.read(offset, Math.min(total, PROBE_VALUES) * width));
  const isVAmp = /\.ahdr$/i.test(header.file) || /V-?Amp/i.test(header.title);
  const columns = isVAmp ? countColumns(layout, total, await head(), options) : steps.length;
  const frame = columns * width;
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
  const nTimes = vectorised && stated > 0 ? stated : wholeFrames(available, frame, place, options);
  checkLength(layout, nTimes, place, options);
  await checkData(header, data, stated * frame, options);
  if (vectorised && available > nTimes * frame) {
    options.onNotice?.({
      code: "length-mismatch",
      message: `Left out ${counted(available - nTimes * frame, "byte")} after the last whole sample.`,
      place,
    });
  }

  /** The bytes themselves where the processor can read them so, or else a copy. */
  function toStored(bytes: Uint8Array): Stored {
    const usable = swap || bytes.byteOffset % width !== 0 ? Uint8Array.from(bytes) : bytes;
    if (swap) for (let at = 0; at < usable.length; at += width) usable.subarray(at, at + width).reverse();
    return new Kind(usable.buffer as ArrayBuffer, usable.byteOffset, usable.length / width);
  }

  async function fill(
    out: Float64Array,
    channels: readonly number[],
    { start, stop }: Range,
    { signal, onProgress }: TaskOptions,
  ): Promise<void> {
    const length = stop - start;
    const stride = vectorised ? 1 : columns;
    const chunk = Math.ceil(CHUNK_BYTES / (stride * width));
    const tile = vectorised ? chunk : Math.ceil(TILE_BYTES / frame);
    const allRows = [...channels.keys()];
    const pieces = (vectorised ? allRows.map((row) => [row]) : [allRows]).flatMap((rows) =>
      Array.from({ length: Math.ceil(length / chunk) }, (_, i) => {
        const [first, end] = [i * chunk, Math.min(length, (i + 1) * chunk)];
        const index = (vectorised ? channels[rows[0]] * nTimes : 0) + (start + first) * stride;
        return {
          rows,
          first,
          end,
          source: data,
          at: offset + index * width,
          length: (end - first) * stride * width,
        };
      }),
    );
    let done = 0;
    for await (const [{ rows, first, end }, bytes] of readAhead(pieces, signal)) {
      await checkpoint(signal);
      const stored = toStored(bytes);
      for (let from = first; from < end; from += tile) {
        for (const row of rows) {
          const at = (from - first) * stride + (vectorised ? 0 : channels[row]);
          const base = row * length;
          scaleInto(
            out,
            base + from,
            base + Math.min(end, from + tile),
            stored,
            at,
            stride,
            steps[channels[row]],
          );
        }
      }
      onProgress?.({ done: ++done, total: pieces.length });
    }
  }

  return rowSource({ shape: [steps.length, nTimes], fill });
}
