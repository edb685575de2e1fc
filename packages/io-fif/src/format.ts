import {
  EpochalError,
  type FormatOptions,
  type FormatPlugin,
  isValue,
  type TaskOptions,
  type Value,
} from "@epochal/core-spec";
import { type Declared, passOn, takeOptions } from "@epochal/core-spec/diagnostics";
import { onlyValue } from "@epochal/core-spec/plugin";
import { decodeAnnotationsFile, writeAnnotationsFif } from "./annotations/file.js";
import { decodeEpochs, type ReadEpochsFifOptions } from "./epochs/read.js";
import { type WriteEpochsFifOptions, writeEpochsFif } from "./epochs/write.js";
import { decodeEvents, writeEventsFif } from "./events/file.js";
import { decodeEvokeds, type ReadEvokedsFifOptions } from "./evoked/read.js";
import { type WriteEvokedsFifOptions, writeEvokedsFif } from "./evoked/write.js";
import { contentOf, type FifFile, readFif, startsAsFif } from "./files/open.js";
import { decodeIca, writeIcaFif } from "./ica/file.js";
import { decodeRaw, type ReadRawFifOptions } from "./raw/read.js";
import { type WriteRawFifOptions, writeRawFif } from "./raw/write.js";

type ReadOptions = ReadRawFifOptions & ReadEpochsFifOptions & ReadEvokedsFifOptions;

const READ: Declared<ReadOptions> = {
  of: "fifFormat.read",
  keys: { preload: true, onSplitMissing: true, allowMaxshield: true, condition: true, kind: true },
};

async function decodeAny(file: FifFile, task: TaskOptions): Promise<Value[]> {
  // Shielded data are read with a notice, as they stay marked as such when they are written.
  const options = passOn({ allowMaxshield: true, ...task });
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
    case "ica":
      return [decodeIca(file, options)];
    default:
      throw (
        file.damage ??
        new EpochalError(
          "unsupported",
          "This FIF file holds something other than recordings, epochs, evoked data, events, annotations and ICA.",
        )
      );
  }
}

/** FIF as a plugin. What it reads goes by the file's content, and what it writes by the value's type. */
export const fifFormat: FormatPlugin = {
  name: "fif",
  title: "FIF (MNE)",
  extensions: [".fif", ".fif.gz"],
  reads: ["raw", "epochs", "evoked", "events", "annotations", "ica"],
  writes: ["raw", "epochs", "evoked", "events", "annotations", "ica"],
  readOptions: {
    preload: { kind: "switch" },
    onSplitMissing: { kind: "choice", choices: ["error", "notice"] },
    allowMaxshield: { kind: "switch" },
    condition: { kind: "text", only: ["evoked"] },
    kind: { kind: "choice", choices: ["average", "standard_error"], only: ["evoked"] },
  } satisfies FormatOptions<ReadOptions>,
  lenientOptions: { onSplitMissing: "notice" } satisfies ReadRawFifOptions,
  writeOptions: {
    fmt: {
      kind: "choice",
      choices: ["auto", "short", "int", "single", "double"],
      only: ["raw", "epochs", "evoked"],
      placeholder: "type",
      help: "how a FIF file stores samples; short and int are for recordings (default: auto, which keeps every value)",
    },
    splitSize: {
      kind: "text",
      only: ["raw", "epochs"],
      placeholder: "size",
      help: "the largest part of a FIF file, as in 500MB (default: 2GB)",
    },
    splitNaming: {
      kind: "choice",
      choices: ["neuromag", "bids"],
      only: ["raw", "epochs"],
      placeholder: "style",
      help: "how the parts of a FIF file are named (default: neuromag)",
    },
    bufferSizeSec: { kind: "fraction", positive: true, only: ["raw"] },
  } satisfies FormatOptions<WriteRawFifOptions & Omit<WriteEpochsFifOptions & WriteEvokedsFifOptions, "fmt">>,
  sniff: startsAsFif,
  read: async (source, options = {}) => readFif(source, takeOptions<ReadOptions>(options, READ), decodeAny),
  async write(output, values, options = {}) {
    if (values.every((value) => isValue(value, "evoked"))) return writeEvokedsFif(output, values, options);
    const value = onlyValue(values, "raw", "epochs", "events", "annotations", "ica");
    if (value.type === "raw") await writeRawFif(output, value, options);
    else if (value.type === "epochs") await writeEpochsFif(output, value, options);
    else if (value.type === "events") await writeEventsFif(output, value, options);
    else if (value.type === "ica") await writeIcaFif(output, value, options);
    else await writeAnnotationsFif(output, value, options);
  },
};
