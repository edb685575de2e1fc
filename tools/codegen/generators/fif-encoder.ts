// Compiles io-fif's SIMD encoders and decoder, which are embedded as a string so that no bundler has a file to lose.
import { assembled, embedded } from "../assembly.js";
import type { GeneratedFiles, GeneratorOptions } from "../generator.js";

const ASSEMBLY = "packages/io-fif/assembly";
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --importMemory".split(" ");

export async function generate({ isCheck }: GeneratorOptions): Promise<GeneratedFiles> {
  const path = "packages/io-fif/src/generated/wasm.ts";
  return {
    [path]: await assembled({ folder: ASSEMBLY, path, generator: import.meta.url, isCheck }, () =>
      embedded(ASSEMBLY, FLAGS),
    ),
  };
}
