import { withPlace } from "../../diagnostics/errors.js";
import type { Declared } from "../../diagnostics/options/declared.js";
import { takeOptions } from "../../diagnostics/options/take.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { decodeAnnotations, decodeDocument, startsAsAnnotations } from "../../spec/protobuf/decode.js";
import { encodeAnnotations } from "../../spec/protobuf/encode.js";
import { type WriteOptions, writeContent } from "../io/output.js";
import { readContent } from "../io/streams.js";
import type { FormatPlugin } from "../plugins/plugin.js";
import { onlyValue } from "../plugins/writable.js";

const READ: Declared<TaskOptions> = { of: "protobufFormat.read", keys: {} };
const WRITE: Declared<WriteOptions> = { of: "protobufFormat.write", keys: { overwrite: true } };

/** Annotations in the protobuf encoding: `.pb`. Nothing is lost. */
export const protobufFormat: FormatPlugin = {
  name: "protobuf",
  title: "Protocol Buffers",
  extensions: [".pb"],
  reads: ["annotations"],
  writes: ["annotations"],
  readOptions: {},
  writeOptions: {},
  sniff: startsAsAnnotations,
  async read(source, options = {}) {
    const bytes = await readContent(source, takeOptions(options, READ));
    return [withPlace({ file: source.name }, () => decodeAnnotations(bytes))];
  },
  async write(output, values, options = {}) {
    await writeContent(
      output,
      encodeAnnotations(onlyValue(values, "annotations")),
      takeOptions(options, WRITE),
    );
  },
  async readDocument(source, options = {}) {
    return decodeDocument(await readContent(source, takeOptions(options, READ)));
  },
};
