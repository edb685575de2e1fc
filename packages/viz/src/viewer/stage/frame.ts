import type { Entry } from "../model/editor.js";
import type { Viewport } from "../model/viewport.js";
import type { Workspace } from "../model/workspace.js";

/** Around the traces, in CSS pixels: labels above, the time axis below, scale bars to the right. */
export const MARGIN = { top: 38, right: 84, bottom: 26, left: 8 };
const FONT = "11px system-ui, sans-serif";

/** Where samples and channels lie on the stage, in CSS pixels. */
export class Frame {
  readonly view: Viewport;
  readonly left = MARGIN.left;
  readonly top = MARGIN.top;
  readonly right: number;
  readonly bottom: number;
  /** Screen pixels to one of CSS. Asking the browser each time is slow. */
  readonly density = devicePixelRatio;

  constructor(view: Viewport, width: number, height: number) {
    this.view = view;
    this.right = Math.max(this.left + 1, width - MARGIN.right);
    this.bottom = Math.max(this.top + 1, height - MARGIN.bottom);
  }

  get width(): number {
    return this.right - this.left;
  }

  /** The height of a row. */
  get pitch(): number {
    return (this.bottom - this.top) / this.view.rows;
  }

  x(position: number): number {
    return this.left + ((position - this.view.start) / this.view.length) * this.width;
  }

  /** The nearest edge of a screen pixel, where a line is sharp. */
  sharp(coordinate: number): number {
    return Math.round(coordinate * this.density) / this.density;
  }

  positionAt(x: number): number {
    return this.view.start + ((x - this.left) / this.width) * this.view.length;
  }

  /** The top of a channel's row. */
  y(channel: number): number {
    return this.top + (channel - this.view.firstRow) * this.pitch;
  }

  channelAt(y: number): number {
    return this.view.firstRow + Math.floor((y - this.top) / this.pitch);
  }

  /** The top and the height of each stretch of rows on show that an annotation concerns. */
  bands({ item: { chNames } }: Entry, workspace: Workspace): [number, number][] {
    if (chNames.length === 0 || workspace.display.showsComponents)
      return [[this.top, this.bottom - this.top]];
    const rows = [...new Set(chNames.map((name) => workspace.rowOf(name)))].filter((row) =>
      this.view.hasRow(row),
    );
    const bands: [number, number][] = [];
    for (const [i, row] of rows.sort((a, b) => a - b).entries()) {
      if (rows[i - 1] === row - 1) bands[bands.length - 1][1] += this.pitch;
      else bands.push([this.y(row), this.pitch]);
    }
    return bands;
  }
}

/** A canvas's context, cleared, with a pixel for each of the screen's and with coordinates in CSS pixels. */
export function freshContext(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
    Math.round(side * devicePixelRatio),
  );
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = FONT;
  context.textBaseline = "middle";
  return context;
}
