import { existsSync, readFileSync } from "node:fs";

/** The version of the package that this file is in, which is `epochal` when it was bundled into that. */
export function version(): string {
  let manifest = new URL("package.json", import.meta.url);
  while (!existsSync(manifest) && manifest.pathname !== "/package.json")
    manifest = new URL("../package.json", manifest);
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}
