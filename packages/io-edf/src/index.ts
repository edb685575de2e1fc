export type { EdfCodes } from "./codes.js";
export { edfFormat } from "./format.js";
export type { Interpolation } from "./read/interpolate.js";
export { readAnnotationsEdf, readRawEdf } from "./read/read.js";
export type { ReadRawEdfOptions } from "./read/recording.js";
export { type WriteEdfOptions, writeAnnotationsEdf, writeRawEdf } from "./write/write.js";
