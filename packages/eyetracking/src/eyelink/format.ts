import type { FormatPlugin } from "@epochal/core-spec";
import { isBinaryEyelink, looksLikeAsc } from "./preamble.js";
import { readRawEyelink } from "./read.js";

/** EyeLink ASC. It also knows the tracker's binary `.edf` by its bytes, to say that edf2asc is needed. */
export const eyelinkFormat: FormatPlugin = Object.freeze({
  name: "eyelink",
  extensions: [".asc", ".asc.gz"],
  sniff: (head) => isBinaryEyelink(head) || looksLikeAsc(head),
  read: async (source, options) => [await readRawEyelink(source, options)],
} satisfies FormatPlugin);
