import type { Annotations } from "../annotations/annotations.js";
import { badArgument, withPlace } from "../diagnostics/errors.js";
import { writeContent } from "../io/output.js";
import { readContent } from "../io/streams.js";
import type { FormatPlugin } from "../plugins/plugin.js";
import { decodeAnnotations, decodeDocument, startsAsAnnotations } from "./decode.js";
import { encodeAnnotations } from "./encode.js";

/** Annotations in the protobuf encoding: `.pb`. Nothing is lost. */
export const protobufFormat = {
  name: "protobuf",
  extensions: [".pb"],
  writes: ["annotations"],
  sniff: startsAsAnnotations,
  async read(source, options = {}) {
    const bytes = await readContent(source, options);
    return [withPlace({ file: source.name }, () => decodeAnnotations(bytes))];
  },
  async write(output, values, options = {}) {
    if (values.length !== 1)
      throw badArgument("A protobuf file holds one set of annotations. Join them first.");
    await writeContent(output, encodeAnnotations(values[0] as Annotations), options);
  },
  async readDocument(source, options = {}) {
    return decodeDocument(await readContent(source, options));
  },
} satisfies FormatPlugin;
