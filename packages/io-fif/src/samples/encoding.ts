import {
  type Channel,
  type Block as DataBlock,
  type DataSource,
  EpochalError,
  type FloatArray,
  type Info,
  readBlocks,
  type TaskOptions,
} from "@epochal/core-spec";
import { quote } from "@epochal/core-spec/plugin";
import type { Lane } from "./decode.js";
import type { Format } from "./encode.js";

/** A way to store samples. */
export interface Encoding {
  readonly format: Format;
  /** For each channel, whether its own calibration is used. The others get a `range` of 1 and their scale as `cal`. */
  readonly own: readonly boolean[];
  /** For each channel, the physical value of a stored 1. */
  readonly scales: readonly number[];
  /** Whether values may be rounded. If not, the first one that would be ends the attempt. */
  readonly rounds: boolean;
}

/** Recordings are scaled by `range * cal`; epochs and evoked data by `cal` alone. */
export type Scaling = (channel: Channel) => number;

export function withCalibration(info: Info, { own, scales }: Encoding): Info {
  if (own.every(Boolean)) return info;
  return info.with({
    channels: info.channels.map((channel, i) =>
      own[i] ? channel : { ...channel, range: 1, cal: scales[i] },
    ),
  });
}

/** Each row of a block along time, with its channel, which is the axis before. The bytes run end to end. */
export function* rowsOf(
  { ranges, array }: DataBlock,
  bytes: number,
  scales: readonly number[],
): Generator<[channel: number, Lane]> {
  const [channels, times] = array.shape.slice(-2);
  const count = times * (array.complex ? 2 : 1);
  for (let index = 0; index < array.data.length; index += count) {
    const channel = ranges[ranges.length - 2].start + ((index / count) % channels);
    yield [channel, { at: index * bytes, stride: bytes, index, step: 1, count, scale: scales[channel] }];
  }
}

const NOWHERE = new DataView(new ArrayBuffer(8));

function holdsLane({ encode }: Format, data: FloatArray, lane: Lane): boolean {
  return encode(NOWHERE, data, { ...lane, at: 0, stride: 0 });
}

/** Whether an encoding keeps every value of a block. */
export function holds({ format, scales }: Encoding, block: DataBlock): boolean {
  for (const [, lane] of rowsOf(block, format.bytes, scales))
    if (!holdsLane(format, block.array.data, lane)) return false;
  return true;
}

/**
 * Fits each channel into an integer format, after a pass over the data: with its own calibration or as whole
 * numbers where that is exact, and otherwise with the finest step that reaches its largest value.
 */
export async function fitIntegers(
  { info, source }: { info: Info; source: DataSource },
  { format, scales }: Encoding,
  { signal }: TaskOptions,
): Promise<Encoding> {
  const own = scales.map(() => true);
  const whole = [...own];
  const peaks = new Float64Array(scales.length);
  for await (const block of readBlocks(source, { axes: [1], signal })) {
    const { data } = block.array;
    for (const [channel, lane] of rowsOf(block, format.bytes, scales)) {
      own[channel] &&= holdsLane(format, data, lane);
      whole[channel] &&= holdsLane(format, data, { ...lane, scale: 1 });
      for (let i = lane.index; i < lane.index + lane.count; i++)
        peaks[channel] = Math.max(peaks[channel], Math.abs(data[i]));
    }
  }
  const steps = scales.map((scale, i) => {
    if (own[i] || whole[i]) return own[i] ? scale : 1;
    // A little over, so that rounding the step to float32 cannot make the peak overflow.
    const step = Math.fround((peaks[i] / (format.largest ?? 1)) * (1 + 2 ** -22));
    if (Number.isFinite(step)) return Math.max(step, 2 ** -126);
    const reason = `Channel ${quote(info.channels[i].name)} has values that are not finite, which ${format.name} cannot hold.`;
    throw new EpochalError("unsupported", reason, { field: "fmt" });
  });
  return { format, own, scales: steps, rounds: true };
}
