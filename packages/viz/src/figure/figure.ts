import { EpochalError, type TaskOptions } from "@epochal/core-spec";
import { type Declared, type Keys, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";
import { svgToPng } from "#png";
import { above, type Drawing, grid, move, overlay } from "../draw/drawing.js";
import { element, type SceneElement, toMarkup } from "../draw/scene.js";
import { label, paragraph } from "../draw/text.js";
import { FONT_FAMILY, FONT_SIZE, INK } from "../draw/theme.js";
import { encodeLive, type LiveMarkup, type Opener } from "../page/live.js";
import { mount } from "../page/mount.js";
import { withUniqueIds } from "./element-ids.js";
import { withDensity } from "./png-density.js";

const CSS_DPI = 96;
const MARGIN = 10;
const PANEL_GAP = 22;
const MOST_PIXELS = 2 ** 28;

/** What every figure takes. */
export interface FigureOptions extends TaskOptions {
  /** In place of the automatic title. The empty string gives none. */
  readonly title?: string;
  /** The size of the data's rectangle in each panel, in CSS pixels. Labels add to it. */
  readonly width?: number;
  readonly height?: number;
}

export const FIGURE: Keys<FigureOptions> = { title: true, width: true, height: true };

const TO_SVG: Declared<{ width?: number | string }> = { of: "Figure.toSvg", keys: { width: true } };
const TO_PNG: Declared<{ dpi?: number }> = { of: "Figure.toPng", keys: { dpi: true } };

/** A finished figure. It is immutable, and needs no DOM until it becomes an element. */
export class Figure {
  readonly type = "figure";
  /** The whole size, in CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** What it shows, for a screen reader or a caption. */
  readonly description: string;
  /** Its parts as figures of their own: one per channel type, group or named channel. Or just itself. */
  readonly panels: readonly Figure[];
  /** @internal */
  readonly drawing: Drawing;

  /** @internal */
  constructor(drawing: Drawing, description: string, panels?: readonly Figure[]) {
    const { left, top, right, bottom } = drawing;
    this.drawing = drawing;
    this.width = Math.ceil(right) - Math.floor(left) + 2 * MARGIN;
    this.height = Math.ceil(bottom) - Math.floor(top) + 2 * MARGIN;
    this.description = description;
    this.panels = Object.freeze(panels ?? [this]);
    Object.freeze(this);
  }

  /** A whole SVG document. `width`, such as `"85mm"`, scales it to a journal's column. */
  toSvg(options: { width?: number | string } = {}): string {
    const { width = this.width } = takeOptions(options, TO_SVG);
    const [, amount, unit = ""] = /^(\d*\.?\d+)(px|pt|mm|cm|in)?$/.exec(String(width)) ?? [];
    if (!(Number(amount) > 0))
      throw badArgument(`${quote(width)} is not a width in px, pt, mm, cm or in.`, "width");
    const height = Number(((Number(amount) * this.height) / this.width).toPrecision(6));
    return `${toMarkup(rootOf(this, amount + unit, height + unit))}\n`;
  }

  /** The bytes of a PNG file, which states its resolution. The default `dpi` is 192: two dots to a CSS pixel. */
  async toPng(options: { dpi?: number } = {}): Promise<Uint8Array> {
    const { dpi = 2 * CSS_DPI } = takeOptions(options, TO_PNG);
    const scale = dpi / CSS_DPI;
    if (!(scale * Math.min(this.width, this.height) >= 1))
      throw badArgument(`${dpi} dots per inch leave no pixel.`, "dpi");
    if (this.width * this.height * scale ** 2 > MOST_PIXELS) {
      const size = `${Math.round(this.width * scale)} x ${Math.round(this.height * scale)}`;
      throw new EpochalError("too-large", `A PNG of ${size} pixels is too large. Lower it, or use SVG.`, {
        field: "dpi",
      });
    }
    return withDensity(await svgToPng(this.toSvg(), scale), dpi);
  }

  /** A new element for a page, with a readout on hover, colour bars to drag, and sensors to click. */
  toElement(): HTMLElement {
    if (typeof document === "undefined")
      throw new EpochalError("unsupported", "An element needs a page.", {
        remedies: [{ goal: "get an image here", call: "toSvg", step: "use toSvg() or toPng()" }],
      });
    return mount(liveMarkup(this));
  }
}

function rootOf(figure: Figure, width: string, height: string): SceneElement {
  const { drawing } = figure;
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width,
    height,
    viewBox: `0 0 ${figure.width} ${figure.height}`,
    role: "figure",
    "aria-label": figure.description,
    "font-family": FONT_FAMILY,
    "text-rendering": "geometricPrecision",
    fill: INK,
  };
  return element("svg", attributes, [
    element("rect", { width: figure.width, height: figure.height, fill: "#fff" }),
    ...withUniqueIds(
      move(drawing, MARGIN - Math.floor(drawing.left), MARGIN - Math.floor(drawing.top)).nodes,
    ),
  ]);
}

