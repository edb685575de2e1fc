import { type DataType, EpochalError, type FloatArray } from "@epochal/core-spec";
import { describeBytes } from "@epochal/core-spec/plugin";
import { type Address, type Entries, LAYOUTS, type Records } from "./generated/layouts.js";
import type { Program } from "./machine.js";

/** Addresses below this are left to the compiler. */
const FIRST_ADDRESS = 4096;
const CACHE_LINE = 64;
/** The kernel's addresses are signed 32-bit integers. */
const MAX_BYTES = 2e9;

/** Bytes in a SIMD vector, and in a pair of them that holds a complex number in each lane. */
export const VECTOR_BYTES = 16;
export const POINT_BYTES = 32;

/** The signals that the kernel works on at once. */
export function lanesOf(dtype: DataType): number {
  return dtype === "float32" ? 4 : 2;
}

/** Refuses work that needs more memory than the kernel has. */
export function checkKernelBytes(bytes: number): void {
  if (bytes <= MAX_BYTES) return;
  throw new EpochalError(
    "too-large",
    `This transform needs ${describeBytes(bytes)} of working memory, and the limit is ` +
      `${describeBytes(MAX_BYTES)}. Use a shorter window, filter or FFT.`,
  );
}

/** The compiler's own check for extra fields misses those that come from a variable or a spread. */
type Exactly<Given, Wanted> = Given & Record<Exclude<keyof Given, keyof Wanted>, never>;

let lastId = 0;

/** Lays out the kernel's memory for one kind of work. Each method returns an address. */
export class ProgramBuilder {
  readonly dtype: DataType;
  readonly #tables: { address: number; bytes: Uint8Array }[] = [];
  #end = FIRST_ADDRESS;

  constructor(dtype: DataType) {
    this.dtype = dtype;
  }

  /** Room whose contents are undefined when a task starts. */
  reserve(bytes: number): number {
    const address = this.#end;
    this.#end += Math.ceil(bytes / CACHE_LINE) * CACHE_LINE;
    checkKernelBytes(this.#end);
    return address;
  }

  /** Numbers in the program's precision. */
  numbers(values: Float64Array): number {
    return this.#table(this.dtype === "float32" ? new Float32Array(values) : values);
  }

  integers(values: readonly number[] | Uint32Array): number {
    return this.#table(new Uint32Array(values));
  }

  /** An instance of the class of this name in assembly/. The fields may come in any order. */
  record<Name extends keyof Records, Fields extends Records[Name]>(
    name: Name,
    fields: Exactly<Fields, Records[Name]>,
  ): Address<Name> {
    const values: Record<string, number | boolean | string> = fields;
    const words = LAYOUTS[name].map(
      ([field, members]) => members?.indexOf(String(values[field])) ?? Number(values[field]),
    );
    return this.integers(words) as Address<Name>;
  }

  finish<Entry extends keyof Entries>(entry: Entry, record: Address<Entries[Entry]>): Program {
    return { id: ++lastId, dtype: this.dtype, entry, record, tables: this.#tables, end: this.#end };
  }

  #table(values: FloatArray | Uint32Array): number {
    const address = this.reserve(values.byteLength);
    this.#tables.push({
      address,
      bytes: new Uint8Array(values.buffer, values.byteOffset, values.byteLength),
    });
    return address;
  }
}
