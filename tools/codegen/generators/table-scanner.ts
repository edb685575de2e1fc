// Compiles eyetracking's scanner of tables, which is embedded as a string so that no bundler has a file to lose.
import { assembled, embedded } from "../assembly.js";
import type { GeneratedFiles, GeneratorOptions } from "../generator.js";

const ASSEMBLY = "packages/eyetracking/assembly";
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --importMemory".split(" ");

export async function generate({ isCheck }: GeneratorOptions): Promise<GeneratedFiles> {
  const path = "packages/eyetracking/src/generated/wasm.ts";
  return {
    [path]: await assembled({ folder: ASSEMBLY, path, generator: import.meta.url, isCheck }, () =>
      embedded(ASSEMBLY, FLAGS),
    ),
  };
}
