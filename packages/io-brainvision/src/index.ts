export type { BrainVisionCodes } from "./codes.js";
export { brainVisionFormat } from "./format.js";
export {
  type ReadAnnotationsBrainVisionOptions,
  type ReadRawBrainVisionOptions,
  readAnnotationsBrainVision,
  readRawBrainVision,
} from "./read.js";
export { writeRawBrainVision } from "./write.js";
