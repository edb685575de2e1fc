import { WASM_BASE64 } from "../generated/wasm.js";
import { encodeLatin1 } from "../tags/text.js";

const PAGE_BYTES = 2 ** 16;
/** Fewer values are done before WebAssembly would be ready. */
export const SIMD_FROM_VALUES = 2 ** 16;

/** The functions of assembly/index.ts, whose arguments are addresses and counts in `buffer`. */
export interface Simd {
  readonly buffer: ArrayBuffer;
  readonly functions: Record<
    "decodeFrames" | "encodeFloat32" | "encodeFloat64",
    (...numbers: number[]) => number
  >;
}

let compiled: Promise<WebAssembly.Module> | undefined;

/** An instance with so much memory. It fails where WebAssembly is not to be had, as under a strict content security policy. */
export async function openSimd(bytes: number): Promise<Simd> {
  compiled ??= WebAssembly.compile(encodeLatin1(atob(WASM_BASE64)) as Uint8Array<ArrayBuffer>);
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = await WebAssembly.instantiate(await compiled, { env: { memory } });
  return { buffer: memory.buffer, functions: exports as Simd["functions"] };
}
