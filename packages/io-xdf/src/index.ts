export type { XdfCodes } from "./codes.js";
export { xdfFormat } from "./format.js";
export { readRawXdf } from "./read.js";
export type { ReadRawXdfOptions } from "./recording/recording.js";
export { listXdfStreams, type XdfStream } from "./streams.js";
export type { Dejitter } from "./timing/grid.js";
