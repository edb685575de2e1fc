export type { EeglabCodes } from "./codes.js";
export { eeglabFormat, lightEeglabFormat } from "./format.js";
export { type ReadIcaEeglabOptions, readEpochsEeglab, readIcaEeglab, readRawEeglab } from "./read.js";
export type { ReadEeglabOptions } from "./set/decode.js";
export { type WriteEeglabOptions, writeEpochsEeglab, writeRawEeglab } from "./write.js";
