// Compiles io-fif's SIMD encoders and decoder, which are embedded as a string so that no bundler has a file to lose.
import { assembled } from "../assembly.js";
import type { GeneratedFiles, GeneratorOptions } from "../generator.js";

const ASSEMBLY = "packages/io-fif/assembly";
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --importMemory".split(" ");

async function compile(): Promise<string> {
  const { default: asc } = await import("assemblyscript/asc");
  let base64 = "";
  const { error, stderr } = await asc.main([`${ASSEMBLY}/index.ts`, ...FLAGS, "--outFile", "encoder.wasm"], {
    writeFile(_, contents) {
      if (typeof contents !== "string") base64 = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`The SIMD code does not compile.\n${stderr}`, { cause: error });
  return `export const WASM_BASE64: string = "${base64}";\n`;
}

export async function generate({ isCheck }: GeneratorOptions): Promise<GeneratedFiles> {
  const path = "packages/io-fif/src/generated/wasm.ts";
  return {
    [path]: await assembled({ folder: ASSEMBLY, path, generator: import.meta.url, isCheck }, compile),
  };
}
