// The script that makes a report's figures live, bundled into a string so that no file is needed at run time.
import { createHash } from "node:crypto";
import { build } from "esbuild";
import { banner, type GeneratedFiles } from "../generator.js";

const ENTRY = "packages/viz/src/report/page-script.ts";

export async function generate(): Promise<GeneratedFiles> {
  const { outputFiles } = await build({
    entryPoints: [ENTRY],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    write: false,
  });
  const script = outputFiles[0].text.trim();
  if (/<\/script|<!--/i.test(script)) throw new Error("The script would end its own element early.");
  const hash = createHash("sha256").update(script).digest("base64");
  return {
    "packages/viz/src/report/generated/script.ts":
      `${banner(ENTRY)}\nexport const SCRIPT_HASH: string = "sha256-${hash}";\n\n` +
      `export const SCRIPT: string = ${JSON.stringify(script)};\n`,
  };
}
