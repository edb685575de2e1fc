// The types of element that are read and written, under NumPy's names.
import type { Metadata } from "h5wasm";

/** HDF5's numbers for its classes of type. */
export const CLASS = {
  integer: 0,
  float: 1,
  string: 3,
  bitfield: 4,
  compound: 6,
  reference: 7,
  enum: 8,
  sequence: 9,
};

const ARRAYS = {
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  uint64: BigUint64Array,
  float32: Float32Array,
  float64: Float64Array,
};

export type NumberType = keyof typeof ARRAYS;

/** What h5wasm needs to know of a type to write it. */
export type ElementType = Pick<Metadata, "type" | "size"> &
  Partial<Pick<Metadata, "signed" | "cset">> & {
    compound_type?: { nmembers: number; members: (ElementType & { name: string; offset: number })[] };
  };

export function isNumberType(name: unknown): name is NumberType {
  return typeof name === "string" && Object.hasOwn(ARRAYS, name);
}

/** The type of real numbers, or null for any other. Booleans are small integers. */
export function numberTypeOf({ type, size, signed }: ElementType): NumberType | null {
  const whole = [CLASS.integer, CLASS.bitfield, CLASS.enum].includes(type);
  const name = `${type === CLASS.float ? "float" : whole ? (signed ? "int" : "uint") : ""}${size * 8}`;
  return isNumberType(name) ? name : null;
}

/** The type of both parts of a complex number, which h5py stores as a pair of floats, or null. */
export function complexTypeOf({ compound_type, size }: ElementType): NumberType | null {
  const parts = compound_type?.members ?? [];
  const isPart = (part: (typeof parts)[number], i: number): boolean =>
    part.type === CLASS.float && part.size * 2 === size && part.offset === i * part.size;
  return parts.length === 2 && parts.every(isPart) ? numberTypeOf(parts[0]) : null;
}

export function elementType(name: NumberType, complex = false): ElementType {
  const size = ARRAYS[name].BYTES_PER_ELEMENT;
  const real = {
    type: name.startsWith("float") ? CLASS.float : CLASS.integer,
    size,
    signed: name[0] !== "u",
  };
  if (!complex) return real;
  const members = ["r", "i"].map((part, i) => ({ ...real, name: part, offset: i * size }));
  return { type: CLASS.compound, size: 2 * size, compound_type: { nmembers: 2, members } };
}

/** The numbers in little-endian bytes that fill their buffer. */
export function toNumbers(name: NumberType, { buffer }: Uint8Array<ArrayBuffer>): Float64Array {
  if (name === "float64") return new Float64Array(buffer);
  if (name === "int64" || name === "uint64") return Float64Array.from(new ARRAYS[name](buffer), Number);
  return new Float64Array(new ARRAYS[name](buffer));
}

export function toBytes(name: NumberType, values: ArrayLike<number>): Uint8Array {
  if (name === "int64" || name === "uint64")
    return new Uint8Array(BigInt64Array.from(Array.from(values, BigInt)).buffer);
  return new Uint8Array(new ARRAYS[name](values).buffer);
}

/** UTF-8 strings that are each padded with zeros to `size` bytes. */
export function fixedStrings(bytes: Uint8Array, size: number): string[] {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  return Array.from({ length: bytes.length / size }, (_, i) => {
    const padded = bytes.subarray(i * size, (i + 1) * size);
    return decoder.decode(padded.subarray(0, padded.findLastIndex((byte) => byte !== 0) + 1));
  });
}

export function toFixedStrings(texts: readonly string[]): { type: ElementType; bytes: Uint8Array } {
  const encoded = texts.map((text) => new TextEncoder().encode(text));
  const size = 1 + encoded.reduce((longest, { length }) => Math.max(longest, length), 0);
  const bytes = new Uint8Array(size * texts.length);
  for (const [i, text] of encoded.entries()) bytes.set(text, i * size);
  return { type: { type: CLASS.string, size, cset: 0 }, bytes };
}
