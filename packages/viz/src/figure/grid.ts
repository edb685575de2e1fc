// Panels in rows and columns.
import { above, type Drawing, grid, move, overlay } from "../draw/drawing.js";
import type { Size, Titled } from "../draw/plot.js";
import { drawWith, setting } from "../draw/setting.js";
import { LINE_HEIGHT, label, paragraph } from "../draw/text.js";
import { FONT_SIZE, MUTED } from "../draw/theme.js";
import { type Sketch, stretched } from "./sketch.js";

const GAP = { screen: 22, paper: 12 };
/** On paper, an automatic grid gives a column at least this many pixels. */
const LEAST_COLUMN = 280;
/** A title is raised by at most this many pixels to stand in line with its neighbours'. */
const MOST_RAISED = 45;

export interface GridPlan {
  readonly columns: number;
  /** Whether a narrow page may have fewer columns. */
  readonly wraps?: boolean;
  /** Whether each frame grows to fill its cell, so that both ends of the axes are in line. */
  readonly fills?: boolean;
  readonly letters?: boolean;
  readonly title?: string;
  /** What holds for all panels. */
  readonly note?: string;
}

interface Cell {
  readonly sketch: Sketch;
  /** At its own size. */
  readonly drawing: Drawing;
}

function letterOf(index: number): string {
  return (index < 26 ? "" : letterOf(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}

function columnOf<Item>(items: readonly Item[], index: number, columns: number): Item[] {
  return items.filter((_, other) => other % columns === index % columns);
}

function rowOf<Item>(items: readonly Item[], index: number, columns: number): Item[] {
  return items.slice(index - (index % columns), index - (index % columns) + columns);
}

/** The size of each cell: the widest frame of its column by the highest of its row. */
function cellSizes(frames: readonly Size[], columns: number): Size[] {
  return frames.map((_, i) => ({
    width: Math.max(...columnOf(frames, i, columns).map(({ width }) => width)),
    height: Math.max(...rowOf(frames, i, columns).map(({ height }) => height)),
  }));
}

function withTitlesInLine(drawings: readonly Titled[], columns: number): Drawing[] {
  return drawings.map((drawing, i) => {
    const rise = drawing.top - Math.min(...rowOf(drawings, i, columns).map(({ top }) => top));
    if (!drawing.parts || rise < 1 || rise > MOST_RAISED) return drawing;
    return overlay([drawing.parts.body, move(drawing.parts.heading, 0, -rise)]);
  });
}

/** Each letter stands at the top of its own panel, over the labels of the vertical axis. */
function lettered(drawings: readonly Titled[], placed: readonly Drawing[], columns: number): Drawing[] {
  const size = FONT_SIZE.heading;
  return placed.map((drawing, i) => {
    const { left } = overlay(columnOf(placed, i, columns));
    const { parts } = drawings[i];
    const letter = label(letterOf(i), 0, drawing.top + (FONT_SIZE.title * LINE_HEIGHT) / 2 - 1, { size });
    // A title leaves the corner free. Without one, the letter needs room of its own.
    const x = Math.min(left, (parts ? parts.heading.left : left) - letter.right - 6);
    return overlay([drawing, move(letter, Math.floor(x), 0)]);
  });
}

function arranged(
  drawings: readonly Drawing[],
  columns: number,
  { letters, title, note }: GridPlan,
): ReturnType<typeof grid> {
  const placed = withTitlesInLine(drawings, columns);
  const gap = setting().paperWidth ? GAP.paper : GAP.screen;
  const body = grid(letters ? lettered(drawings, placed, columns) : placed, columns, gap);
  const width = body.right - body.left;
  const noted = above(body, note ? paragraph(note, body.left, 0, width, { fill: MUTED }) : undefined, 8);
  const heading = title ? paragraph(title, body.left, 0, width, { size: FONT_SIZE.heading }) : undefined;
  return { ...above(noted, heading, note ? 2 : 10), last: body.last };
}

export function gridOf(cells: readonly Cell[], plan: GridPlan): Cell {
  const framesOf = (columns: number): Size[] => {
    const own = cells.map(({ sketch }) => sketch.size);
    return plan.fills ? cellSizes(own, columns) : own;
  };
  const frames = framesOf(plan.columns);
  const usual = drawWith({ onNotice() {} }, () =>
    cells.map(({ sketch, drawing }, i) =>
      frames[i].width === sketch.size.width && frames[i].height === sketch.size.height
        ? drawing
        : sketch.draw(frames[i]),
    ),
  );
  const drawing = arranged(usual, plan.columns, plan);
  const sizes = cellSizes(frames, plan.columns);
  const [widths, heights] = [
    rowOf(sizes, 0, plan.columns).map(({ width }) => width),
    columnOf(sizes, 0, plan.columns).map(({ height }) => height),
  ];
  const [width, height] = [widths, heights].map((sides) => sides.reduce((a, b) => a + b));
  const size = {
    width: drawing.last[0] + widths[widths.length - 1],
    height: drawing.last[1] + heights[heights.length - 1],
  };
  const gaps = { width: size.width - width, height: size.height - height };

  const draw = (whole: Size): Drawing => {
    const room = Math.floor((setting().paperWidth ?? Number.POSITIVE_INFINITY) / LEAST_COLUMN);
    const columns = plan.wraps ? Math.max(1, Math.min(plan.columns, room)) : plan.columns;
    const [x, y] = [(whole.width - gaps.width) / width, (whole.height - gaps.height) / height];
    const drawings = framesOf(columns).map((frame, i) =>
      cells[i].sketch.draw(stretched({ size: frame }, x, y)),
    );
    return arranged(drawings, columns, plan);
  };
  return { drawing, sketch: { size, gaps, draw } };
}
