import type { FormatOptions, FormatPlugin } from "@epochal/core-spec";
import { onlyValue } from "@epochal/core-spec/plugin";
import { variantOf } from "./header/decode.js";
import { readContents } from "./read/read.js";
import type { ReadRawEdfOptions } from "./read/recording.js";
import { type WriteEdfOptions, writeAnnotationsEdf, writeRawEdf } from "./write/write.js";

/** EDF, EDF+, BDF and BDF+. A file without signals, or with only a dummy one, gives annotations. */
export const edfFormat: FormatPlugin = {
  name: "edf",
  title: "EDF+ and BDF+",
  extensions: [".edf", ".bdf"],
  reads: ["raw", "annotations"],
  writes: ["raw", "annotations"],
  readOptions: {
    channelsAt: {
      kind: "fraction",
      positive: true,
      placeholder: "hz",
      help: "of an EDF or BDF file with mixed rates, only the channels of this rate",
    },
    stimChannel: { kind: "text", list: true, nullable: true },
    inferTypes: {
      kind: "switch",
      help: 'take the types from an EDF or BDF file\'s labels, as in "EOG Left"',
    },
    include: { kind: "text", list: true },
    exclude: { kind: "text", list: true },
    interpolation: { kind: "choice", choices: ["sinc", "linear", "hold"] },
    statusMask: { kind: "whole" },
    preload: { kind: "switch" },
  } satisfies FormatOptions<ReadRawEdfOptions>,
  writeOptions: {
    fmt: { kind: "choice", choices: ["auto", "edf", "bdf"] },
    clip: {
      kind: "number",
      list: true,
      only: ["raw"],
      placeholder: "low,high",
      help: "in an EDF or BDF file, clip the samples to this range in volts, as in -1e-3,1e-3",
    },
    clipChannels: {
      kind: "text",
      list: true,
      only: ["raw"],
      placeholder: "name,...",
      help: "the channels to clip, in their own unit (default: all in volts)",
    },
  } satisfies FormatOptions<WriteEdfOptions>,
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
