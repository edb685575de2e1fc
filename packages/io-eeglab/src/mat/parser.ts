// The arrays of a MAT file of the versions 5 to 7, from bytes in memory. It reads data only, and runs nothing.
import { EpochalError, LIMITS } from "@epochal/core-spec";
import { decodeText } from "@epochal/core-spec/plugin";
import {
  CLASS,
  FLAG,
  isNumberType,
  padded,
  type Storage,
  TAG_BYTES,
  TYPE,
  toNumbers,
  widthOf,
} from "./numbers.js";
import { cellsOf, type MatValue, numbersOf, OPAQUE, textOf } from "./values.js";

/** What stands before an array's content. */
export interface Head {
  readonly class: number;
  readonly flags: number;
  readonly shape: readonly number[];
  readonly count: number;
  readonly name: string;
}

/** Up to this length, a loop makes a string sooner than a decoder does. */
const SHORT_TEXT = 32;
const UNITS_PER_CALL = 4096;

export function fromCodeUnits(units: ArrayLike<number>): string {
  let text = "";
  for (let at = 0; at < units.length; at += UNITS_PER_CALL)
    text += String.fromCharCode(...Array.prototype.slice.call(units, at, at + UNITS_PER_CALL));
  return text;
}

export function fromCodePoints(points: ArrayLike<number>): string {
  return Array.from(points, (point) => String.fromCodePoint(point <= 0x10ffff ? point : 0xfffd)).join("");
}

export function checkDepth(depth: number): void {
  if (depth <= LIMITS.nesting) return;
  throw new EpochalError("limit-exceeded", `Arrays are nested more than ${LIMITS.nesting} deep.`, {
    facts: { count: depth, limit: LIMITS.nesting },
  });
}

export function holdsRealNumbers({ class: kind, flags }: Head): boolean {
  return kind >= CLASS.double && kind <= CLASS.uint64 && (flags & FLAG.complex) === 0;
}

export class Parser {
  /** Where the next element starts. */
  at = 0;
  /** The type of the element that was entered last, where its content starts, and its size. */
  type = 0;
  start = 0;
  size = 0;
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #isLittleEndian: boolean;
  readonly #locate: (at: number) => number;

