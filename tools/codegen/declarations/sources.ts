import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { filesUnder, workspacePackages } from "../../workspace/packages.js";

export interface Found<Node extends ts.Node> {
  /** The package's name, without the scope. */
  readonly owner: string;
  readonly node: Node;
}

/** The nodes of one kind in the packages' written sources. Only the files whose text has `hint` are parsed. */
export function findNodes<Node extends ts.Node>(
  hint: RegExp,
  isWanted: (node: ts.Node) => node is Node,
): Found<Node>[] {
  const found: Found<Node>[] = [];
  for (const { name: owner, folder } of workspacePackages()) {
    for (const file of filesUnder(join(folder, "src")).sort()) {
      if (!file.endsWith(".ts") || file.includes("generated/")) continue;
      const path = join(folder, "src", file);
      const text = readFileSync(path, "utf8");
      const visit = (node: ts.Node): void => {
        if (isWanted(node)) found.push({ owner, node });
        ts.forEachChild(node, visit);
      };
      if (hint.test(text)) visit(ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true));
    }
  }
  return found;
}
