// Tags that hold numbers: one, a list, or a matrix. All are big-endian.
import { EpochalError, type Matrix } from "@epochal/core-spec";
import { concatBytes } from "@epochal/core-spec/plugin";
import { TYPE } from "./codes.js";
import { corrupt, type Tag } from "./tree.js";

type Getter = (view: DataView, offset: number) => number;

const ELEMENTS = new Map<number, readonly [bytes: number, get: Getter]>([
  [TYPE.byte, [1, (view, at) => view.getUint8(at)]],
  [TYPE.int16, [2, (view, at) => view.getInt16(at)]],
  [TYPE.packed16, [2, (view, at) => view.getInt16(at)]],
  [TYPE.uint16, [2, (view, at) => view.getUint16(at)]],
  [TYPE.int32, [4, (view, at) => view.getInt32(at)]],
  [TYPE.julianDay, [4, (view, at) => view.getInt32(at)]],
  [TYPE.uint32, [4, (view, at) => view.getUint32(at)]],
  [TYPE.float32, [4, (view, at) => view.getFloat32(at)]],
  [TYPE.complex64, [4, (view, at) => view.getFloat32(at)]],
  [TYPE.float64, [8, (view, at) => view.getFloat64(at)]],
  [TYPE.complex128, [8, (view, at) => view.getFloat64(at)]],
]);

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function holdsNumbers(tag: Tag): boolean {
  return ELEMENTS.has(tag.type) && tag.bytes.length > 0;
}

/** The numbers of a tag of any numeric type. A complex value is two of them. */
export function numbersOf(tag: Tag): number[] {
  const view = viewOf(tag.bytes);
  if (tag.type === TYPE.scaled16 && view.byteLength >= 8) {
    // A float32 offset and a float32 step come before the integers.
    const steps = numbersOf({ ...tag, type: TYPE.int16, bytes: tag.bytes.subarray(8) });
    return steps.map((step) => view.getFloat32(0) + step * view.getFloat32(4));
  }
  const [size, get] = ELEMENTS.get(tag.type) ?? [];
  if (!size || !get || view.byteLength % size !== 0) {
    throw corrupt(
      tag,
      `Tag ${tag.kind} must hold numbers, not ${view.byteLength} bytes of type ${tag.type}.`,
    );
  }
  return Array.from({ length: view.byteLength / size }, (_, i) => get(view, i * size));
}

export function numberOf(tag: Tag): number {
  const values = numbersOf(tag);
  if (values.length !== 1) throw corrupt(tag, `Tag ${tag.kind} must hold one number, not ${values.length}.`);
  return values[0];
}

export function integerOf(tag: Tag): number {
  const value = numberOf(tag);
  if (!Number.isSafeInteger(value))
    throw corrupt(tag, `Tag ${tag.kind} must hold a whole number, not ${value}.`);
  return value;
}

/** The tag's number, or undefined when there is no tag or the number is not finite. */
export function optionalNumber(tag: Tag | undefined): number | undefined {
  const value = tag && holdsNumbers(tag) ? numberOf(tag) : undefined;
  return Number.isFinite(value) ? value : undefined;
}

/** The rows of a dense matrix. Its elements are followed by its columns, its rows and the number 2. */
export function matrixOf(tag: Tag): number[][] {
  const type = tag.type ^ TYPE.matrix;
  const end = tag.bytes.length - 12;
  if (!ELEMENTS.has(type) || end < 0) throw corrupt(tag, `Tag ${tag.kind} must hold a dense matrix.`);
  const [columns, rows, axes] = numbersOf({ ...tag, type: TYPE.int32, bytes: tag.bytes.subarray(end) });
  const values = numbersOf({ ...tag, type, bytes: tag.bytes.subarray(0, end) });
  const width = type === TYPE.complex64 || type === TYPE.complex128 ? 2 * columns : columns;
  if (axes !== 2 || rows < 0 || rows > values.length || rows * width !== values.length) {
    throw corrupt(tag, `A matrix of ${rows} x ${columns} does not fit its ${values.length} numbers.`);
  }
  return Array.from({ length: rows }, (_, row) => values.slice(row * width, (row + 1) * width));
}

export function intTag(kind: number, values: number | readonly number[], type: number = TYPE.int32): Tag {
  const list = typeof values === "number" ? [values] : values;
  const bytes = new Uint8Array(4 * list.length);
  const view = viewOf(bytes);
  for (const [i, value] of list.entries()) {
    if ((value | 0) !== value)
      throw new EpochalError("unsupported", `FIF holds whole numbers of 32 bits, which ${value} is not.`);
    view.setInt32(4 * i, value);
  }
  return { kind, type, bytes };
}

export function floatTag(kind: number, values: number | readonly number[]): Tag {
  const list = typeof values === "number" ? [values] : values;
  const bytes = new Uint8Array(4 * list.length);
  const view = viewOf(bytes);
  for (const [i, value] of list.entries()) view.setFloat32(4 * i, value);
  return { kind, type: TYPE.float32, bytes };
}

export function doubleTag(kind: number, values: readonly number[]): Tag {
  const bytes = new Uint8Array(8 * values.length);
  const view = viewOf(bytes);
  for (const [i, value] of values.entries()) view.setFloat64(8 * i, value);
  return { kind, type: TYPE.float64, bytes };
}

/** What follows the elements of a matrix: its lengths from the last axis to the first, and their number. */
export function matrixTrailer(shape: readonly number[]): Uint8Array {
  return intTag(0, [...shape.toReversed(), shape.length]).bytes;
}

export function matrixTag(kind: number, rows: Matrix): Tag {
  const { bytes } = floatTag(kind, [...rows.flat(), 0, 0, 0]);
  bytes.set(matrixTrailer([rows.length, rows[0]?.length ?? 0]), bytes.length - 12);
  return { kind, type: TYPE.matrix | TYPE.float32, bytes };
}

/** An array of float64 with any number of axes. */
export function doubleArrayTag(kind: number, values: readonly number[], shape: readonly number[]): Tag {
  const bytes = concatBytes([doubleTag(kind, values).bytes, matrixTrailer(shape)]);
  return { kind, type: TYPE.matrix | TYPE.float64, bytes };
}

/** The numbers of a list, or of an array with one axis. */
export function vectorOf(tag: Tag): number[] {
  if (!(tag.type & TYPE.matrix)) return numbersOf(tag);
  const hasOneAxis = tag.bytes.length >= 8 && viewOf(tag.bytes).getInt32(tag.bytes.length - 4) === 1;
  if (!hasOneAxis) return matrixOf(tag).flat();
  return numbersOf({ ...tag, type: tag.type ^ TYPE.matrix, bytes: tag.bytes.subarray(0, -8) });
}
