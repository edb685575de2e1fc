import { EpochalError, type NoticeOptions, type TaskOptions } from "@epochal/core-spec";
import { type Declared, type Keys, takeOptions } from "@epochal/core-spec/diagnostics";
import { badArgument } from "@epochal/core-spec/plugin";
import { svgToPng } from "#png";
import type { Drawing } from "../draw/drawing.js";
import { toMarkup } from "../draw/scene.js";
import { encodeLive, type LiveMarkup, type Opener } from "../page/live.js";
import { mount } from "../page/mount.js";
import { loadFont } from "../print/load-font.js";
import { CSS_DPI, type Font, PRINT, type PrintOptions } from "../print/options.js";
import { extentOf, layOut, MARGIN, type Page, pageOf } from "../print/page.js";
import { type GridPlan, gridOf } from "./grid.js";
import { withDensity } from "./png-density.js";
import type { Sketch } from "./sketch.js";
import { inOwnProportions, svgOf } from "./svg.js";
import { takeFigureOptions } from "./take-options.js";

const MOST_PIXELS = 2 ** 28;
const DPI = { screen: 2 * CSS_DPI, paper: 300 };

/** What every figure takes. */
export interface FigureOptions extends TaskOptions {
  /** In place of the automatic title, which `"auto"` also gives. The empty string gives none. */
  readonly title?: string;
  /** The size of the data's rectangle in each panel, in CSS pixels. Labels add to it. */
  readonly width?: number;
  readonly height?: number;
}

export const FIGURE: Keys<FigureOptions> = { title: true, width: true, height: true };

const TO_SVG: Declared<PrintOptions> = { of: "Figure.toSvg", keys: PRINT };
const TO_PNG: Declared<PrintOptions & { dpi?: number }> = {
  of: "Figure.toPng",
  keys: { ...PRINT, dpi: true },
};
const TO_PDF: Declared<PrintOptions> = { of: "Figure.toPdf", keys: PRINT };

