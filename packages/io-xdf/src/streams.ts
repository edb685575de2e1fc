import type { Input, TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { counted, quote, withInput } from "@epochal/core-spec/plugin";
import { indexFile } from "./file/index-file.js";
import type { Stream } from "./file/stream.js";
import { holdsMarkers } from "./recording/choose.js";

/** One stream of a file. */
export interface XdfStream {
  readonly id: number;
  readonly name: string;
  readonly type: string;
  /** What it is read as, unless it is asked for as the other. */
  readonly holds: "signals" | "markers";
  readonly channelCount: number;
  /** XDF's name for the type of its values: `float32`, `string` and so on. */
  readonly format: string;
  /** The rate that it states, in hertz, or 0 for an irregular stream. */
  readonly nominalRate: number;
  readonly sampleCount: number;
  /** In seconds on the recorder's clock, or null without samples. */
  readonly firstStamp: number | null;
  readonly lastStamp: number | null;
}

function describe(stream: Stream): XdfStream {
  const { id, name, type, channelCount, format, nominal, rowCount, stamps } = stream;
  return {
    ...{ id, name, type, channelCount, format },
    holds: holdsMarkers(stream) ? "markers" : "signals",
    nominalRate: nominal,
    sampleCount: rowCount,
    firstStamp: stamps.find(Number.isFinite) ?? null,
    lastStamp: stamps.findLast(Number.isFinite) ?? null,
  };
}

export function summariseStream(stream: XdfStream): string {
  const { name, type, holds, channelCount, format, nominalRate, sampleCount, firstStamp, lastStamp } = stream;
  return [
    `${quote(name)} of the type ${quote(type)}: ${counted(sampleCount, holds === "markers" ? "marker" : "sample")}`,
    `${counted(channelCount, "channel")} of ${format}`,
    nominalRate ? `${nominalRate} Hz` : "irregular",
    ...(firstStamp === null ? [] : [`${firstStamp.toFixed(3)} to ${lastStamp?.toFixed(3)} s`]),
  ].join(", ");
}

const LIST_XDF_STREAMS: Declared<TaskOptions> = { of: "listXdfStreams", keys: {} };

/** The streams of an XDF file, in the order of their ids. It passes over the whole file, and keeps none of its samples. */
export async function listXdfStreams(input: Input, options: TaskOptions = {}): Promise<XdfStream[]> {
  return withInput(input, takeOptions(options, LIST_XDF_STREAMS), async (source, placed) => {
    const { streams, notices } = await indexFile(source, placed);
    for (const notice of notices) placed.onNotice(notice);
    return streams.map(describe);
  });
}
