import { EpochalError, type FormatOptions, type FormatPlugin, isValue } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { onlyValue, withInput } from "@epochal/core-spec/plugin";
import { type Hdf5Reading, versionOf } from "./mat/file.js";
import { readObjects } from "./mat/objects.js";
import { decodeValues, openSet, type ReadEeglabOptions } from "./set/decode.js";
import { type WriteEeglabOptions, writeEpochsEeglab, writeRawEeglab } from "./write.js";

const READ: Declared<ReadEeglabOptions> = {
  of: "eeglabFormat.read",
  keys: { preload: true, montageUnits: true, stimChannel: true },
};

function formatWith(readHdf5: Hdf5Reading): FormatPlugin {
  return {
    name: "eeglab",
    title: "EEGLAB",
    extensions: [".set"],
    companionExtensions: [".fdt"],
    reads: ["raw", "epochs", "ica"],
    writes: ["raw", "epochs"],
    readOptions: {
      preload: { kind: "switch" },
      stimChannel: { kind: "text", list: true },
      montageUnits: {
        kind: "choice",
        choices: ["auto", "m", "dm", "cm", "mm"],
        placeholder: "unit",
        help: "the unit of the positions in an EEGLAB set (default: auto, in which they fit a head)",
      },
    } satisfies FormatOptions<ReadEeglabOptions>,
    writeOptions: {
      fmt: { kind: "choice", choices: ["auto", "single", "double"] },
      fdt: { kind: "switch", help: "put the samples of an EEGLAB set in a .fdt file beside it" },
      ica: { kind: "other" },
    } satisfies FormatOptions<WriteEeglabOptions>,
    sniff: (head) => versionOf(head) !== null,
    read: async (source, options = {}) =>
      withInput(source, takeOptions(options, READ), async (file, placed) =>
        decodeValues(await openSet(file, readHdf5, placed), placed),
      ),
    async write(output, values, options = {}) {
      const ica = values.length === 2 && isValue(values[1], "ica") ? values[1] : undefined;
      const value = onlyValue(ica ? values.slice(0, 1) : values, "raw", "epochs");
      const all = ica ? { ...options, ica } : options;
      return value.type === "raw"
        ? writeRawEeglab(output, value, all)
        : writeEpochsEeglab(output, value, all);
    },
  };
}

/** EEGLAB as a plugin. A set gives its recording or its epochs, and then its decomposition if it has one. */
export const eeglabFormat: FormatPlugin = /* @__PURE__ */ formatWith(readObjects);

/** The same without MATLAB's version 7.3, for a bundle that must do without the HDF5 library. */
export const lightEeglabFormat: FormatPlugin = /* @__PURE__ */ formatWith(async () => {
  throw new EpochalError(
    "unsupported",
    "This set is in MATLAB's version 7.3, and this page lacks the HDF5 library.",
    {
      remedies: [
        { goal: "open it", step: "use epochal view, or convert it to another set with epochal convert" },
      ],
    },
  );
});
