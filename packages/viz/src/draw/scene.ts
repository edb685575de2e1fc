// A scene is a tree of plain SVG elements. All text passes through `escapeMarkup` here, and nowhere else.
import type { Live } from "../page/live.js";

export type Attributes = Readonly<Record<string, string | number | undefined>>;

export interface SceneElement {
  readonly tag: string;
  readonly attributes: Attributes;
  readonly children: readonly SceneNode[];
  /** What a page needs to make the element respond. A static SVG leaves it out. */
  readonly live?: Live;
}

/** A string is text, never markup. */
export type SceneNode = SceneElement | string;

export function element(
  tag: string,
  attributes: Attributes = {},
  children: readonly SceneNode[] = [],
  live?: Live,
): SceneElement {
  return { tag, attributes, children, live };
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/** XML has no way to write most control characters, lone surrogates, U+FFFE or U+FFFF. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\t\n\r]|[\p{Cs}\ufffe\uffff]/gu, "\ufffd");
}

/** Text as the content or an attribute of SVG or HTML. */
export function escapeMarkup(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** A coordinate, to a hundredth of a pixel. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

/** The markup of a node. `describe` gives the `data-live` attribute of the elements that respond in a page. */
export function toMarkup(node: SceneNode, describe?: (live: Live) => string): string {
  if (typeof node === "string") return escapeMarkup(node);
  const attributes = Object.entries({ ...node.attributes, "data-live": node.live && describe?.(node.live) })
    .flatMap(([name, value]) =>
      value === undefined
        ? []
        : ` ${name}="${typeof value === "number" ? rounded(value) : escapeMarkup(value)}"`,
    )
    .join("");
  if (node.children.length === 0) return `<${node.tag}${attributes}/>`;
  const separator = node.children.some((child) => typeof child === "string") ? "" : "\n";
  const content = node.children.map((child) => toMarkup(child, describe)).join(separator);
  return `<${node.tag}${attributes}>${separator}${content}${separator}</${node.tag}>`;
}

/** `children`, cut to a path. The id comes from the path, so figures that share a page never clash. */
export function clipped(path: string, children: readonly SceneNode[]): SceneElement {
  let hash = 0;
  for (let i = 0; i < path.length; i++) hash = (hash * 131 + path.charCodeAt(i)) % 35_184_372_088_777;
  const id = `clip-${hash.toString(36)}`;
  return element("g", { "clip-path": `url(#${id})` }, [
    element("clipPath", { id }, [element("path", { d: path })]),
    ...children,
  ]);
}

/** The path data of straight segments, each as x1, y1, x2, y2. */
export function segments(lines: readonly (readonly number[])[]): string {
  return lines
    .map(([x1, y1, x2, y2]) => `M${rounded(x1)},${rounded(y1)}L${rounded(x2)},${rounded(y2)}`)
    .join("");
}

/** The path data of a circle, as four Bézier curves, which PDF has too. */
export function circlePath(radius: number, x = 0, y = 0): string {
  const at = (across: number, down: number): string =>
    `${rounded(x + radius * across)},${rounded(y + radius * down)}`;
  const bulge = (4 / 3) * (Math.SQRT2 - 1);
  const quarters = [
    [-1, 0],
    [0, -1],
    [1, 0],
    [0, 1],
  ].map(([a, b]) => `C${at(a - bulge * b, b + bulge * a)} ${at(bulge * a - b, a + bulge * b)} ${at(-b, a)}`);
  return `M${at(-1, 0)}${quarters.join("")}Z`;
}