async function fontOf({ font, onNotice }: PrintOptions): Promise<Font | undefined> {
  return font === undefined || (font as Font).type === "font"
    ? (font as Font)
    : loadFont(font as string, { onNotice });
}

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
  readonly sketch: Sketch;
  /** At its own size. @internal */
  readonly drawing: Drawing;

  /** @internal */
  constructor(
    sketch: Sketch,
    description: string,
    panels?: readonly Figure[],
    drawing = sketch.draw(sketch.size),
  ) {
    this.sketch = sketch;
    this.drawing = drawing;
    ({ width: this.width, height: this.height } = extentOf(drawing, MARGIN.screen));
    this.description = description;
    this.panels = Object.freeze(panels ?? [this]);
    Object.freeze(this);
  }

  /**
   * A whole SVG document. Given nothing but a `width`, it keeps its proportions, and a width in pixels scales it
   * whole. An SVG only names its font: for text to be measured in that font, give what `loadFont` gave.
   */
  toSvg(options: PrintOptions = {}): string {
    options = takeOptions(options, TO_SVG);
    const { width, height, fontSize, font } = options;
    const keepsProportions = width !== undefined && (height ?? fontSize ?? font) === undefined;
    const page = keepsProportions ? inOwnProportions(this, width, options) : laidOut(this, options);
    return `${toMarkup(svgOf(page, this.description, options))}\n`;
  }

  /** The bytes of a PNG file, which states its resolution. The default `dpi` is 192, and 300 with a width or a height. */
  async toPng(options: PrintOptions & { dpi?: number } = {}): Promise<Uint8Array> {
    options = takeOptions(options, TO_PNG);
    const { dpi = (options.width ?? options.height) === undefined ? DPI.screen : DPI.paper } = options;
    const font = await fontOf(options);
    const page = laidOut(this, { ...options, font });
    const scale = (page.scale * dpi) / CSS_DPI;
    if (!(scale * Math.min(page.width, page.height) >= 1))
      throw badArgument(`${dpi} dots per inch leave no pixel.`, "dpi");
    const [width, height] = [page.width, page.height].map((side) => Math.round(side * scale));
    if (width * height > MOST_PIXELS) {
      const problem = `A PNG of ${width} x ${height} pixels is too large. Lower it, or use SVG.`;
      throw new EpochalError("too-large", problem, { field: "dpi" });
    }
    const set = font ? await (await import("../print/embed.js")).withOutlines(page, font, options) : page;
    return withDensity(await svgToPng(toMarkup(svgOf(set, this.description, { width, height }))), dpi);
  }

  /** The bytes of a PDF file of one page, with vector lines and text in an embedded font. In a page it needs a `font`. */
  async toPdf(options: PrintOptions = {}): Promise<Uint8Array> {
    options = takeOptions(options, TO_PDF);
    const [font, { toPdf }] = await Promise.all([fontOf(options), import("../print/embed.js")]);
    return toPdf(laidOut(this, { ...options, font }), this.description, font, options);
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

function laidOut({ sketch, drawing }: Figure, options: PrintOptions): Page {
  const { width, height, fontSize, font } = options;
  return (width ?? height ?? fontSize ?? font) === undefined
    ? pageOf(drawing, MARGIN.screen)
    : layOut(sketch, options);
}

export function liveMarkup(figure: Figure): LiveMarkup {
  const openers: Opener[] = [];
  const root = svgOf(laidOut(figure, {}), figure.description);
  return { svg: toMarkup(root, (live) => encodeLive(live, openers)), openers };
}

/** Of a figure that may have several panels. */
export interface PanelOptions {
  /** Panels in a row. The default is 1 for lines over time or frequency, and otherwise suits their number. */
  readonly columns?: number;
}

export interface FigureGridOptions extends NoticeOptions {
  /** The default makes the grid about as wide as it is high, and has fewer on a narrow page. */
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

/** Figures as one. Without `columns` it takes the `usual` number, which a narrow page may lower. */
export function arrange(figures: readonly Figure[], plan: Partial<GridPlan>, usual?: number): Figure {
  const aspect =
    Math.max(...figures.map(({ height }) => height)) / Math.max(...figures.map(({ width }) => width));
  const { columns = usual ?? Math.max(1, Math.round(Math.sqrt(figures.length * aspect))) } = plan;
  if (!Number.isInteger(columns) || columns < 1)
    throw badArgument(`The number of columns is a whole number from 1, not ${columns}.`, "columns");
  const { sketch, drawing } = gridOf(figures, { ...plan, columns, wraps: plan.columns === undefined });
  return new Figure(
    sketch,
    plan.title || figures.map(({ description }) => description).join("; "),
    figures,
    drawing,
  );
}

/** Figures in rows. Each grows to the width of its column and the height of its row, so that their axes are in line. */
export function figureGrid(figures: readonly Figure[], options: FigureGridOptions = {}): Figure {
  const { columns, title, letters } = takeFigureOptions(options, FIGURE_GRID);
  if (!Array.isArray(figures) || figures.length === 0 || figures.some((figure) => figure?.type !== "figure"))
    throw badArgument("A grid takes a list of one or more figures. Await each of them first.");
  return arrange(figures, { columns, title, letters, fills: true });
}

/** The panels that one call drew, as one figure. A title and a note go above several; a lone panel has its own. */
export function joinPanels(
  panels: readonly Figure[],
  { title, columns }: PanelOptions & Pick<FigureOptions, "title">,
  usualColumns?: number,
  note?: string,
): Figure {
  return panels.length === 1 ? panels[0] : arrange(panels, { title, columns, note }, usualColumns);
}

/** The title of one of `count` panels. */
export function panelTitle(automatic: string, count: number, { title }: FigureOptions): string {
  return title === "" || (count === 1 && title !== undefined) ? title : automatic;
}
