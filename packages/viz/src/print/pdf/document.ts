// A scene as a PDF of one page. Lines stay vectors, text stays text, and only images of values are pixels.
import type { Font as Face } from "fontkit";
import { cssColor } from "../../draw/css-color.js";
import type { Attributes, SceneElement, SceneNode } from "../../draw/scene.js";
import { INK } from "../../draw/theme.js";
import { CSS_DPI } from "../options.js";
import type { Page } from "../page.js";
import { outlinesOf, typeset } from "../typeset.js";
import { numerals, PdfFile, utf16 } from "./file.js";
import { EmbeddedFont } from "./fonts.js";
import { addImage } from "./images.js";
import { pathOperators, shapeOperators, transformOperators } from "./paths.js";

/** The attributes that an element takes from its group. */
const INHERITED = /^(fill|stroke|paint-order)/;

class Canvas {
  readonly file = new PdfFile();
  readonly #faces: readonly Face[];
  readonly #fonts = new Map<Face, EmbeddedFont>();
  readonly #images: string[] = [];
  readonly #opacities = new Map<string, string>();

  constructor(faces: readonly Face[]) {
    this.#faces = faces;
  }

  /** The operators that set the colour to fill or to stroke with, or nothing if it cannot be seen. */
  #ink(style: Attributes, use: "fill" | "stroke"): string {
    if ((style[use] ?? "none") === "none") return "";
    const { r, g, b, opacity: own } = cssColor(String(style[use]), "colors");
    const opacity = own * Number(style[`${use}-opacity`] ?? 1);
    if (opacity === 0) return "";
    const color = `${numerals(r / 255, g / 255, b / 255)} ${use === "fill" ? "rg" : "RG"}`;
    if (opacity === 1) return color;
    const entry = `/${use === "fill" ? "ca" : "CA"} ${numerals(opacity)}`;
    if (!this.#opacities.has(entry)) this.#opacities.set(entry, `/O${this.#opacities.size}`);
    return `${color} ${this.#opacities.get(entry)} gs`;
  }

  #stroke(path: () => string, style: Attributes): string {
    const ink = this.#ink(style, "stroke");
    if (!ink) return "";
    const cap = ["butt", "round", "square"].indexOf(String(style["stroke-linecap"] ?? "butt"));
    const join = ["miter", "round", "bevel"].indexOf(String(style["stroke-linejoin"] ?? "miter"));
    const pen = `${style["stroke-width"] ?? 1} w ${cap} J ${join} j [${style["stroke-dasharray"] ?? ""}] 0 d`;
    return `q ${ink} ${pen}\n${path()} S Q\n`;
  }

  #shape(node: SceneElement, style: Attributes): string {
    const [path, ink] = [shapeOperators(node), this.#ink(style, "fill")];
    if (!path) return "";
    const [fill, stroke] = [ink && `q ${ink}\n${path} f Q\n`, this.#stroke(() => path, style)];
    return style["paint-order"] === "stroke" ? stroke + fill : fill + stroke;
  }

  #text(node: SceneElement, style: Attributes): string {
    const runs = typeset(node, this.#faces);
    const shown = runs.map((run) => {
      const font = this.#fonts.get(run.face) ?? new EmbeddedFont(run.face, `F${this.#fonts.size}`);
      this.#fonts.set(run.face, font);
      return font.show(run);
    });
    // A halo is a path, so that the words are in the file once.
    const halo = this.#stroke(() => pathOperators(outlinesOf(runs)), style);
    return `${halo}q ${this.#ink(style, "fill")} ${shown.join("\n")} Q\n`;
  }

  #image({ attributes }: SceneElement): string {
    const index = this.#images.push(addImage(this.file, attributes)) - 1;
    const [width, height] = [Number(attributes.width), Number(attributes.height)];
    return `q ${numerals(width, 0, 0, -height, 0, height)} cm /I${index} Do Q\n`;
  }

  #content(node: SceneElement, style: Attributes): string {
    if (node.tag === "g") return `q\n${this.draw(node.children, style)}Q\n`;
    // It comes first in the group that it cuts.
    if (node.tag === "clipPath") return `${shapeOperators(node.children[0] as SceneElement)} W n\n`;
    if (node.tag === "image") return this.#image(node);
    return node.tag === "text" ? this.#text(node, style) : this.#shape(node, style);
  }

  draw(nodes: readonly SceneNode[], outer: Attributes): string {
    const parts = nodes.map((node) => {
      if (typeof node === "string") return "";
      const own = Object.entries(node.attributes).filter(
        ([name, value]) => value !== undefined && INHERITED.test(name),
      );
      const style = { ...outer, ...Object.fromEntries(own) };
      const { transform } = node.attributes;
      if (transform === undefined) return this.#content(node, style);
      // A PDF may nest only 28 states, so a moved group takes one and not two.
      const content = node.tag === "g" ? this.draw(node.children, style) : this.#content(node, style);
      return `q ${transformOperators(String(transform))}\n${content}Q\n`;
    });
    return parts.join("");
  }

  /** What the operators have named, once all is drawn. */
  resources(): string {
    const fonts = [...this.#fonts.values()].map((font) => `/${font.name} ${font.addTo(this.file)}`);
    const images = this.#images.map((reference, i) => `/I${i} ${reference}`);
    const states = [...this.#opacities].map(([entry, name]) => `${name} <<${entry}>>`);
    return `/Font <<${fonts.join(" ")}>> /XObject <<${images.join(" ")}>> /ExtGState <<${states.join(" ")}>>`;
  }
}

export function pdfOf(
  { nodes, width, height, scale }: Page,
  title: string,
  faces: readonly Face[],
): Promise<Uint8Array> {
  const canvas = new Canvas(faces);
  const { file } = canvas;
  const points = (scale * 72) / CSS_DPI;
  const downwards = `${points.toFixed(7)} 0 0 ${(-points).toFixed(7)} 0 ${numerals(height * points)} cm 4 M\n`;
  const contents = file.add("", downwards + canvas.draw(nodes, { fill: INK }));
  const resources = canvas.resources();
  const page = file.add(
    `/Type /Page /Parent ${file.next(1)} /MediaBox [0 0 ${numerals(width * points, height * points)}] ` +
      `/Contents ${contents} /Resources <<${resources}>>`,
  );
  const root = file.add(`/Type /Catalog /Pages ${file.add(`/Type /Pages /Kids [${page}] /Count 1`)}`);
  return file.toBytes(`/Root ${root} /Info ${file.add(`/Producer (Epochal) /Title <feff${utf16(title)}>`)}`);
}
