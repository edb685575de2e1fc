export { edfFormat } from "./format.js";
export { readAnnotationsEdf, readRawEdf } from "./read/read.js";
export type { EdfReadOptions } from "./read/recording.js";
export { type EdfWriteOptions, writeAnnotationsEdf, writeRawEdf } from "./write/write.js";
