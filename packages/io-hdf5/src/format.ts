import { type FormatPlugin, isValue, type TaskOptions } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { onlyValue, withInput } from "@epochal/core-spec/plugin";
import { decodeValues } from "./decode/values.js";
import { hasSignature } from "./hdf5/reader.js";
import { TFR_TYPES } from "./vocabulary.js";
import { writeAnnotationsHdf5, writeComparison, writeSpectrum, writeTfr } from "./write.js";

const READ: Declared<TaskOptions> = { of: "hdf5Format.read", keys: {} };

/** HDF5 as a plugin. A file holds any number of TFRs, or one spectrum, set of annotations or test's result. */
export const hdf5Format: FormatPlugin = {
  name: "hdf5",
  title: "HDF5 (MNE)",
  extensions: [".h5", ".hdf5"],
  reads: [...TFR_TYPES, "spectrum", "annotations", "comparison"],
  writes: [...TFR_TYPES, "spectrum", "annotations", "comparison"],
  readOptions: {},
  writeOptions: {},
  // A user's block may come before the signature. MATLAB's files have one, and are another format's.
  sniff: (head) =>
    [0, 512, 1024, 2048].some((at) => hasSignature(head.subarray(at))) &&
    String.fromCharCode(...head.subarray(0, 6)) !== "MATLAB",
  read: async (source, options = {}) => withInput(source, takeOptions(options, READ), decodeValues),
  async write(output, values, options) {
    if (values.every((value) => isValue(value, ...TFR_TYPES))) return writeTfr(output, values, options);
    const value = onlyValue(values, "spectrum", "annotations", "comparison");
    if (value.type === "comparison") return writeComparison(output, value, options);
    return value.type === "spectrum"
      ? writeSpectrum(output, value, options)
      : writeAnnotationsHdf5(output, value, options);
  },
};
