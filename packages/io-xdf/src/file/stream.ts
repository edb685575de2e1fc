import { LIMITS } from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import { childOf, type Element, numberOf, textOf } from "./xml.js";

/** The bytes of one value, by the name of its format. Text has its own length. */
export const VALUE_BYTES = { int8: 1, int16: 2, int32: 4, int64: 8, float32: 4, double64: 8, string: 0 };
export type ValueFormat = keyof typeof VALUE_BYTES;

/** Bytes that start at a sample of one stream and end after one. Chunks of other streams may lie between. */
export interface Run {
  readonly at: number;
  length: number;
  /** The number of its first sample. */
  readonly row: number;
  /** The samples from that one to the end of its chunk. */
  readonly inChunk: number;
}

/** A stream's header, and what the scan finds of it. A row is one sample of all channels. */
export interface Stream {
  readonly id: number;
  readonly name: string;
  readonly type: string;
  readonly channelCount: number;
  readonly format: ValueFormat;
  /** In hertz, or 0 for a stream without a regular rate. */
  readonly nominal: number;
  readonly desc: Element | undefined;
  rowCount: number;
  /** In seconds, for each row. During the scan it has room to spare, and NaN for a time that is not known. */
  stamps: Float64Array;
  /** The stamp that a row without one follows. */
  lastStamp: number;
  readonly runs: Run[];
  /** The values of a stream of text, row by row. */
  readonly texts: string[];
  /** What must be added to the stream's clock, at a time on it, to give the recorder's. */
  readonly offsets: { readonly time: number; readonly value: number }[];
  /** Null without a footer, and NaN if that states no count. */
  statedCount: number | null;
}

/** A stream without rows, or what is wrong with its header. */
export function startStream(id: number, info: Element): Stream | string {
  const stated = textOf(info, "channel_format").toLowerCase();
  const format = /^(?:float64|double)$/.test(stated) ? "double64" : stated;
  if (!Object.hasOwn(VALUE_BYTES, format))
    return `gives the format ${quote(stated)}, which XDF does not have`;
  const [channelCount, nominal] = [numberOf(info, "channel_count"), numberOf(info, "nominal_srate")];
  if (!Number.isInteger(channelCount) || channelCount < 1 || channelCount > LIMITS.channels)
    return `gives ${quote(textOf(info, "channel_count"))} channels, and there may be 1 to ${LIMITS.channels}`;
  return {
    id,
    name: textOf(info, "name"),
    type: textOf(info, "type"),
    channelCount,
    format: format as ValueFormat,
    nominal: nominal > 1e-6 && nominal < 1e9 ? nominal : 0,
    desc: childOf(info, "desc"),
    rowCount: 0,
    stamps: new Float64Array(0),
    lastStamp: Number.NaN,
    runs: [],
    texts: [],
    offsets: [],
    statedCount: null,
  };
}

/** For a message. Two streams may have one name. */
export function titleOf({ id, name }: Stream): string {
  return `stream ${id} (${quote(name)})`;
}
