export { type ReadRawFifOptions, readRawFif } from "./raw/read.js";
