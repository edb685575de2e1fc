import { type AnyTFR, badArgument, type FormatPlugin, isValue } from "@epochal/core-spec";
import { readHdf5 } from "./decode/values.js";
import { hasSignature } from "./hdf5/reader.js";
import { writeAnnotationsHdf5, writeSpectrum, writeTfr } from "./write.js";

/** HDF5 as a plugin. A file holds any number of TFRs, or one spectrum, or one set of annotations. */
export const hdf5Format: FormatPlugin = {
  name: "hdf5",
  extensions: [".h5", ".hdf5"],
  writes: ["average_tfr", "epochs_tfr", "raw_tfr", "spectrum", "annotations"],
  // A user's block may come before the signature.
  sniff: (head) => [0, 512, 1024, 2048].some((at) => hasSignature(head.subarray(at))),
  read: async (source, options = {}) => (await readHdf5(source, options)).values,
  async write(output, values, options) {
    const [first] = values;
    if (!isValue(first, "spectrum", "annotations")) return writeTfr(output, values as AnyTFR[], options);
    if (values.length > 1)
      throw badArgument("An HDF5 file holds several TFRs, but only one value of another type.");
    return first.type === "spectrum"
      ? writeSpectrum(output, first, options)
      : writeAnnotationsHdf5(output, first, options);
  },
};
