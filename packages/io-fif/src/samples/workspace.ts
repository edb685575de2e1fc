import type { FloatArray, NdArray } from "@epochal/core-spec";
import { WASM_BASE64 } from "../generated/wasm.js";
import { encodeLatin1 } from "../tags/text.js";
import { type Encoder, FORMATS, type Format } from "./encode.js";

const PAGE_BYTES = 2 ** 16;
/** Smaller blocks are done before WebAssembly would be ready. */
const SIMD_FROM_VALUES = 2 ** 16;

/** The memory in which the blocks of one file are encoded. */
export interface Workspace {
  /** One is filled while the other is written. */
  readonly outputs: readonly [Uint8Array, Uint8Array];
  /** Puts a block's values where `encode` can reach them. */
  take(data: FloatArray): FloatArray;
  readonly encode: Encoder;
}

type Kernel = (source: number, target: number, stride: number, count: number, scale: number) => number;

let compiled: Promise<WebAssembly.Module> | undefined;

async function simdWorkspace(values: number, outputBytes: number): Promise<Workspace> {
  compiled ??= WebAssembly.compile(encodeLatin1(atob(WASM_BASE64)) as Uint8Array<ArrayBuffer>);
  const inputBytes = 8 * values;
  const memory = new WebAssembly.Memory({ initial: Math.ceil((inputBytes + 2 * outputBytes) / PAGE_BYTES) });
  const kernel = (await WebAssembly.instantiate(await compiled, { env: { memory } })).exports
    .encodeFloat32 as Kernel;
  const input = new Float64Array(memory.buffer, 0, values);
  const output = (turn: number): Uint8Array =>
    new Uint8Array(memory.buffer, inputBytes + turn * outputBytes, outputBytes);
  return {
    outputs: [output(0), output(1)],
    take(data) {
      input.set(data);
      return input;
    },
    encode: (view, _, { at, stride, index, count, scale }) =>
      kernel(8 * index, view.byteOffset + at, stride, count, scale) !== 0,
  };
}

/**
 * A workspace for blocks no larger than `first`. Float32, the usual format, gets a SIMD encoder, unless
 * WebAssembly is not to be had, as under a strict content security policy. The bytes are the same.
 */
export async function openWorkspace(format: Format, first: NdArray, outputBytes: number): Promise<Workspace> {
  const plain = (): Workspace => ({
    outputs: [new Uint8Array(outputBytes), new Uint8Array(outputBytes)],
    take: (data) => data,
    encode: format.encode,
  });
  const suits = format === FORMATS.single && !first.complex && first.data.length >= SIMD_FROM_VALUES;
  return suits ? simdWorkspace(first.data.length, outputBytes).catch(plain) : plain();
}
