// The messages that give the shape, type and place of a dataset, and the text of an attribute.
import { elementCount } from "@epochal/core-spec/plugin";
import type { Metadata } from "h5wasm";
import { CLASS } from "../elements.js";
import { type Cursor, type Fetch, need } from "./cursor.js";

/** Of IEEE's floats by their size: the place and bits of the exponent and of the mantissa, then the bias. */
const FLOATS: Record<number, number[]> = { 4: [23, 8, 0, 23, 127], 8: [52, 11, 0, 52, 1023] };
const [COMPACT, CONTIGUOUS] = [0, 1];

function shapeOf(space: Cursor): number[] {
  const [version, rank] = [space.number(1), space.number(1)];
  // Version 2 has a kind of space without even one element.
  need(version === 1 ? space.skip(6) : version === 2 && space.skip(1).number(1) < 2);
  const shape: number[] = [];
  for (let axis = 0; axis < rank; axis++) shape.push(space.number(8));
  return shape;
}

/** Little-endian integers and floats, enums of one byte (NumPy's booleans), references, and strings of a fixed length. */
function elementOf(message: Cursor): Pick<Metadata, "type" | "size" | "signed"> {
  const type = message.number(1) & 15;
  const bits = message.number(3);
  const size = message.number(4);
  if (type === CLASS.string) {
    need(size > 0);
    return { type, size, signed: false };
  }
  if (type === CLASS.reference) {
    need(bits === 0 && size === 8);
    return { type, size, signed: false };
  }
  if (type === CLASS.enum) {
    need(size === 1);
    return { type, size, signed: elementOf(message).signed };
  }
  need((bits & 1) === 0 && message.number(2) === 0 && message.number(2) === 8 * size);
  if (type === CLASS.integer) return { type, size, signed: (bits & 8) !== 0 };
  need(type === CLASS.float && bits === 32 + 256 * (8 * size - 1));
  need(FLOATS[size]?.every((value, i) => message.number(i < 4 ? 1 : 4) === value));
  return { type, size, signed: false };
}

export interface Dataset {
  readonly metadata: Metadata;
  /** Where its elements lie, one after another: at an address, or in the header itself. */
  readonly place: number | Cursor;
  readonly length: number;
}

export function datasetOf(space: Cursor, element: Cursor, layout: Cursor): Dataset {
  const [version, storage] = [layout.number(1), layout.number(1)];
  need((version === 3 || version === 4) && (storage === COMPACT || storage === CONTIGUOUS));
  const shape = shapeOf(space);
  const { type, size, signed } = elementOf(element);
  const total_size = elementCount(shape);
  const place = storage === COMPACT ? layout.part(layout.number(2)) : layout.number(8);
  need((typeof place === "number" ? layout.number(8) : place.left) === total_size * size);
  return {
    metadata: {
      type,
      size,
      signed,
      shape,
      total_size,
      maxshape: null,
      chunks: null,
      littleEndian: true,
      vlen: false,
    },
    place,
    length: total_size * size,
  };
}

/** The objects of a global heap, by their index. It holds the strings whose length varies. */
export function globalHeap(fetch: Fetch, address: number): Map<number, Cursor> {
  const rest = fetch(address, fetch(address, 16).expect("GCOL", 1).skip(3).number(8)).skip(16);
  const objects = new Map<number, Cursor>();
  while (rest.left >= 16) {
    const index = rest.number(2);
    const size = rest.skip(6).number(8);
    // Object 0 is the free space, and its size includes its header.
    if (index === 0) rest.skip(size - 16);
    else objects.set(index, rest.part(size));
    if (index > 0) rest.skip(-size & 7);
  }
  return objects;
}

export interface Attribute {
  readonly name: string;
  readonly element: Cursor;
  readonly space: Cursor;
  readonly content: Cursor;
}

export function attributeOf(message: Cursor): Attribute {
  const version = message.number(1);
  need(version >= 1 && version <= 3 && message.number(1) === 0);
  const [nameBytes, typeBytes, spaceBytes] = [message.number(2), message.number(2), message.number(2)];
  const unit = version === 1 ? 7 : 0;
  const name = message.skip(version === 3 ? 1 : 0).text((nameBytes + unit) & ~unit);
  const element = message.part((typeBytes + unit) & ~unit);
  return { name, element, space: message.part((spaceBytes + unit) & ~unit), content: message };
}

/** The one string of an attribute. */
export function attributeText(
  { element, space, content }: Attribute,
  heapAt: (address: number) => ReadonlyMap<number, Cursor>,
): string {
  need(shapeOf(space).length === 0);
  const type = element.number(1) & 15;
  const bits = element.number(3);
  if (type === CLASS.string) return content.text(element.number(4));
  need(type === CLASS.sequence && (bits & 15) === 1);
  const length = content.number(4);
  const text = heapAt(content.number(8)).get(content.number(4));
  need(text && text.end - text.start === length);
  text.at = text.start;
  return text.text(length);
}
