import { type Drawing, overlay } from "./drawing.js";
import { ADVANCES } from "./generated/font-metrics.js";
import { element, printable, rounded } from "./scene.js";
import { setting } from "./setting.js";
import { FONT_SIZE } from "./theme.js";

/** In ems: from the middle of a digit down to the baseline, and the height of a line. */
const BASELINE = 0.36;
export const LINE_HEIGHT = 1.25;
/** Room for a character that another font will supply: a CJK character takes 1 em, an emoji more. */
const UNKNOWN_ADVANCE = 125;
const PARAGRAPH_LINES = 8;

export interface TextStyle {
  readonly size?: number;
  readonly anchor?: "start" | "middle" | "end";
  readonly fill?: string;
  /** Turned to read upwards. */
  readonly upright?: boolean;
  /** With a white rim, to be read over data. */
  readonly halo?: boolean;
}

function advanceOf(character: string): number {
  const code = character.codePointAt(0) ?? 0;
  const range = ADVANCES.findLast(([start]) => start <= code);
  return range?.[1][code - range[0]] ?? -1;
}

/** Whether the bundled font is known to have every character. */
export function fontCovers(text: string): boolean {
  return [...text.replace(/[\0-\x7f]+/g, "")].every((character) => advanceOf(character) >= 0);
}

function oneLine(text: string): string {
  return printable(String(text)).replace(/\s+/g, " ").trim();
}

export function textWidth(text: string, size: number): number {
  let hundredths = 0;
  for (const character of oneLine(text)) {
    const advance = setting().advanceOf?.(character) ?? advanceOf(character);
    hundredths += advance < 0 ? UNKNOWN_ADVANCE : advance;
  }
  return (hundredths * size) / 100;
}

/** How many of the characters fit in a width. */
function fitting(characters: readonly string[], width: number, size: number): number {
  let used = 0;
  const count = characters.findIndex((character) => {
    used += character === " " ? 0.32 * size : textWidth(character, size);
    return used > width + 1e-6;
  });
  return count < 0 ? characters.length : count;
}

/** The text, cut in the middle to fit a width: names often differ only at their ends. */
export function shorten(text: string, width: number, size: number): string {
  const characters = [...oneLine(text)];
  if (fitting(characters, width, size) === characters.length) return characters.join("");
  const half = (width - textWidth("…", size)) / 2;
  const tail = characters.length - fitting(characters.toReversed(), half, size);
  return `${characters.slice(0, fitting(characters, half, size)).join("")}…${characters.slice(tail).join("")}`;
}

/** Lines that fit a width, broken at spaces where there are any. The last is cut if need be. */
export function wrap(text: string, width: number, size: number, mostLines = 3): string[] {
  const characters = [...oneLine(text)];
  const count = Math.max(1, fitting(characters, width, size));
  if (count >= characters.length || mostLines === 1) return [shorten(text, width, size)];
  // `n = 35`, `p ≤ 0.05` and `0.5 s` stay on one line.
  const space = characters.findLastIndex(
    (character, i) =>
      i <= count &&
      character === " " &&
      !/^(?:[=≤]|. [=≤]|\d (?:s|Hz)\b)/u.test(characters.slice(i - 1, i + 4).join("")),
  );
  const cut = space > 0 ? space : count;
  return [
    characters.slice(0, cut).join(""),
    ...wrap(characters.slice(cut).join(""), width, size, mostLines - 1),
  ];
}

/** One line of text. `y` is its middle, or `x` when it is upright. */
export function label(text: string, x: number, y: number, style: TextStyle = {}): Drawing {
  const { size = FONT_SIZE.tick, anchor = "start", fill, upright, halo } = style;
  const length = textWidth(text, size);
  const before = { start: 0, middle: length / 2, end: length }[anchor];
  const half = (size * LINE_HEIGHT) / 2;
  const attributes = {
    ...(upright
      ? { transform: `translate(${rounded(x + BASELINE * size)},${rounded(y)}) rotate(-90)` }
      : { x, y: y + BASELINE * size }),
    "font-size": size,
    "text-anchor": anchor === "start" ? undefined : anchor,
    fill,
    ...(halo && { stroke: "#fff", "stroke-width": 2.5, "stroke-linejoin": "round", "paint-order": "stroke" }),
  };
  const nodes = length > 0 ? [element("text", attributes, [oneLine(text)])] : [];
  return upright
    ? { left: x - half, right: x + half, top: y + before - length, bottom: y + before, nodes }
    : { left: x - before, right: x - before + length, top: y - half, bottom: y + half, nodes };
}

/** Text wrapped to a width, its first line starting at `top`. */
export function paragraph(
  text: string,
  x: number,
  top: number,
  width: number,
  style: TextStyle = {},
): Drawing {
  const { size = FONT_SIZE.tick } = style;
  return overlay(
    wrap(text, width, size, PARAGRAPH_LINES).map((line, i) =>
      label(line, x, top + (i + 0.5) * size * LINE_HEIGHT, style),
    ),
  );
}
