import type { Input, TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import type { Font } from "./options.js";

const LOAD_FONT: Declared<TaskOptions> = { of: "loadFont", keys: {} };

/**
 * A font for the `font` option of a figure's `toSvg`, `toPng` and `toPdf`. It takes a TrueType or OpenType file, and
 * in Node also the name of an installed font, such as `Arial`.
 */
export async function loadFont(source: Input, options: TaskOptions = {}): Promise<Font> {
  options = takeOptions(options, LOAD_FONT);
  return (await import("./faces.js")).findFont(source, options);
}
