import type { SceneNode } from "../draw/scene.js";

/** The tree without the elements whose id came before. Equal ids mean equal content: see `clipped`. */
export function withUniqueIds(nodes: readonly SceneNode[], seen = new Set<unknown>()): SceneNode[] {
  return nodes.flatMap((node): SceneNode[] => {
    if (typeof node === "string") return [node];
    const { id } = node.attributes;
    if (id !== undefined && seen.has(id)) return [];
    seen.add(id);
    return [{ ...node, children: withUniqueIds(node.children, seen) }];
  });
}
