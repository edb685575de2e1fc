// What the generators of WebAssembly share. Every build runs them, and the compiler is slow, so a generated file
// states a digest of all that went into it, and is compiled again only when that differs.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename } from "node:path";
import { banner, type GeneratorOptions } from "./generator.js";

/** A checkout on Windows may have other line ends, and is the same code. */
const textOf = (file: string | URL): string => readFileSync(file, "utf8").replaceAll("\r\n", "\n");

/** The AssemblyScript files in a folder and below it, by name. */
export function sourcesIn(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".ts"),
  );
  return Object.fromEntries(names.sort().map((name) => [name, textOf(`${folder}/${name}`)]));
}

interface Assembly extends GeneratorOptions {
  readonly folder: string;
  /** The generated file. */
  readonly path: string;
  /** The `import.meta.url` of the generator, which holds the compiler's flags. */
  readonly generator: string;
}

/** The text of the file at `path`. A check always compiles, so it does not trust the digest. */
export async function assembled(
  { folder, path, generator, isCheck }: Assembly,
  compile: () => Promise<string>,
): Promise<string> {
  const { version } = createRequire(import.meta.url)("assemblyscript/package.json");
  const inputs = JSON.stringify([sourcesIn(folder), textOf(new URL(generator)), version]);
  const head = `${banner(folder)}// The digest of its inputs: ${createHash("sha256").update(inputs).digest("hex")}\n`;
  const old = existsSync(path) ? textOf(path) : "";
  return !isCheck && old.startsWith(head) ? old : head + (await compile());
}

/** AssemblyScript has decorators where TypeScript has none, and lacks `import type`. */
function toAssemblyScript(source: string): string {
  return source
    .replace(/^\/\/ (@inline|@unmanaged)$/gm, "$1")
    .replace(/^import [^;]*;/gm, (statement) => statement.replace(/\btype /g, ""));
}

/** The code of a folder's index.ts, in base64. `replaced` has the text to use in place of some files, by name. */
export async function compiled(
  folder: string,
  flags: readonly string[],
  replaced: Record<string, string> = {},
): Promise<string> {
  const { default: asc } = await import("assemblyscript/asc");
  let base64 = "";
  const { error, stderr } = await asc.main([`${folder}/index.ts`, ...flags, "--outFile", "module.wasm"], {
    readFile: (path) =>
      replaced[basename(path)] ?? (existsSync(path) ? toAssemblyScript(readFileSync(path, "utf8")) : null),
    writeFile(_, contents) {
      if (typeof contents !== "string") base64 = Buffer.from(contents).toString("base64");
    },
  });
  if (error) throw new Error(`${folder} does not compile.\n${stderr}`, { cause: error });
  return base64;
}

/** A module that exports that code as `WASM_BASE64`, so that no bundler has a file to lose. */
export async function embedded(folder: string, flags: readonly string[]): Promise<string> {
  return `export const WASM_BASE64: string = "${await compiled(folder, flags)}";\n`;
}
