// Compiles the kernel in both precisions and bundles the worker's script. Both are embedded as strings, so
// that no bundler has a file to lose.
import { build } from "esbuild";
import { assembled, compiled, sourcesIn } from "../assembly.js";
import { banner, type GeneratedFiles, type GeneratorOptions } from "../generator.js";
import { layoutsOf } from "../kernel-layouts.js";

const ASSEMBLY = "packages/signal/assembly";
const KERNEL = "packages/signal/src/kernel";
// With the lowest addresses unused, the compiler may fold small constants into the offsets of loads.
const FLAGS = "-O3 --converge --enable simd --runtime stub --noAssert --importMemory --lowMemoryUnused".split(
  " ",
);

function compile(real: "f64" | "f32"): Promise<string> {
  return compiled(ASSEMBLY, FLAGS, { "real.ts": `export type Real = ${real};` });
}

async function bundleWorker(): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [`${KERNEL}/threads/worker.ts`],
    bundle: true,
    format: "iife",
    globalName: "worker",
    target: "es2022",
    write: false,
  });
  return outputFiles[0].text;
}

async function compileBoth(): Promise<string> {
  const wasm = { float64: await compile("f64"), float32: await compile("f32") };
  return `export const WASM_BASE64: Record<"float64" | "float32", string> = ${JSON.stringify(wasm, null, 2)};\n`;
}

export async function generate({ isCheck }: GeneratorOptions): Promise<GeneratedFiles> {
  const path = `${KERNEL}/generated/wasm.ts`;
  return {
    [`${KERNEL}/generated/layouts.ts`]: banner(ASSEMBLY) + layoutsOf(sourcesIn(ASSEMBLY)),
    [path]: await assembled({ folder: ASSEMBLY, path, generator: import.meta.url, isCheck }, compileBoth),
    [`${KERNEL}/generated/worker.ts`]: `${banner(`${KERNEL}/threads/worker.ts`)}export const WORKER_SCRIPT: string = ${JSON.stringify(await bundleWorker())};\n`,
  };
}