  /** `locate` gives the byte of the file to name for one of `bytes`. */
  constructor(bytes: Uint8Array, isLittleEndian: boolean, locate: (at: number) => number) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#isLittleEndian = isLittleEndian;
    this.#locate = locate;
  }

  damage(reason: string): EpochalError {
    return new EpochalError("corrupt-file", `The file is damaged: ${reason}.`, {
      byte: this.#locate(this.start),
    });
  }

  /** Reads the tag of the next element, and moves past that element, whether or not its content is here. */
  enter(): void {
    const { at } = this;
    if (at + TAG_BYTES > this.#bytes.length) throw this.damage("an array ends before its content does");
    const word = this.#view.getUint32(at, this.#isLittleEndian);
    // Up to four bytes share the eight of their tag.
    const isSmall = word >>> 16 !== 0;
    this.type = word & 0xffff;
    this.start = at + (isSmall ? 4 : TAG_BYTES);
    this.size = isSmall ? word >>> 16 : this.#view.getUint32(at + 4, this.#isLittleEndian);
    if (isSmall && this.size > 4) throw this.damage("an element has an unknown type");
    this.at = at + TAG_BYTES + (isSmall ? 0 : padded(this.size));
  }

  /** How the numbers of the entered element are stored. */
  storage(): Storage {
    if (!isNumberType(this.type)) throw this.damage(`numbers have the unknown type ${this.type}`);
    return { type: this.type, isLittleEndian: this.#isLittleEndian };
  }

  /** The next element, which is an array. */
  value(depth = 0): MatValue {
    this.#enterWhole();
    if (this.type !== TYPE.matrix) throw this.damage("an array is missing");
    if (this.size === 0) return null;
    checkDepth(depth);
    const next = this.at;
    this.at = this.start;
    const value = this.#content(this.head(), next, depth);
    if (this.at > next) throw this.damage("an array is larger than it says");
    this.at = next;
    return value;
  }

  head(): Head {
    this.#enterWhole();
    if (this.size !== 8) throw this.damage("an array has no class");
    const flags = this.#word(0);
    const kind = flags & 0xff;
    const shape: number[] = [];
    let count = 1;
    if (kind !== CLASS.opaque) {
      this.#enterWhole();
      for (let at = 0; at + 4 <= this.size; at += 4) count *= shape[shape.push(this.#word(at)) - 1];
    }
    this.#enterWhole();
    return { class: kind, flags, shape, count, name: this.#ascii(1) ?? this.#narrowText() };
  }

  /** The names that follow the head of an array of structures. */
  fieldNames(): string[] {
    this.#enterWhole();
    const width = this.size === 4 ? this.#word(0) : 0;
    this.#enterWhole();
    if (this.size > 0 && (width === 0 || this.size % width !== 0))
      throw this.damage("the fields have no names");
    return Array.from({ length: this.size && this.size / width }, (_, index) => {
      const name = this.#entered().subarray(index * width, (index + 1) * width);
      return new TextDecoder().decode(name).split("\0", 1)[0];
    });
  }

  #content(head: Head, end: number, depth: number): MatValue {
    const { count, shape } = head;
    if (count === 0) return null;
    if (holdsRealNumbers(head)) return this.#numbers(head);
    if (head.class === CLASS.char) return textOf(this.#text(), shape[0]);
    if (head.class !== CLASS.cell && head.class !== CLASS.struct) return OPAQUE;
    const names = head.class === CLASS.struct ? this.fieldNames() : [""];
    if (names.length === 0) return null;
    if (!(count * names.length * TAG_BYTES <= end - this.at))
      throw this.damage("an array lacks some of its members");
    const columns = names.map((): MatValue[] => []);
    for (let row = 0; row < count; row++)
      for (let field = 0; field < columns.length; field++) columns[field].push(this.value(depth + 1));
    if (head.class === CLASS.cell) return cellsOf(columns[0]);
    return { kind: "structs", length: count, columns: new Map(names.map((name, i) => [name, columns[i]])) };
  }

  #numbers({ count, shape, flags }: Head): MatValue {
    this.#enterWhole();
    if (count === 1 && this.type === TYPE.double && this.size === 8)
      return this.#view.getFloat64(this.start, this.#isLittleEndian);
    const storage = this.storage();
    if (this.size !== count * widthOf(storage.type)) throw this.damage("an array lacks some of its numbers");
    const value =
      count === 1 && this.type === TYPE.uint8
        ? this.#bytes[this.start]
        : numbersOf(toNumbers(this.#entered(), storage), [...shape]);
    return count === 1 && flags & FLAG.logical ? value !== 0 : value;
  }

  #text(): string {
    this.#enterWhole();
    if (this.type === TYPE.utf8 || this.type === TYPE.uint8 || this.type === TYPE.int8)
      return this.#ascii(1) ?? this.#narrowText();
    const storage = this.storage();
    if (widthOf(storage.type) === 2)
      return this.#ascii(2) ?? fromCodeUnits(toNumbers(this.#entered(), storage));
    if (this.type !== TYPE.utf32) throw this.damage("a text is stored as numbers");
    return fromCodePoints(toNumbers(this.#entered(), storage));
  }

  /** Old versions of MATLAB and Octave wrote the bytes of the system's code page. */
  #narrowText(): string {
    const bytes = this.#entered();
    try {
      return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    } catch {
      return decodeText(bytes, { encoding: "windows-1252", onNotice() {} });
    }
  }

  /** The entered element as a text, if it is short and plain. */
  #ascii(width: 1 | 2): string | undefined {
    if (this.size > SHORT_TEXT * width) return undefined;
    let text = "";
    for (let at = this.start; at + width <= this.start + this.size; at += width) {
      const unit = width === 1 ? this.#bytes[at] : this.#view.getUint16(at, this.#isLittleEndian);
      if (unit > 0x7f) return undefined;
      text += String.fromCharCode(unit);
    }
    return text;
  }

  #enterWhole(): void {
    this.enter();
    if (this.start + this.size > this.#bytes.length) throw this.damage("an element is larger than its array");
  }

  #word(offset: number): number {
    return this.#view.getUint32(this.start + offset, this.#isLittleEndian);
  }

  #entered(): Uint8Array {
    return this.#bytes.subarray(this.start, this.start + this.size);
  }
}
