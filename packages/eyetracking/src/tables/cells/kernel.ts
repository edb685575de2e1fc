// The memory in which assembly/index.ts scans a table. The layouts of its records and notes are stated there.

import { WASM_BASE64 } from "../../generated/wasm.js";

export const [NUMBER, TEXT, MESSAGE] = [1, 2, 4];
export const [NEW_TEXT, WORD, BLANK_LINE, SHORT_ROW] = [0, 1, 2, 3];
export const NOTE_FIELDS = 5;

const PAGE_BYTES = 2 ** 16;
/** The rows and the notes of one scan. They are few enough to stay in the processor's cache. */
const BLOCK_ROWS = 2048;
const BLOCK_NOTES = 4096;
/** The room for text at the start. Growing would detach a buffer, after which V8 checks every access to any typed array. */
const TEXT_BYTES = 2 ** 21;

interface Exports {
  configure(delimiter: number, mark: number, prefix: number, length: number): void;
  scan(
    from: number,
    end: number,
    records: number,
    width: number,
    mostRows: number,
    notes: number,
    limit: number,
  ): number;
  rowCount(): number;
  notesEnd(): number;
  hasMissing(numbers: number): number;
}

export interface Dialect {
  /** What is wanted of each column: the sum of `NUMBER`, `TEXT` and `MESSAGE`. */
  readonly kinds: Uint8Array;
  /** As character codes. */
  readonly delimiter: number;
  readonly mark: number;
  /** What a message starts with. */
  readonly prefix: Uint8Array;
}

/** Some rows. Its arrays are good until the next block is asked for. */
export interface Block {
  readonly rows: number;
  readonly notes: Int32Array;
  /** The bytes that the notes point into. */
  readonly bytes: Uint8Array;
  numbers(column: number): Float64Array;
  hasMissing(column: number): boolean;
}

/** Gives the blocks of some whole lines, and null for an unusual one. */
export type Kernel = (lines: Uint8Array) => Generator<Block | null>;

let compiled: Promise<WebAssembly.Module> | undefined;

/** Null where WebAssembly is not to be had, as under a strict content security policy. */
export async function openKernel({ kinds, delimiter, mark, prefix }: Dialect): Promise<Kernel | null> {
  let free = 0;
  const reserve = (bytes: number): number => {
    free += 8 * Math.ceil(bytes / 8);
    return free - 8 * Math.ceil(bytes / 8);
  };
  const powers = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
  const [powersAt, prefixAt, recordsAt] = [8 * powers.length, prefix.length, 16 * kinds.length].map(reserve);
  const columnsAt = Array.from(kinds, (kind) => reserve(kind & NUMBER ? 8 * BLOCK_ROWS : 0));
  const notesAt = reserve(4 * NOTE_FIELDS * (BLOCK_NOTES + 2 * kinds.length + 1));
  const textAt = free;
  let memory: WebAssembly.Memory;
  let exports: Exports;
  try {
    compiled ??= WebAssembly.compile(Uint8Array.from(atob(WASM_BASE64), (sign) => sign.charCodeAt(0)));
    memory = new WebAssembly.Memory({ initial: Math.ceil((textAt + TEXT_BYTES) / PAGE_BYTES) });
    exports = (await WebAssembly.instantiate(await compiled, { env: { memory } }))
      .exports as unknown as Exports;
  } catch {
    return null;
  }
  new Float64Array(memory.buffer, powersAt).set(powers);
  new Uint8Array(memory.buffer, prefixAt).set(prefix);
  const records = new Int32Array(memory.buffer, recordsAt);
  for (let column = kinds.length - 1, unwanted = 0; column >= 0; column--) {
    records.set([kinds[column], kinds[column] ? columnsAt[column] : unwanted], 4 * column);
    unwanted = kinds[column] ? 0 : unwanted + 1;
  }
  exports.configure(delimiter, mark, prefixAt, prefix.length);

  return function* (lines) {
    const end = textAt + lines.length;
    const lacking = end + 16 + prefix.length - memory.buffer.byteLength;
    if (lacking > 0) memory.grow(Math.ceil(lacking / PAGE_BYTES));
    const bytes = new Uint8Array(memory.buffer);
    bytes.set(lines, textAt);
    for (let at = textAt; at > 0 && at < end; ) {
      at = exports.scan(
        at,
        end,
        recordsAt,
        kinds.length,
        BLOCK_ROWS,
        notesAt,
        notesAt + 4 * NOTE_FIELDS * BLOCK_NOTES,
      );
      const rows = exports.rowCount();
      const notes = new Int32Array(memory.buffer, notesAt, (exports.notesEnd() - notesAt) / 4);
      yield at === 0
        ? null
        : {
            rows,
            notes,
            bytes,
            numbers: (column) => new Float64Array(memory.buffer, columnsAt[column], rows),
            hasMissing: (column) => exports.hasMissing(columnsAt[column]) !== 0,
          };
    }
  };
}
