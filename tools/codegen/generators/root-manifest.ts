import { ROOT, readManifest, workspacePackages } from "../../workspace/packages.js";
import { rootFields } from "../../workspace/root-package.js";
import type { GeneratedFiles } from "../generator.js";

/** Keeps `exports` and `dependencies` in the root's package.json in step with the packages. */
export function generate(): GeneratedFiles {
  return {
    "package.json": `${JSON.stringify({ ...readManifest(ROOT), ...rootFields(workspacePackages()) }, null, 2)}\n`,
  };
}
