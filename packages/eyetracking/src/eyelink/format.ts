import { type FormatOptions, type FormatPlugin, TEXT_OPTIONS } from "@epochal/core-spec";
import { isBinaryEyelink, looksLikeAsc } from "./preamble.js";
import { type ReadRawEyelinkOptions, readRawEyelink } from "./read.js";

/** EyeLink ASC. It also knows the tracker's binary `.edf` by its bytes, to say that edf2asc is needed. */
export const eyelinkFormat: FormatPlugin = Object.freeze({
  name: "eyelink",
  title: "EyeLink ASC",
  extensions: [".asc", ".asc.gz"],
  reads: ["raw"],
  readOptions: {
    ...TEXT_OPTIONS,
    blocks: {
      kind: "whole",
      list: true,
      placeholder: "n,...",
      help: "the EyeLink recording blocks to read, counted from 0",
    },
    applyOffsets: {
      kind: "switch",
      help: "move an EyeLink message that starts with a number back by that many milliseconds",
    },
    createAnnotations: { kind: "other" },
    findOverlaps: { kind: "switch" },
    overlapThreshold: { kind: "fraction" },
    hrefAngle: { kind: "choice", choices: ["arctangent", "arcsine"] },
    screen: { kind: "other" },
  } satisfies FormatOptions<ReadRawEyelinkOptions>,
  sniff: (head) => isBinaryEyelink(head) || looksLikeAsc(head),
  read: async (source, options) => [await readRawEyelink(source, options)],
} satisfies FormatPlugin);
