import { type FormatOptions, type FormatPlugin, TEXT_OPTIONS } from "@epochal/core-spec";
import { onlyValue, readHead } from "@epochal/core-spec/plugin";
import {
  type ReadAnnotationsBrainVisionOptions,
  type ReadRawBrainVisionOptions,
  readAnnotationsBrainVision,
  readRawBrainVision,
} from "./read.js";
import { kindOf, TITLE_BYTES } from "./text/sections.js";
import { writeRawBrainVision } from "./write.js";

/** BrainVision: a header gives the recording, and a marker file its annotations. */
export const brainVisionFormat: FormatPlugin = {
  name: "brainvision",
  title: "BrainVision",
  extensions: [".vhdr", ".vmrk", ".ahdr", ".amrk"],
  writeExtensions: [".vhdr"],
  companionExtensions: [".eeg", ".dat", ".seg"],
  reads: ["raw", "annotations"],
  writes: ["raw"],
  readOptions: {
    ...TEXT_OPTIONS,
    preload: { kind: "switch", only: ["raw"] },
    sfreq: {
      kind: "fraction",
      positive: true,
      only: ["annotations"],
      placeholder: "hz",
      help: "the rate of a marker file that has no header beside it",
    },
  } satisfies FormatOptions<ReadRawBrainVisionOptions & ReadAnnotationsBrainVisionOptions>,
  writeOptions: {},
  sniff: (head) => kindOf(head) !== null,
  async read(source, options) {
    const isMarkers = kindOf(await readHead(source, TITLE_BYTES)) === "Marker";
    return [await (isMarkers ? readAnnotationsBrainVision : readRawBrainVision)(source, options)];
  },
  write: async (output, values, options) => writeRawBrainVision(output, onlyValue(values, "raw"), options),
};
