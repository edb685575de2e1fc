import ts from "typescript";
import { findNodes } from "../declarations/sources.js";
import { banner, type GeneratedFiles } from "../generator.js";

/** A member of a `Keys<...>` constant, or of the `keys` of a declaration. */
function isKey(node: ts.Node): node is ts.PropertyAssignment {
  if (!ts.isPropertyAssignment(node)) return false;
  const holder = node.parent.parent;
  return ts.isVariableDeclaration(holder)
    ? /^Keys</.test(holder.type?.getText() ?? "")
    : ts.isPropertyAssignment(holder) && holder.name.getText() === "keys";
}

/** The name of every option of every package, which core-spec cannot learn by importing them. */
export function generate(): GeneratedFiles {
  const names = new Set(findNodes(/\b(Declared|Keys)</, isKey).map(({ node }) => node.name.getText()));
  return {
    "packages/core-spec/src/diagnostics/options/generated/names.ts": [
      banner("the packages' declared options"),
      "export const OPTION_NAMES: readonly string[] = [\n",
      ...[...names].sort().map((name) => `  "${name}",\n`),
      "];\n",
    ].join(""),
  };
}
