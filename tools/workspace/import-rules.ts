// Imports point one way. docs/architecture.md draws the graph that these rules allow.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { circlesIn } from "./circles.js";
import { type ExportTarget, filesUnder, SCOPE, type WorkspacePackage } from "./packages.js";

const MAY_USE_SIGNAL = ["tfr", "eyetracking", "clean", "stats", "viz"];
/** In core-spec, the specification and what it needs stand without the kit for plugins and the memoiser. */
const SPECIFICATION = /^(spec|diagnostics)\//;
const BUILT_ON_IT = /^(kit|memo)\//;
const NODE_ONLY = /(\.|\/|^)node\.[jt]s$/;

function maySee(name: string, sibling: string, isOnDemand: boolean): boolean {
  if (sibling === "cli" || sibling === name) return false;
  if (name === "cli" || name === "pipeline") return true;
  // MATLAB's files of version 7.3 are HDF5.
  if (name === "io-eeglab" && sibling === "io-hdf5") return isOnDemand;
  return (
    name !== "core-spec" &&
    (sibling === "core-spec" || (sibling === "signal" && MAY_USE_SIGNAL.includes(name)))
  );
}

/** What is wrong with one import in a file, whose path counts from the package's src/. */
export function importFault(
  { name, manifest }: WorkspacePackage,
  file: string,
  specifier: string,
  isOnDemand = false,
): string | null {
  const mayUseNode = name === "cli" || NODE_ONLY.test(file);
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    if (target.startsWith("..")) return "it leaves the package's src/";
    if (name === "core-spec" && SPECIFICATION.test(file) && BUILT_ON_IT.test(target))
      return "the specification may not need the kit or the memoiser";
    return NODE_ONLY.test(target) && !mayUseNode
      ? "a browser would load it: reach it through an `imports` condition"
      : null;
  }
  if (specifier.startsWith("#"))
    return manifest.imports?.[specifier] ? null : "package.json has no such import";
  if (specifier.startsWith("node:") || /^@epochal\/[^/]+\/node$/.test(specifier)) {
    if (!mayUseNode) return "only a file named *.node.ts may need Node";
    if (specifier.startsWith("node:")) return null;
  }
  const [, dependency, subpath = ""] = /^((?:@[^/]+\/)?[^/]+)(.*)$/.exec(specifier) ?? [];
  if (dependency.startsWith(SCOPE)) {
    if (!maySee(name, dependency.slice(SCOPE.length), isOnDemand))
      return `${name} may not import that package`;
    if (specifier === `${SCOPE}core-spec/table` && !isOnDemand)
      return "that loads Arrow: use core-spec/csv, or import it on first use";
    if (/^\/(src|dist)\b/.test(subpath)) return "it reaches into a sibling's files";
    if (dependency === `${SCOPE}core-spec` && name !== "cli" && !manifest.peerDependencies?.[dependency]) {
      return "core-spec must be a peer dependency";
    }
  }
  // core-spec's build bundles its devDependencies.
  const bundled = name === "core-spec" ? manifest.devDependencies : {};
  return dependency in { ...manifest.dependencies, ...manifest.peerDependencies, ...bundled }
    ? null
    : "package.json does not list it";
}

/** The files of the same package that an import leads to. One that starts with # has a file for each platform. */
function filesBehind({ manifest }: WorkspacePackage, file: string, specifier: string): string[] {
  const pathsIn = (target: ExportTarget = {}): string[] =>
    typeof target === "string" ? [posix.relative("src", target)] : Object.values(target).flatMap(pathsIn);
  if (!specifier.startsWith(".")) return pathsIn(manifest.imports?.[specifier]);
  const path = posix.join(posix.dirname(file), specifier);
  return [path, path.replace(/\.js$/, ".ts"), path.replace(/\.js$/, ".d.ts")];
}

export function importFaults(owner: WorkspacePackage): string[] {
  const source = join(owner.folder, "src");
  const faults: string[] = [];
  const graph = new Map<string, string[]>();
  for (const file of filesUnder(source).filter((path) => /\.[jt]s$/.test(path))) {
    const text = readFileSync(join(source, file), "utf8");
    const { importedFiles } = ts.preProcessFile(text);
    const specifiers = importedFiles.map(({ fileName }) => fileName);
    graph.set(
      file,
      specifiers.flatMap((specifier) => filesBehind(owner, file, specifier)),
    );
    for (const specifier of specifiers) {
      const fault = importFault(owner, file, specifier, !text.includes(`from "${specifier}"`));
      if (fault) faults.push(`${file} imports ${specifier}, but ${fault}.`);
    }
  }
  for (const circle of circlesIn(graph)) faults.push(`${circle.join(" imports ")}, which is a circle.`);
  return faults.map((fault) => `packages/${owner.name}/src/${fault}`);
}
