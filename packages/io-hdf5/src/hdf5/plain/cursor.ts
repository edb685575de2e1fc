import { checksum } from "./checksum.js";

/** Thrown at anything unusual, damaged or not yet in memory. It has no message, as the library is asked next. */
export const DECLINED: Error = new Error("This part of the file is left to the HDF5 library.");

export function need(condition: unknown): asserts condition {
  if (!condition) throw DECLINED;
}

/** Gives a cursor over some bytes of the file, or declines. */
export type Fetch = (position: number, length: number) => Cursor;

/** Reads little-endian fields in turn, and declines at its end. */
export class Cursor {
  readonly bytes: Uint8Array;
  readonly start: number;
  readonly end: number;
  at: number;

  constructor(bytes: Uint8Array, start: number, end: number) {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.at = start;
  }

  get left(): number {
    return this.end - this.at;
  }

  skip(length: number): this {
    need(length >= 0 && length <= this.left);
    this.at += length;
    return this;
  }

  /** An unsigned integer. HDF5's "no address", with all bits set, comes out larger than any file. */
  number(length: number): number {
    const first = this.at;
    let value = 0;
    for (let i = this.skip(length).at - 1; i >= first; i--) value = value * 256 + this.bytes[i];
    return value;
  }

  /** The next bytes, as a cursor of their own. */
  part(length: number): Cursor {
    return new Cursor(this.bytes, this.at, this.skip(length).at);
  }

  /** The ASCII text in the next bytes, up to a zero. */
  text(length: number): string {
    const first = this.at;
    let text = "";
    for (let i = first, end = this.skip(length).at; i < end && this.bytes[i] !== 0; i++) {
      need(this.bytes[i] < 128);
      text += String.fromCharCode(this.bytes[i]);
    }
    return text;
  }

  /** Passes a structure's four letters, and its version if one is given. */
  expect(signature: string, version?: number): this {
    for (let i = 0; i < signature.length; i++) need(this.number(1) === signature.charCodeAt(i));
    need(version === undefined || this.number(1) === version);
    return this;
  }

  /** Checks that the last four bytes are the checksum of all before them. */
  verified(): this {
    const sum = new Cursor(this.bytes, this.end - 4, this.end);
    need(sum.start > this.start && sum.number(4) === checksum(this.bytes, this.start, sum.start));
    return this;
  }
}
