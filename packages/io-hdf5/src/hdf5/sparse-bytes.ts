export const PAGE_BYTES = 2 ** 14;

/** The parts of a file that are in memory, in pages. */
export class SparseBytes {
  readonly #pages = new Map<number, Uint8Array>();

  has(position: number): boolean {
    return this.#pages.has(Math.floor(position / PAGE_BYTES));
  }

  /** The page that holds a position. */
  pageAt(position: number): Uint8Array | undefined {
    return this.#pages.get(Math.floor(position / PAGE_BYTES));
  }

  /** Fills `target`, with zeros where no page is held. Returns whether all were. */
  read(position: number, target: Uint8Array): boolean {
    let whole = true;
    this.#eachPage(position, target, (index, start, part) => {
      const page = this.#pages.get(index);
      if (page) part.set(page.subarray(start, start + part.length));
      else part.fill(0);
      whole &&= page !== undefined;
    });
    return whole;
  }

  write(position: number, bytes: Uint8Array): void {
    this.#eachPage(position, bytes, (index, start, part) => {
      const page = this.#pages.get(index) ?? new Uint8Array(PAGE_BYTES);
      page.set(part, start);
      this.#pages.set(index, page);
    });
  }

  #eachPage(
    position: number,
    bytes: Uint8Array,
    visit: (index: number, start: number, part: Uint8Array) => void,
  ): void {
    for (let done = 0; done < bytes.length; ) {
      const start = (position + done) % PAGE_BYTES;
      const part = bytes.subarray(done, done + PAGE_BYTES - start);
      visit(Math.floor((position + done) / PAGE_BYTES), start, part);
      done += part.length;
    }
  }
}
