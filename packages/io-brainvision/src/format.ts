import { badArgument, expectValue, type FormatPlugin, readHead } from "@epochal/core-spec";
import { readAnnotationsBrainVision, readRawBrainVision } from "./read.js";
import { kindOf } from "./text/sections.js";
import { writeRawBrainVision } from "./write.js";

/** BrainVision: a header gives the recording, and a marker file its annotations. */
export const brainVisionFormat: FormatPlugin = {
  name: "brainvision",
  extensions: [".vhdr", ".vmrk"],
  writes: ["raw"],
  sniff: (head) => kindOf(head) !== null,
  async read(source, options) {
    const isMarkers = kindOf(await readHead(source, 512)) === "Marker";
    return [await (isMarkers ? readAnnotationsBrainVision : readRawBrainVision)(source, options)];
  },
  async write(output, values, options) {
    if (values.length !== 1)
      throw badArgument(`A BrainVision file holds one recording, not ${values.length}.`);
    await writeRawBrainVision(output, expectValue(values[0], "raw"), options);
  },
};
