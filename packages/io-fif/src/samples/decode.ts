import { EpochalError } from "@epochal/core-spec";
import { TYPE } from "../tags/codes.js";
import type { Tag } from "../tags/tree.js";

/** Numbers that lie at a fixed distance from each other, in a file's bytes and in an array. */
export interface Lane {
  /** The first number's offset in the bytes, and the bytes from one to the next. */
  readonly at: number;
  readonly stride: number;
  /** The first number's index in the array, and the distance to the next. */
  readonly index: number;
  readonly step: number;
  readonly count: number;
  /** The physical value of a stored 1. */
  readonly scale: number;
}

type Decoder = (view: DataView, out: Float64Array, lane: Lane) => void;

// A loop for each type, since a getter that is passed in is not inlined, which costs several times the time.
const int16: Decoder = (view, out, { at, stride, index, step, count, scale }) => {
  for (let i = 0; i < count; i++) out[index + i * step] = view.getInt16(at + i * stride) * scale;
};
const int32: Decoder = (view, out, { at, stride, index, step, count, scale }) => {
  for (let i = 0; i < count; i++) out[index + i * step] = view.getInt32(at + i * stride) * scale;
};
const float32: Decoder = (view, out, { at, stride, index, step, count, scale }) => {
  for (let i = 0; i < count; i++) out[index + i * step] = view.getFloat32(at + i * stride) * scale;
};
const float64: Decoder = (view, out, { at, stride, index, step, count, scale }) => {
  for (let i = 0; i < count; i++) out[index + i * step] = view.getFloat64(at + i * stride) * scale;
};

export interface SampleType {
  /** The bytes of one number, and the numbers in one value. */
  readonly bytes: number;
  readonly width: 1 | 2;
  readonly decode: Decoder;
}

const SAMPLE_TYPES = new Map<number, SampleType>([
  [TYPE.int16, { bytes: 2, width: 1, decode: int16 }],
  [TYPE.packed16, { bytes: 2, width: 1, decode: int16 }],
  [TYPE.int32, { bytes: 4, width: 1, decode: int32 }],
  [TYPE.float32, { bytes: 4, width: 1, decode: float32 }],
  [TYPE.float64, { bytes: 8, width: 1, decode: float64 }],
  [TYPE.complex64, { bytes: 4, width: 2, decode: float32 }],
  [TYPE.complex128, { bytes: 8, width: 2, decode: float64 }],
]);

export function sampleTypeOf({ type, at }: Tag): SampleType {
  const found = SAMPLE_TYPES.get(type & ~TYPE.matrix);
  if (found) return found;
  const reason = `Samples of type ${type} cannot be read: only 16- and 32-bit integers, floats and complex values.`;
  throw new EpochalError("unsupported", reason, { byte: at });
}
