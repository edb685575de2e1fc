// Writes the variables of a MAT file of version 5: little-endian, and not packed.
import { CLASS, FLAG, HEADER_BYTES, padded, TAG_BYTES, TYPE } from "./numbers.js";
import { Parser } from "./parser.js";
import type { MatValue } from "./values.js";

/** The longest name of a field that MATLAB takes. */
export const LONGEST_NAME = 63;

const ENCODER = /* @__PURE__ */ new TextEncoder();

class Encoder {
  #view = new DataView(new ArrayBuffer(2 ** 10));
  #size = 0;

  get bytes(): Uint8Array {
    return new Uint8Array(this.#view.buffer, 0, this.#size);
  }

  /** Starts an element, and returns where its content goes. */
  element(type: number, size: number, room = padded(size)): number {
    const at = this.#size;
    this.#size += TAG_BYTES + room;
    if (this.#size > this.#view.byteLength) {
      const larger = new Uint8Array(2 * this.#size);
      larger.set(new Uint8Array(this.#view.buffer));
      this.#view = new DataView(larger.buffer);
    }
    this.#view.setUint32(at, type, true);
    this.#view.setUint32(at + 4, size, true);
    return at + TAG_BYTES;
  }

  /** An array. `later` counts the bytes of its content that the caller writes after these. */
  array(flags: number, shape: readonly number[], name: string, content: () => void, later = 0): void {
    const start = this.element(TYPE.matrix, 0);
    this.#words(TYPE.uint32, [flags, 0]);
    this.#words(TYPE.int32, shape);
    this.#letters(TYPE.int8, name);
    content();
    this.#view.setUint32(start - 4, this.#size + later - start, true);
  }

  value(value: MatValue, name = ""): void {
    if (typeof value === "string") {
      const { length } = [...value];
      this.array(CLASS.char, [Math.sign(length), length], name, () => this.#letters(TYPE.utf8, value));
    } else if (typeof value === "boolean") {
      this.array(CLASS.uint8 | FLAG.logical, [1, 1], name, () =>
        this.#letters(TYPE.uint8, value ? "\x01" : "\0"),
      );
    } else if (typeof value === "number") {
      this.#doubles([value], [1, 1], name);
    } else if (value?.kind === "numbers") {
      this.#doubles(value.values, value.shape, name);
    } else if (value?.kind === "cells") {
      this.array(CLASS.cell, [1, value.items.length], name, () => {
        for (const item of value.items) this.value(item);
      });
    } else if (value?.kind === "structs" && value.length > 0) {
      this.array(CLASS.struct, [1, value.length], name, () => {
        // MATLAB writes the width of the names in the short form of an element.
        this.element((4 << 16) | TYPE.int32, LONGEST_NAME + 1, 0);
        const names = [...value.columns.keys()].map((field) => field.padEnd(LONGEST_NAME + 1, "\0"));
        this.#letters(TYPE.int8, names.join(""));
        for (let row = 0; row < value.length; row++)
          for (const column of value.columns.values()) this.value(column[row]);
      });
    } else this.#doubles([], [0, 0], name);
  }

  #doubles(values: ArrayLike<number>, shape: readonly number[], name: string): void {
    this.array(CLASS.double, shape, name, () => {
      const at = this.element(TYPE.double, 8 * values.length);
      for (let i = 0; i < values.length; i++) this.#view.setFloat64(at + 8 * i, values[i], true);
    });
  }

  #words(type: number, words: readonly number[]): void {
    const at = this.element(type, 4 * words.length);
    for (const [i, word] of words.entries()) this.#view.setUint32(at + 4 * i, word, true);
  }

  #letters(type: number, text: string): void {
    const bytes = text === "" ? [] : ENCODER.encode(text);
    const at = this.element(type, bytes.length);
    if (bytes.length > 0) this.bytes.set(bytes, at);
  }
}

/** The start of a file. It holds no date, so that the same value always gives the same bytes. */
export function encodeHeader(): Uint8Array {
  const text = "MATLAB 5.0 MAT-file, written by Epochal".padEnd(HEADER_BYTES - 12);
  return ENCODER.encode(`${text}${"\0".repeat(8)}\0\x01IM`);
}

export function encodeVariable(name: string, value: MatValue): Uint8Array {
  const encoder = new Encoder();
  encoder.value(value, name);
  return encoder.bytes;
}

/** All of a variable that stands before its numbers, which take `size` bytes and must then be padded. */
export function encodeStart(
  name: string,
  precision: "single" | "double",
  shape: readonly number[],
  size: number,
): Uint8Array {
  const encoder = new Encoder();
  encoder.array(CLASS[precision], shape, name, () => encoder.element(TYPE[precision], size, 0), padded(size));
  return encoder.bytes;
}

/** A value as a reader will find it. */
export function asRead(value: MatValue): MatValue {
  return new Parser(encodeVariable("", value), true, (at) => at).value();
}
