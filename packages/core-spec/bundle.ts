// Builds dist/ as a few files. Node takes longer to find and link a hundred modules than to run them.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { basename, resolve } from "node:path";
import { build, type Plugin } from "esbuild";

/** The source files that the conditions of `exports` and `imports` lead to. */
function sourcesIn(entry: unknown): string[] {
  if (typeof entry !== "object" || entry === null) return [];
  return Object.entries(entry).flatMap(([key, inner]) =>
    key === "@epochal/source" ? inner : sourcesIn(inner),
  );
}

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const entryPoints = sourcesIn([manifest.exports, manifest.imports]).map((path) => resolve(path));
const main = resolve("src/index.ts");

/** esbuild makes a chunk for each set of entries that share code. When all reach the main entry, its code is one. */
const oneMainChunk: Plugin = {
  name: "one-main-chunk",
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.ts$/ }, ({ path }) =>
      path !== main && entryPoints.includes(path)
        ? { contents: `${readFileSync(path, "utf8")}import ${JSON.stringify(main)};`, loader: "ts" }
        : undefined,
    ),
};

rmSync("dist", { recursive: true, force: true });
const { metafile } = await build({
  entryPoints,
  plugins: [oneMainChunk],
  outbase: "src",
  outdir: "dist",
  chunkNames: "chunks/[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "neutral",
  mainFields: ["module"],
  target: "es2023",
  external: ["#*", "node:*", ...Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })],
  // The added imports have no effect when run, which is as meant.
  logOverride: { "ignored-bare-import": "silent" },
  metafile: true,
  sourcemap: true,
  sourcesContent: false,
});
// The compiler emits no declarations for the generated JavaScript.
cpSync("src/spec/generated", "dist/spec/generated", {
  recursive: true,
  filter: (path) => !/(?<!\.d)\.[jt]s$/.test(path),
});
// What we use of a devDependency is now in dist/, so that users need not install it. The licences go with it.
const bundled = Object.keys(metafile.inputs).flatMap(
  (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
);
for (const folder of new Set(bundled)) cpSync(`${folder}/LICENSE`, `dist/licenses/${basename(folder)}.txt`);
