// Frames, in which all channels of a sample lie together, decoded into rows with SIMD.
import { openSimd, SIMD_FROM_VALUES, type Simd } from "../samples/simd.js";
import { TYPE } from "../tags/codes.js";
import type { Run } from "./layout.js";

/** The frames of one call and their rows stay in the processor's second cache. */
const CALL_BYTES = 2 ** 19;
/** The kernel takes a multiple of this many frames. */
const STEP = 32;
/** All of a frame is copied to the kernel, which does not pay for a smaller share of its channels. */
const LEAST_SHARE = 1 / 8;

const INTEGER_BITS = new Map<number, number>([
  [TYPE.float32, 0],
  [TYPE.int16, 16],
  [TYPE.packed16, 16],
  [TYPE.int32, 32],
]);

/** Rows of `columns` real numbers, for these channels. */
export interface Rows {
  readonly channels: readonly number[];
  readonly out: Float64Array;
  readonly columns: number;
}

export interface FrameDecoder {
  /** The most frames of one call. */
  readonly most: number;
  /** Decodes whole frames into the rows, from a column on. */
  decode(frames: Uint8Array, column: number): void;
}

/** A call is over before the next begins, so all reads share one instance. */
let shared: Promise<Simd | undefined> | undefined;

/** The decoder for a run, if it is worth its while and WebAssembly is to be had. It gives the plain one's values. */
export async function frameDecoder(
  run: Run,
  { channels, out, columns }: Rows,
): Promise<FrameDecoder | undefined> {
  const { scales, samples, samplesPerBuffer, type } = run;
  const bits = INTEGER_BITS.get(type);
  const stride = scales.length * samples.bytes;
  const most = STEP * Math.floor(CALL_BYTES / (STEP * (stride + 8 * channels.length)));
  const isWorthIt = out.length >= SIMD_FROM_VALUES && channels.length >= LEAST_SHARE * scales.length;
  if (bits === undefined || !isWorthIt || Math.min(most, samplesPerBuffer) < STEP) return undefined;
  shared ??= openSimd(2 * CALL_BYTES).catch(() => undefined);
  const simd = await shared;
  if (!simd) return undefined;
  const table = Float64Array.from(channels.flatMap((channel) => [channel * samples.bytes, scales[channel]]));
  const [bytes, numbers] = [new Uint8Array(simd.buffer), new Float64Array(simd.buffer)];
  const framesAt = table.length + most * channels.length;
  return {
    most,
    decode(frames, column) {
      const count = frames.length / stride;
      const padded = STEP * Math.ceil(count / STEP);
      numbers.set(table);
      bytes.set(frames, 8 * framesAt);
      simd.functions.decodeFrames(8 * framesAt, stride, padded, 0, channels.length, table.byteLength, bits);
      for (let row = 0, at = table.length; row < channels.length; row++, at += padded)
        out.set(numbers.subarray(at, at + count), row * columns + column);
    },
  };
}
