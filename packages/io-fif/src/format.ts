import { EpochalError, type FormatPlugin, isValue, type TaskOptions, type Value } from "@epochal/core-spec";
import { onlyValue } from "@epochal/core-spec/plugin";
import { decodeAnnotationsFile, writeAnnotationsFif } from "./annotations/file.js";
import { decodeEpochs } from "./epochs/read.js";
import { writeEpochsFif } from "./epochs/write.js";
import { decodeEvents, writeEventsFif } from "./events/file.js";
import { decodeEvokeds } from "./evoked/read.js";
import { writeEvokedsFif } from "./evoked/write.js";
import { contentOf, type FifFile, readFif, startsAsFif } from "./files/open.js";
import { decodeRaw } from "./raw/read.js";
import { writeRawFif } from "./raw/write.js";

async function decodeAny(file: FifFile, task: TaskOptions): Promise<Value[]> {
  // Shielded data are read with a notice, as they stay marked as such when they are written.
  const options = { ...task, allowMaxshield: true };
  switch (contentOf(file)) {
    case "raw":
      return [await decodeRaw(file, options)];
    case "epochs":
      return [await decodeEpochs(file, options)];
    case "evoked":
      return decodeEvokeds(file, options);
    case "annotations":
      return [await decodeAnnotationsFile(file, options)];
    case "events":
      return [await decodeEvents(file, options)];
    default:
      throw (
        file.damage ??
        new EpochalError(
          "unsupported",
          "This FIF file holds something other than recordings, epochs, evoked data, events and annotations.",
        )
      );
  }
}

/** FIF as a plugin. What it reads goes by the file's content, and what it writes by the value's type. */
export const fifFormat: FormatPlugin = {
  name: "fif",
  extensions: [".fif", ".fif.gz"],
  writes: ["raw", "epochs", "evoked", "events", "annotations"],
  sniff: startsAsFif,
  read: (source, options = {}) => readFif(source, options, decodeAny),
  async write(output, values, options = {}) {
    if (values.every((value) => isValue(value, "evoked"))) return writeEvokedsFif(output, values, options);
    const value = onlyValue(values, "raw", "epochs", "events", "annotations");
    if (value.type === "raw") await writeRawFif(output, value, options);
    else if (value.type === "epochs") await writeEpochsFif(output, value, options);
    else if (value.type === "events") await writeEventsFif(output, value, options);
    else await writeAnnotationsFif(output, value, options);
  },
};
