// Compiles io-fif's SIMD encoder, which is embedded as a string so that no bundler has a file to lose.
import asc from "assemblyscript/asc";
import { banner, type GeneratedFiles } from "../generator.js";

const SOURCE = "packages/io-fif/assembly/index.ts";
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --importMemory".split(" ");

export async function generate(): Promise<GeneratedFiles> {
  let base64 = "";
  const { error, stderr } = await asc.main([SOURCE, ...FLAGS, "--outFile", "encoder.wasm"], {
    writeFile(_, contents) {
      if (typeof contents !== "string") base64 = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`The encoder does not compile.\n${stderr}`, { cause: error });
  return {
    "packages/io-fif/src/generated/wasm.ts": `${banner(SOURCE)}export const WASM_BASE64: string = "${base64}";\n`,
  };
}
