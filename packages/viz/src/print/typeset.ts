// From a text element to glyphs in their places.
import type { Font as Face, Glyph } from "fontkit";
import { element, type SceneElement, type SceneNode } from "../draw/scene.js";
import { has } from "./faces.js";

/** Glyphs of one face. Places are in pixels, from the element's origin to each glyph's. */
export interface Run {
  readonly face: Face;
  readonly size: number;
  readonly glyphs: readonly { readonly glyph: Glyph; readonly x: number; readonly y: number }[];
}

export function textIn(nodes: readonly SceneNode[]): string {
  return nodes.map((node) => (typeof node === "string" ? node : textIn(node.children))).join("");
}

export function typeset({ attributes, children }: SceneElement, faces: readonly Face[]): Run[] {
  const size = Number(attributes["font-size"]);
  const pieces: { face: Face; text: string }[] = [];
  for (const character of textIn(children)) {
    const [face = faces[0], last] = [faces.find((one) => has(one, character)), pieces.at(-1)];
    if (last?.face === face) last.text += character;
    else pieces.push({ face, text: character });
  }
  let pen = 0;
  const runs = pieces.map(({ face, text }) => {
    // A ligature would keep a search for its letters from finding them.
    const { glyphs, positions } = face.layout(text, { liga: false });
    const unit = size / face.unitsPerEm;
    const placed = positions.map(({ xAdvance, xOffset, yOffset }, i) => {
      pen += xAdvance * unit;
      return { glyph: glyphs[i], x: pen + (xOffset - xAdvance) * unit, y: -yOffset * unit };
    });
    return { face, size, glyphs: placed };
  });
  const before = { middle: pen / 2, end: pen }[String(attributes["text-anchor"])] ?? 0;
  const [left, baseline] = [Number(attributes.x ?? 0) - before, Number(attributes.y ?? 0)];
  return runs.map((run) => ({
    ...run,
    glyphs: run.glyphs.map(({ glyph, x, y }) => ({ glyph, x: left + x, y: baseline + y })),
  }));
}

/** The outlines of the glyphs, as path data. */
export function outlinesOf(runs: readonly Run[]): string {
  return runs
    .flatMap(({ face, size, glyphs }) => {
      const unit = size / face.unitsPerEm;
      return glyphs.map(({ glyph, x, y }) => glyph.path.transform(unit, 0, 0, -unit, x, y).toSVG());
    })
    .join("");
}

/** The nodes with paths in place of text, for a renderer that does not have the faces. */
export function outlined(nodes: readonly SceneNode[], faces: readonly Face[]): SceneNode[] {
  return nodes.map((node) => {
    if (typeof node === "string") return node;
    if (node.tag !== "text") return { ...node, children: outlined(node.children, faces) };
    return element("path", { ...node.attributes, d: outlinesOf(typeset(node, faces)) });
  });
}
