import type { FormatPlugin } from "@epochal/core-spec";
import { badArgument } from "@epochal/core-spec/plugin";
import { eeglabFormat } from "@epochal/io-eeglab";
import { hdf5Format } from "@epochal/io-hdf5";
import { LIGHT_FORMATS } from "./light.js";

/** The formats that every job reads and writes. Each describes its own options. */
export const FORMATS: readonly FormatPlugin[] = Object.freeze([
  hdf5Format,
  ...LIGHT_FORMATS.map((format) => (format.name === eeglabFormat.name ? eeglabFormat : format)),
]);

export interface FormatChoice {
  /** More formats. They win a tie with the built-in ones. */
  readonly plugins?: readonly FormatPlugin[];
}

export function formatsOf({ plugins = [] }: FormatChoice): FormatPlugin[] {
  if (!Array.isArray(plugins)) throw badArgument("Give the formats as a list.", "plugins");
  return [...plugins, ...FORMATS];
}

export function titleOf({ name, title = name }: FormatPlugin): string {
  return title;
}

/** Whether a file's name ends as the format's do. */
export function isNamedAs(name: string, { extensions }: FormatPlugin): boolean {
  return extensions.some((ending) => name.toLowerCase().endsWith(ending));
}
