import type { FormatPlugin } from "@epochal/core-spec";
import { onlyValue } from "@epochal/core-spec/plugin";
import { variantOf } from "./header/decode.js";
import { readContents } from "./read/read.js";
import { writeAnnotationsEdf, writeRawEdf } from "./write/write.js";

/** EDF, EDF+, BDF and BDF+. A file without signals gives annotations. */
export const edfFormat: FormatPlugin = {
  name: "edf",
  extensions: [".edf", ".bdf"],
  writes: ["raw", "annotations"],
  // A table of numbers may start with "0" and spaces too, but it has a line break before long.
  sniff: (head) => variantOf(head) !== null && !head.subarray(0, 256).includes(0x0a),
  read: async (source, options) => [await readContents(source, options)],
  async write(output, values, options) {
    const value = onlyValue(values, "raw", "annotations");
    await (value.type === "raw"
      ? writeRawEdf(output, value, options)
      : writeAnnotationsEdf(output, value, options));
  },
};
