// The numbers by which MAT files of the versions 5 to 7 name types and classes, and arrays of those types.
import type { ByteSource } from "@epochal/core-spec";
import { readAhead } from "@epochal/core-spec/plugin";
import type { MatStored } from "./values.js";

export const HEADER_BYTES = 128;
/** Each element starts with its type and its size, and is padded to a multiple of this too. */
export const TAG_BYTES = 8;

/** How an element is stored. Whole numbers of the class double are often stored in a smaller type. */
export const TYPE = {
  int8: 1,
  uint8: 2,
  uint16: 4,
  int32: 5,
  uint32: 6,
  single: 7,
  double: 9,
  matrix: 14,
  compressed: 15,
  utf8: 16,
  utf16: 17,
  utf32: 18,
} as const;

/** What an array is to MATLAB. The classes from `double` to `uint64` are numbers. */
export const CLASS = {
  cell: 1,
  struct: 2,
  char: 4,
  double: 6,
  single: 7,
  uint8: 9,
  uint64: 15,
  opaque: 17,
} as const;
export const FLAG = { logical: 0x200, complex: 0x800 } as const;

const ARRAYS = {
  1: Int8Array,
  2: Uint8Array,
  3: Int16Array,
  4: Uint16Array,
  5: Int32Array,
  6: Uint32Array,
  7: Float32Array,
  9: Float64Array,
  12: BigInt64Array,
  13: BigUint64Array,
  17: Uint16Array,
  18: Uint32Array,
};

export type NumberType = keyof typeof ARRAYS;

export interface Storage {
  readonly type: NumberType;
  readonly isLittleEndian: boolean;
}

const HOST_IS_LITTLE_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export function isNumberType(type: number): type is NumberType {
  return type in ARRAYS;
}

export function widthOf(type: NumberType): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

export function padded(size: number): number {
  return TAG_BYTES * Math.ceil(size / TAG_BYTES);
}

/** The bytes themselves where the processor can read them so, or else a copy. */
export function toNumbers(bytes: Uint8Array, { type, isLittleEndian }: Storage): ArrayLike<number> {
  const width = widthOf(type);
  const swaps = width > 1 && isLittleEndian !== HOST_IS_LITTLE_ENDIAN;
  let usable = bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes);
  if (swaps) {
    usable = new Uint8Array(bytes.length);
    for (let at = 0; at < bytes.length; at++) usable[at] = bytes[at ^ (width - 1)];
  }
  const numbers = new ARRAYS[type](
    usable.buffer as ArrayBuffer,
    usable.byteOffset,
    Math.floor(bytes.length / width),
  );
  return numbers instanceof BigInt64Array || numbers instanceof BigUint64Array
    ? Float64Array.from(numbers, Number)
    : numbers;
}

/** The numbers that lie in `size` bytes from `at`, or in as many of those as the source has. */
export function storedNumbers(
  { source, at, size }: { source: ByteSource; at: number; size: number },
  storage: Storage,
  shape: readonly number[],
): MatStored {
  const width = widthOf(storage.type);
  return {
    kind: "stored",
    shape,
    count: Math.floor(Math.min(size, source.size - at) / width),
    async *read(ranges, signal) {
      const pieces = ranges.map(({ start, stop }) => ({
        source,
        at: at + start * width,
        length: (stop - start) * width,
      }));
      for await (const [, bytes] of readAhead(pieces, signal)) yield toNumbers(bytes, storage);
    },
  };
}
