// Builds dist/ as a few files. Node takes longer to find and link a hundred modules than to run them.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { buildSync } from "esbuild";

/** The source files that the conditions of `exports` and `imports` lead to. */
function sourcesIn(entry: unknown): string[] {
  if (typeof entry !== "object" || entry === null) return [];
  return Object.entries(entry).flatMap(([key, inner]) =>
    key === "@epochal/source" ? inner : sourcesIn(inner),
  );
}

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
rmSync("dist", { recursive: true, force: true });
buildSync({
  entryPoints: sourcesIn([manifest.exports, manifest.imports]),
  outbase: "src",
  outdir: "dist",
  chunkNames: "chunks/[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  target: "es2023",
  packages: "external",
  external: ["#*", "node:*"],
  sourcemap: true,
  sourcesContent: false,
});
// The compiler emits no declarations for the generated JavaScript.
cpSync("src/generated", "dist/generated", {
  recursive: true,
  filter: (path) => !/(?<!\.d)\.[jt]s$/.test(path),
});
