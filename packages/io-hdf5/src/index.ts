export type { Hdf5Codes } from "./codes.js";
export { hdf5Format } from "./format.js";
export {
  type ReadTfrOptions,
  readAnnotationsHdf5,
  readComparison,
  readSpectrum,
  readTfr,
  readTfrs,
} from "./read.js";
export { writeAnnotationsHdf5, writeComparison, writeSpectrum, writeTfr } from "./write.js";
