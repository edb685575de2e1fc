import type { ByteSource } from "@epochal/core-spec";
import { viewOf } from "./numbers.js";

const SMALLEST = 2 ** 12;
const FIRST = 2 ** 16;
const LARGEST = 2 ** 21;

/** A moving view of a file. It grows while reading goes straight on, and shrinks after a jump. */
export class ReadWindow {
  readonly #source: ByteSource;
  #start = 0;
  #bytes: Uint8Array = new Uint8Array(0);
  #view = viewOf(this.#bytes);

  constructor(source: ByteSource) {
    this.#source = source;
  }

  /** Callers ask this before `load`, as an `await` for each of a million tags is slow. */
  has(offset: number, length: number): boolean {
    return offset >= this.#start && offset + length <= this.#start + this.#bytes.length;
  }

  async load(offset: number, length: number): Promise<void> {
    const straightOn = offset >= this.#start && offset <= this.#start + this.#bytes.length + SMALLEST;
    const ahead = straightOn ? Math.min(LARGEST, Math.max(FIRST, 2 * this.#bytes.length)) : SMALLEST;
    this.#bytes = await this.#source.read(
      offset,
      Math.max(length, Math.min(ahead, this.#source.size - offset)),
    );
    this.#view = viewOf(this.#bytes);
    this.#start = offset;
  }

  int(offset: number): number {
    return this.#view.getInt32(offset - this.#start);
  }

  bytes(offset: number, length: number): Uint8Array {
    return this.#bytes.subarray(offset - this.#start, offset - this.#start + length);
  }
}
