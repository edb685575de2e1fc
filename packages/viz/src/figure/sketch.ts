import type { Drawing } from "../draw/drawing.js";
import { type Size, titled } from "../draw/plot.js";
import { LINE_HEIGHT } from "../draw/text.js";
import { FONT_SIZE } from "../draw/theme.js";

/**
 * A figure that can be drawn at any size, with no more reading. The size is that of its frame, which starts at the
 * origin and holds the data. Labels and keys lie around the frame, and do not grow with it.
 */
export interface Sketch {
  /** The frame that was asked for. */
  readonly size: Size;
  /** The part of that which is no data: the room between the panels of a grid. */
  readonly gaps?: Size;
  draw(size: Size): Drawing;
}

const LEAST: Size = { width: 56, height: 40 };

/** The frame in which the data are `x` times as wide and `y` times as high as was asked for. */
export function stretched({ size, gaps }: Pick<Sketch, "size" | "gaps">, x: number, y: number): Size {
  const side = (name: keyof Size, factor: number): number => {
    const fixed = gaps?.[name] ?? 0;
    return Math.round(
      fixed + Math.max(Math.min(LEAST[name], size[name] - fixed), factor * (size[name] - fixed)),
    );
  };
  return { width: side("width", x), height: side("height", y) };
}

/** By how much a picture that keeps its shape is enlarged to fit a frame. */
export function fitFactor(usual: Size, frame: Size): number {
  return Math.min(frame.width / usual.width, frame.height / usual.height);
}

export function withTitle(sketch: Sketch, title: string, note = ""): Sketch {
  return { ...sketch, draw: (size) => titled(sketch.draw(size), size.width, title, note) };
}

/** A frame that is made no lower than its rows need to keep their names, unless it was asked for so. */
export function withRows({ width, height }: Size, rows: number, usual: Size): Size {
  return {
    width,
    height: Math.max(
      height,
      Math.min(usual.height, Math.ceil((rows + 0.2) * FONT_SIZE.tick * LINE_HEIGHT) + 1),
    ),
  };
}
