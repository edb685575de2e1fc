/** A running 32-bit checksum (FNV-1a). It tells the files of one save from those of another, and guards no secret. */
export class Checksum {
  #state = 0x811c9dc5 | 0;

  /** Adds every byte, or one in each `stride`. */
  add(bytes: Uint8Array, stride = 1): this {
    let state = this.#state;
    for (let i = 0; i < bytes.length; i += stride) state = Math.imul(state ^ bytes[i], 0x01000193);
    this.#state = state;
    return this;
  }

  /** Eight hexadecimal digits. */
  toString(): string {
    return (this.#state >>> 0).toString(16).padStart(8, "0");
  }
}
