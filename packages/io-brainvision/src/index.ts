export { brainVisionFormat } from "./format.js";
export { type BrainVisionReadOptions, readAnnotationsBrainVision, readRawBrainVision } from "./read.js";
export { writeRawBrainVision } from "./write.js";