export function liveMarkup(figure: Figure): LiveMarkup {
  const openers: Opener[] = [];
  const root = rootOf(figure, String(figure.width), String(figure.height));
  return { svg: toMarkup(root, (live) => encodeLive(live, openers)), openers };
}

/** Of a figure that may have several panels. */
export interface PanelOptions {
  /** Panels in a row. The default is 1 for lines over time or frequency, and otherwise suits their number. */
  readonly columns?: number;
}

export interface FigureGridOptions {
  /** The default makes the grid about as wide as it is high. */
  readonly columns?: number;
  /** Above the whole. The default is none. */
  readonly title?: string;
  /** Letters the figures A, B, C and so on. */
  readonly letters?: boolean;
}

const FIGURE_GRID: Declared<FigureGridOptions> = {
  of: "figureGrid",
  keys: { columns: true, title: true, letters: true },
};

function letterOf(index: number): string {
  return (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

/** Figures in rows, with their axes in line. */
export function figureGrid(figures: readonly Figure[], options: FigureGridOptions = {}): Figure {
  options = takeOptions(options, FIGURE_GRID);
  if (!Array.isArray(figures) || figures.length === 0 || figures.some((figure) => figure?.type !== "figure"))
    throw badArgument("A grid takes a list of one or more figures. Await each of them first.");
  const all: readonly Figure[] = figures;
  const aspect = Math.max(...all.map(({ height }) => height)) / Math.max(...all.map(({ width }) => width));
  const { columns = Math.max(1, Math.round(Math.sqrt(all.length * aspect))), title, letters } = options;
  if (!Number.isInteger(columns) || columns < 1)
    throw badArgument(`The number of columns is a whole number from 1, not ${columns}.`, "columns");
  const style = { size: FONT_SIZE.heading };
  const drawings = all.map(({ drawing }) => drawing);
  const cells = drawings.map((drawing, i) => {
    if (!letters) return drawing;
    const { left } = overlay(drawings.filter((_, other) => other % columns === i % columns));
    const { top } = overlay(drawings.slice(i - (i % columns), i - (i % columns) + columns));
    return overlay([drawing, label(letterOf(i), left - 4, top + 8, { ...style, anchor: "end" })]);
  });
  const body = grid(cells, columns, PANEL_GAP);
  const heading = title ? paragraph(title, body.left, 0, body.right - body.left, style) : undefined;
  return new Figure(
    above(body, heading, 10),
    title || all.map((figure) => figure.description).join("; "),
    all,
  );
}

/** The panels that one call drew, as one figure. A title goes above several; a lone panel has its own. */
export function joinPanels(
  panels: readonly Figure[],
  options: PanelOptions & Pick<FigureOptions, "title">,
  usualColumns?: number,
): Figure {
  const { title, columns = usualColumns } = options;
  return panels.length === 1 ? panels[0] : figureGrid(panels, { title, columns });
}

/** The title of one of `count` panels. */
export function panelTitle(automatic: string, count: number, { title }: FigureOptions): string {
  return title === "" || (count === 1 && title !== undefined) ? title : automatic;
}
