import type { FloatArray } from "@epochal/core-spec";
import { TYPE } from "../tags/codes.js";
import type { Lane } from "./decode.js";

/** Stores a lane of numbers, and says whether a reader will get every one of them back exactly. */
export type Encoder = (view: DataView, data: FloatArray, lane: Lane) => boolean;

// As with the decoders, a loop for each type. The narrow ones round so coarsely that they need no division.
const int16: Encoder = (view, data, { at, stride, index, step, count, scale }) => {
  const inverse = 1 / scale;
  let exact = true;
  for (let i = 0; i < count; i++) {
    const value = data[index + i * step];
    const stored = (Math.floor(value * inverse + 0.5) << 16) >> 16;
    view.setInt16(at + i * stride, stored);
    if (stored * scale !== value) exact = false;
  }
  return exact;
};
const int32: Encoder = (view, data, { at, stride, index, step, count, scale }) => {
  const inverse = 1 / scale;
  let exact = true;
  for (let i = 0; i < count; i++) {
    const value = data[index + i * step];
    const stored = Math.floor(value * inverse + 0.5) | 0;
    view.setInt32(at + i * stride, stored);
    if (stored * scale !== value) exact = false;
  }
  return exact;
};
const float32: Encoder = (view, data, { at, stride, index, step, count, scale }) => {
  const inverse = 1 / scale;
  let exact = true;
  for (let i = 0; i < count; i++) {
    const value = data[index + i * step];
    const stored = Math.fround(value * inverse);
    view.setFloat32(at + i * stride, stored);
    if (stored * scale !== value && !Number.isNaN(value)) exact = false;
  }
  return exact;
};
const float64: Encoder = (view, data, { at, stride, index, step, count, scale }) => {
  let exact = true;
  for (let i = 0; i < count; i++) {
    const value = data[index + i * step];
    const stored = value / scale;
    view.setFloat64(at + i * stride, stored);
    if (stored * scale !== value && !Number.isNaN(value)) exact = false;
  }
  return exact;
};

export interface Format {
  readonly name: string;
  /** The bytes of one number. */
  readonly bytes: number;
  /** The type of a tag of real values, and of complex ones where there is such a type. */
  readonly type: number;
  readonly complexType?: number;
  /** The largest number of an integer format. */
  readonly largest?: number;
  readonly encode: Encoder;
}

/** By MNE's names. */
export const FORMATS = {
  short: { name: "int16", bytes: 2, type: TYPE.packed16, largest: 2 ** 15 - 1, encode: int16 },
  int: { name: "int32", bytes: 4, type: TYPE.int32, largest: 2 ** 31 - 1, encode: int32 },
  single: { name: "float32", bytes: 4, type: TYPE.float32, complexType: TYPE.complex64, encode: float32 },
  double: { name: "float64", bytes: 8, type: TYPE.float64, complexType: TYPE.complex128, encode: float64 },
} as const satisfies Record<string, Format>;
