// This file is also bundled into the worker's script, so it imports only types.
import type { DataType, FloatArray } from "@epochal/core-spec";
import type { Entries } from "./generated/layouts.js";

const PAGE_BYTES = 2 ** 16;

/** The functions that assembly/index.ts exports. */
type Entry = keyof Entries;

/** What all the tasks of one kind of work share: tables at their addresses, and the function to call. */
export interface Program {
  readonly id: number;
  readonly dtype: DataType;
  readonly entry: Entry;
  readonly record: number;
  readonly tables: readonly { readonly address: number; readonly bytes: Uint8Array }[];
  /** The first address that is free for a task's input and output. */
  readonly end: number;
}

/** One call of a program. Lengths count numbers. */
export interface Call {
  readonly counts: readonly number[];
  readonly inputLength: number;
  readonly outputLength: number;
}

export function floatView(dtype: DataType, buffer: ArrayBuffer, byte: number, length: number): FloatArray {
  return dtype === "float32"
    ? new Float32Array(buffer, byte, length)
    : new Float64Array(buffer, byte, length);
}

/** An instance of the kernel with its own memory, on whichever thread. */
export class Machine {
  readonly #memory: WebAssembly.Memory;
  readonly #entries: Record<Entry, (...integers: number[]) => void>;
  #loadedId = 0;

  private constructor(memory: WebAssembly.Memory, instance: WebAssembly.Instance) {
    this.#memory = memory;
    this.#entries = instance.exports as Record<Entry, (...integers: number[]) => void>;
  }

  /** Asynchronous, because browsers limit what a page may compile and instantiate at once. */
  static async create(module: WebAssembly.Module): Promise<Machine> {
    const memory = new WebAssembly.Memory({ initial: 1 });
    return new Machine(memory, await WebAssembly.instantiate(module, { env: { memory } }));
  }

  get bytes(): number {
    return this.#memory.buffer.byteLength;
  }

  /** Returns a view of the output, which the next call overwrites. */
  run(program: Program, call: Call, fill: (input: FloatArray) => void): FloatArray {
    const width = program.dtype === "float32" ? 4 : 8;
    const input = program.end;
    const output = input + Math.ceil((call.inputLength * width) / 64) * 64;
    const missing = output + call.outputLength * width - this.bytes;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    const { buffer } = this.#memory;
    if (this.#loadedId !== program.id) {
      const memory = new Uint8Array(buffer);
      for (const { address, bytes } of program.tables) memory.set(bytes, address);
      this.#loadedId = program.id;
    }
    fill(floatView(program.dtype, buffer, input, call.inputLength));
    this.#entries[program.entry](program.record, input, output, ...call.counts);
    return floatView(program.dtype, buffer, output, call.outputLength);
  }
}
