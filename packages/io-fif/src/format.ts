import {
  badArgument,
  EpochalError,
  type FormatPlugin,
  isValue,
  type TaskOptions,
  type Value,
} from "@epochal/core-spec";
import { decodeAnnotationsFile, writeAnnotationsFif } from "./annotations/file.js";
import { decodeEpochs } from "./epochs/read.js";
import { writeEpochsFif } from "./epochs/write.js";
import { decodeEvents, writeEventsFif } from "./events/file.js";
import { decodeEvokeds } from "./evoked/read.js";
import { writeEvokedsFif } from "./evoked/write.js";
import { contentOf, type FifFile, readFif, startsAsFif } from "./files/open.js";
import { decodeRaw } from "./raw/read.js";
import { writeRawFif } from "./raw/write.js";

const KINDS = "recordings, epochs, evoked data, events and annotations";

async function decodeAny(file: FifFile, task: TaskOptions): Promise<Value[]> {
  // A plugin takes no options of its own, and shielded data stay marked as such when they are written.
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
        file.damage ?? new EpochalError("unsupported", `This FIF file holds something other than ${KINDS}.`)
      );
  }
}

/** FIF as a plugin. What it reads goes by the file's content, and what it writes by the value's type. */
export const fifFormat = {
  name: "fif",
  extensions: [".fif", ".fif.gz"],
  writes: ["raw", "epochs", "evoked", "events", "annotations"],
  sniff: startsAsFif,
  read: (source, options = {}) => readFif(source, options, decodeAny),
  async write(output, values, options = {}) {
    if (values.every((value) => isValue(value, "evoked"))) return writeEvokedsFif(output, values, options);
    const [value] = values;
    if (values.length > 1) throw badArgument("A FIF file holds several values only if all are evoked data.");
    if (isValue(value, "raw")) await writeRawFif(output, value, options);
    else if (isValue(value, "epochs")) await writeEpochsFif(output, value, options);
    else if (isValue(value, "events")) await writeEventsFif(output, value, options);
    else if (isValue(value, "annotations")) await writeAnnotationsFif(output, value, options);
    else throw new EpochalError("unsupported", `FIF holds ${KINDS}, but no ${value.type} data.`);
  },
} satisfies FormatPlugin;
