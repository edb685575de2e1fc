// The root package, `epochal`, is what a git URL installs. It has the command, and each package as a subpath.
import { posix } from "node:path";
import { type ExportTarget, type Manifest, SCOPE, type WorkspacePackage } from "./packages.js";

export interface RootEntry {
  /** `core-spec/table`. */
  readonly subpath: string;
  readonly owner: WorkspacePackage;
  /** From the package's folder. */
  readonly source: string;
  readonly types: string;
  readonly isNodeOnly: boolean;
}

export function codeEntries(packages: readonly WorkspacePackage[]): RootEntry[] {
  return packages.flatMap((owner) =>
    Object.entries(owner.manifest.exports).flatMap(([key, target]) => {
      if (typeof target === "string") return [];
      const { "@epochal/source": source, types } = target as Record<string, string>;
      return {
        subpath: posix.join(owner.name, key),
        owner,
        source,
        types,
        isNodeOnly: owner.name === "cli" || key === "./node",
      };
    }),
  );
}

/** The folders of plain files, such as the schemas, that packages export. */
export function dataFolders(
  packages: readonly WorkspacePackage[],
): { owner: WorkspacePackage; name: string }[] {
  return packages.flatMap((owner) =>
    Object.keys(owner.manifest.exports).flatMap((key) =>
      key.endsWith("/*") ? { owner, name: key.slice(2, -2) } : [],
    ),
  );
}

/** The fields of the root's package.json that follow from the packages. */
export function rootFields(
  packages: readonly WorkspacePackage[],
): Pick<Manifest, "exports" | "dependencies"> {
  const code = codeEntries(packages).map(({ subpath, owner, types, isNodeOnly }): [string, ExportTarget] => [
    `./${subpath}`,
    {
      types: `./${posix.join("dist/types", owner.name, posix.relative("dist", types))}`,
      ...(isNodeOnly
        ? { default: `./dist/node/${subpath}.js` }
        : { node: `./dist/node/${subpath}.js`, default: `./dist/browser/${subpath}.js` }),
    },
  ]);
  const data = dataFolders(packages).map(({ owner, name }) => [
    `./${owner.name}/${name}/*`,
    `./dist/${owner.name}/${name}/*`,
  ]);
  const thirdParty = packages
    .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
    .filter(([name]) => !name.startsWith(SCOPE));
  return {
    exports: Object.fromEntries([...code, ...data]),
    dependencies: Object.fromEntries(thirdParty.sort(([a], [b]) => a.localeCompare(b, "en"))),
  };
}
