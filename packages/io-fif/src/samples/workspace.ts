import type { FloatArray, NdArray } from "@epochal/core-spec";
import { type Encoder, FORMATS, type Format } from "./encode.js";
import { openSimd, SIMD_FROM_VALUES } from "./simd.js";

/** The memory in which the blocks of one file are encoded. */
export interface Workspace {
  /** One is filled while the other is written. */
  readonly outputs: readonly [Uint8Array, Uint8Array];
  /** Puts a block's values where `encode` can reach them. */
  take(data: FloatArray): FloatArray;
  readonly encode: Encoder;
}

async function simdWorkspace(format: Format, values: number, outputBytes: number): Promise<Workspace> {
  const inputBytes = 8 * values;
  const { buffer, functions } = await openSimd(inputBytes + 2 * outputBytes);
  const kernel = format === FORMATS.single ? functions.encodeFloat32 : functions.encodeFloat64;
  const input = new Float64Array(buffer, 0, values);
  const output = (turn: number): Uint8Array =>
    new Uint8Array(buffer, inputBytes + turn * outputBytes, outputBytes);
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
 * A workspace for blocks no larger than `first`. The float formats get a SIMD encoder, unless
 * WebAssembly is not to be had, as under a strict content security policy. The bytes are the same.
 */
export async function openWorkspace(format: Format, first: NdArray, outputBytes: number): Promise<Workspace> {
  const plain = (): Workspace => ({
    outputs: [new Uint8Array(outputBytes), new Uint8Array(outputBytes)],
    take: (data) => data,
    encode: format.encode,
  });
  const suits = format.largest === undefined && !first.complex && first.data.length >= SIMD_FROM_VALUES;
  return suits ? simdWorkspace(format, first.data.length, outputBytes).catch(plain) : plain();
}
