// Imports point one way. docs/architecture.md draws the graph that these rules allow.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { filesUnder, SCOPE, type WorkspacePackage } from "./packages.js";

const MAY_USE_SIGNAL = ["tfr", "eyetracking", "viz"];
const NODE_ONLY = /(\.|\/|^)node\.[jt]s$/;

function maySee(name: string, sibling: string): boolean {
  if (sibling === "cli" || sibling === name) return false;
  if (name === "cli") return true;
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
): string | null {
  const mayUseNode = name === "cli" || NODE_ONLY.test(file);
  if (specifier.startsWith(".")) {
    const target = posix.join(posix.dirname(file), specifier);
    if (target.startsWith("..")) return "it leaves the package's src/";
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
    if (!maySee(name, dependency.slice(SCOPE.length))) return `${name} may not import that package`;
    if (/^\/(src|dist)\b/.test(subpath)) return "it reaches into a sibling's files";
    if (dependency === `${SCOPE}core-spec` && name !== "cli" && !manifest.peerDependencies?.[dependency]) {
      return "core-spec must be a peer dependency";
    }
  }
  return dependency in { ...manifest.dependencies, ...manifest.peerDependencies }
    ? null
    : "package.json does not list it";
}

export function importFaults(owner: WorkspacePackage): string[] {
  const source = join(owner.folder, "src");
  return filesUnder(source)
    .filter((file) => /\.[jt]s$/.test(file))
    .flatMap((file) =>
      ts.preProcessFile(readFileSync(join(source, file), "utf8")).importedFiles.flatMap(({ fileName }) => {
        const fault = importFault(owner, file, fileName);
        return fault ? `packages/${owner.name}/src/${file} imports ${fileName}, but ${fault}.` : [];
      }),
    );
}
