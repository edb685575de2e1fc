import type { FormatPlugin } from "@epochal/core-spec";
import { onlyValue, readHead } from "@epochal/core-spec/plugin";
import { readAnnotationsBrainVision, readRawBrainVision } from "./read.js";
import { kindOf, TITLE_BYTES } from "./text/sections.js";
import { writeRawBrainVision } from "./write.js";

/** BrainVision: a header gives the recording, and a marker file its annotations. */
export const brainVisionFormat: FormatPlugin = {
  name: "brainvision",
  extensions: [".vhdr", ".vmrk"],
  writes: ["raw"],
  sniff: (head) => kindOf(head) !== null,
  async read(source, options) {
    const isMarkers = kindOf(await readHead(source, TITLE_BYTES)) === "Marker";
    return [await (isMarkers ? readAnnotationsBrainVision : readRawBrainVision)(source, options)];
  },
  write: async (output, values, options) => writeRawBrainVision(output, onlyValue(values, "raw"), options),
};
