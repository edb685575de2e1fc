import { type DataType, EpochalError } from "@epochal/core-spec";
import { WASM_BASE64 } from "./generated/wasm.js";
import { Machine } from "./machine.js";

/** WebAssembly memory never shrinks, so a machine that has grown past this is not kept for later work. */
const KEPT_BYTES = 2 ** 27;

const modules: Partial<Record<DataType, Promise<WebAssembly.Module>>> = {};
const machines: Partial<Record<DataType, Machine>> = {};

async function compile(dtype: DataType): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(Uint8Array.from(atob(WASM_BASE64[dtype]), (byte) => byte.charCodeAt(0)));
  } catch (cause) {
    throw new EpochalError(
      "unsupported",
      "WebAssembly with SIMD is not available here. Use a current browser or Node 20, and allow " +
        "'wasm-unsafe-eval' in the page's content security policy.",
      { cause },
    );
  }
}

/** The kernel, compiled on first use. */
export function kernelModule(dtype: DataType): Promise<WebAssembly.Module> {
  modules[dtype] ??= compile(dtype);
  return modules[dtype];
}

/** The machine of the calling thread. Work that runs at the same time shares it, a task at a time. */
export async function localMachine(dtype: DataType): Promise<Machine> {
  machines[dtype] ??= await Machine.create(await kernelModule(dtype));
  return machines[dtype];
}

export function trimLocalMachine(dtype: DataType): void {
  if ((machines[dtype]?.bytes ?? 0) > KEPT_BYTES) machines[dtype] = undefined;
}
