import { block, type Drawing, overlay } from "./drawing.js";
import { describeQuantity, type Quantity } from "./numbers.js";
import { element, segments } from "./scene.js";
import { LINE_HEIGHT, label, wrap } from "./text.js";
import { FONT_SIZE, INK } from "./theme.js";
import { chooseTicks, positionOn, type TickOptions } from "./ticks.js";

const TICK_LENGTH = 4;
export const AXIS_STROKE = { fill: "none", stroke: INK, "stroke-width": 0.8 };

export interface Axis extends TickOptions {
  readonly quantity: Quantity;
  /** Only the tick marks, for a plot that shares this axis with its neighbour. */
  readonly bare?: boolean;
}

/** Ticks, their labels and the axis' name, hanging below the line y = 0. */
export function horizontalAxis(axis: Axis, width: number): Drawing {
  const x = positionOn(axis, [0, width]);
  const ticks = chooseTicks(axis, width, "x");
  const d = segments(ticks.map(({ value }) => [x(value), 0, x(value), TICK_LENGTH]));
  const marks = block(width, TICK_LENGTH, [element("path", { d, ...AXIS_STROKE })]);
  if (axis.bare) return marks;
  const all = overlay([
    marks,
    ...ticks.map((tick) => label(tick.label, x(tick.value), TICK_LENGTH + 10, { anchor: "middle" })),
    label(describeQuantity(axis.quantity), width / 2, 31, { size: FONT_SIZE.label, anchor: "middle" }),
  ]);
  return { ...all, nodes: [element("g", { class: "x-axis" }, all.nodes)] };
}

/** A name that is too long for one line is broken before its unit, unless that takes more lines. */
function nameLines(quantity: Quantity, length: number): string[] {
  const whole = describeQuantity(quantity);
  const linesOf = (text: string): string[] => wrap(text, length, FONT_SIZE.label);
  const apart = [quantity.name, whole.slice(quantity.name.length)].flatMap(linesOf).filter(Boolean);
  return apart.length <= linesOf(whole).length ? apart : linesOf(whole);
}

/** Ticks, their labels and the axis' name, on one side of the line x = 0. */
export function verticalAxis(axis: Axis, height: number, side: "left" | "right" = "left"): Drawing {
  const y = positionOn(axis, [height, 0]);
  const ticks = chooseTicks(axis, height, "y");
  const [sign, anchor] = side === "left" ? ([-1, "end"] as const) : ([1, "start"] as const);
  const d = segments(ticks.map(({ value }) => [0, y(value), sign * TICK_LENGTH, y(value)]));
  const numbers = overlay([
    block(0, height, [element("path", { d, ...AXIS_STROKE })]),
    ...ticks.map((tick) => label(tick.label, sign * (TICK_LENGTH + 3), y(tick.value), { anchor })),
  ]);
  const lines = nameLines(axis.quantity, Math.max(height + 16, 90));
  const pitch = FONT_SIZE.label * LINE_HEIGHT;
  const start = side === "left" ? numbers.left - 4 - lines.length * pitch : numbers.right + 4;
  const style = { size: FONT_SIZE.label, anchor: "middle", upright: true } as const;
  const all = overlay([
    numbers,
    ...lines.map((line, i) => label(line, start + (i + 0.5) * pitch, height / 2, style)),
  ]);
  return { ...all, nodes: [element("g", { class: "y-axis" }, all.nodes)] };
}
