// Builds the root package's dist/ from the built packages.
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { filesUnder, ROOT, SCOPE, workspacePackages } from "./packages.js";
import { codeEntries, dataFolders, rootFields } from "./root-package.js";

const packages = workspacePackages();
const dist = join(ROOT, "dist");
rmSync(dist, { recursive: true, force: true });

/** From source, this import would bundle the viewer's page at run time. The CLI's build has done that. */
const builtPage: Plugin = {
  name: "built-page",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^#page-script$/ }, () => ({
      path: join(ROOT, "packages/cli/dist/viewer/page-script.js"),
    })),
};

// One call for all entries, so that the code that they share is there once.
for (const platform of ["node", "browser"] as const) {
  const entries = codeEntries(packages).filter(({ isNodeOnly }) => platform === "node" || !isNodeOnly);
  const command = platform === "node" ? [{ in: join(ROOT, "packages/cli/src/bin.ts"), out: "epochal" }] : [];
  await build({
    entryPoints: [
      ...command,
      ...entries.map(({ owner, source, subpath }) => ({ in: join(owner.folder, source), out: subpath })),
    ],
    outdir: join(dist, platform),
    chunkNames: "chunks/[name]-[hash]",
    absWorkingDir: ROOT,
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2023",
    platform,
    conditions: ["@epochal/source"],
    mainFields: ["module", "main"],
    external: Object.keys(rootFields(packages).dependencies ?? {}),
    plugins: [builtPage],
    logLevel: "warning",
  });
}
chmodSync(join(dist, "node/epochal.js"), 0o755);

for (const { name, folder } of packages) {
  for (const file of filesUnder(join(folder, "dist")).filter((path) => path.endsWith(".d.ts"))) {
    const target = join(dist, "types", name, file);
    mkdirSync(dirname(target), { recursive: true });
    writeFileSync(
      target,
      readFileSync(join(folder, "dist", file), "utf8").replaceAll(`"${SCOPE}`, '"epochal/'),
    );
  }
}
for (const { owner, name } of dataFolders(packages)) {
  cpSync(join(owner.folder, name), join(dist, owner.name, name), { recursive: true });
}
// The third-party code that core-spec bundles is in these bundles too.
cpSync(join(ROOT, "packages/core-spec/dist/licenses"), join(dist, "licenses"), { recursive: true });
