// The flags of every command that writes a figure.
import type { SaveOptions } from "@epochal/pipeline";
import type { Option } from "commander";
import { UsageError } from "../arguments/usage-error.js";
import { expected, option, positive } from "../arguments/values.js";
import type { Context } from "../commands/command.js";
import { checkResult, type OverwriteFlag } from "../files/output.js";

export type PrintFlags = Pick<SaveOptions, "width" | "height" | "fontSize" | "font" | "dpi">;

export interface PlotFlags extends PrintFlags {
  readonly plot?: string;
}

export function isLength(text: string): boolean {
  return /^\d*\.?\d+ ?(mm|cm|in|pt|px)$/.test(text) && Number.parseFloat(text) > 0;
}

function length(text: string): string {
  if (isLength(text)) return text;
  throw expected("a length with its unit, as in 85mm or 3.5in");
}

export function printOptions(): Option[] {
  return [
    option("--width <length>", "lay the figure out for this printed width, as in 85mm", length),
    option("--height <length>", "and for this height (default: to suit the width)", length),
    option("--font-size <pt>", "the size of its text, in points (default with a width: 8)", positive),
    option("--font <name|file>", "an installed font, or a .ttf or .otf file (default: DejaVu Sans)"),
    option("--dpi <n>", "the resolution of a PNG (default: 192, and 300 with a width)", positive),
  ].map((made) => made.helpGroup("Figure:"));
}

/** `--plot`, and how that figure is written. */
export function plotOptions(what: string): Option[] {
  return [
    option("--plot <file>", `also draw ${what}, as .png, .svg or .pdf`).helpGroup("Figure:"),
    ...printOptions(),
  ];
}

/** The flags for writing a figure, and the others. */
export function takePrintFlags<Flags extends PrintFlags>({
  width,
  height,
  fontSize,
  font,
  dpi,
  ...rest
}: Flags): [PrintFlags, Omit<Flags, keyof PrintFlags>] {
  return [{ width, height, fontSize, font, dpi }, rest];
}

/** Fails now for a `--plot` that could not be written, and for a figure's flags without one. */
export function checkPlot(
  plot: string | undefined,
  options: PrintFlags & OverwriteFlag,
  context: Context,
): void {
  const { overwrite, ...print } = options;
  const [given] = Object.entries(print).find(([, value]) => value !== undefined) ?? [];
  if (plot !== undefined) checkResult(plot, "figure", options, context);
  else if (given)
    throw new UsageError(`--${given.replace("fontSize", "font-size")} cannot be used without --plot.`);
}
