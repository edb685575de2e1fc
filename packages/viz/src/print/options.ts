import type { NoticeOptions } from "@epochal/core-spec";
import type { Keys } from "@epochal/core-spec/diagnostics";
import { badArgument, quote } from "@epochal/core-spec/plugin";

/** A font that `loadFont` has read. */
export interface Font {
  readonly type: "font";
  /** Such as `Liberation Sans`. */
  readonly family: string;
  /** A character's advance in hundredths of an em, if the font has it. @internal */
  readonly advanceOf: (character: string) => number | undefined;
  /** As fontkit has parsed it. @internal */
  readonly face: object;
}

/** How a figure is laid out for a page. Its panels are drawn anew to fill the size, and its text is not scaled. */
export interface PrintOptions extends NoticeOptions {
  /** Of the whole figure, such as `"85mm"`, in mm, cm, in, pt or px. A number is CSS pixels. */
  readonly width?: number | string;
  /** The default, `auto`, suits the width. */
  readonly height?: number | string;
  /**
   * In points, of all text but a grid's letters and title, which are a quarter larger. With a width or a height the
   * default is 8, or less, with a notice, when the labels leave no room for the data.
   */
  readonly fontSize?: number;
  /** The name of an installed font, the path of a font file, or what `loadFont` gave. The default is DejaVu Sans. */
  readonly font?: string | Font;
}

export const PRINT: Keys<PrintOptions> = { width: true, height: true, fontSize: true, font: true };

export const CSS_DPI = 96;
const PER_INCH: Readonly<Record<string, number>> = { px: CSS_DPI, pt: 72, mm: 25.4, cm: 2.54, in: 1 };

export interface Length {
  readonly amount: number;
  /** Empty for a plain number. */
  readonly unit: string;
  /** CSS pixels. */
  readonly pixels: number;
}

export function toLength(given: number | string, field: string): Length {
  const [, digits, unit = ""] = /^(\d*\.?\d+) ?(px|pt|mm|cm|in)?$/.exec(String(given)) ?? [];
  const amount = Number(digits);
  if (amount > 0) return { amount, unit, pixels: (amount * CSS_DPI) / PER_INCH[unit || "px"] };
  throw badArgument(`${quote(given)} is not a ${field} in px, pt, mm, cm or in.`, field);
}
