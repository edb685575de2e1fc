import { badArgument, quote } from "@epochal/core-spec/plugin";
import { color } from "d3-color";

/** The colours that Matplotlib names by a letter. */
const LETTERS: Readonly<Record<string, string>> = {
  b: "blue",
  g: "green",
  r: "red",
  c: "cyan",
  m: "magenta",
  y: "yellow",
  k: "black",
  w: "white",
};

/** Red, green and blue from 0 to 255. */
export function cssColor(css: string, field: string): { r: number; g: number; b: number; opacity: number } {
  const parsed = color(String(css))?.rgb();
  if (!parsed) throw badArgument(`${quote(css)} is not a CSS colour.`, field);
  return { r: parsed.r || 0, g: parsed.g || 0, b: parsed.b || 0, opacity: parsed.opacity };
}

/** A caller's colour, checked: one of CSS, a letter of Matplotlib's, or `none`. */
export function toColor(given: string, field: string): string {
  if (Object.hasOwn(LETTERS, given)) return LETTERS[given];
  if (given !== "none") cssColor(given, field);
  return given;
}
