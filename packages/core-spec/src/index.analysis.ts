// What the packages that compute, draw and store results share: reading into memory that is used again, small
// dense algebra, and what an average is made of.

export { solveLinear } from "./spec/arrays/linear-system.js";
export { dot, multiply, pseudoInverse, singularValues, transpose } from "./spec/arrays/matrices.js";
export { returnScratch, takeScratch, withScratch } from "./spec/arrays/scratch.js";
export { fillingSource, readInto } from "./spec/arrays/source.js";
export {
  conditionOf,
  describeCount,
  isContrast,
  ofWeightedSum,
  overSubjects,
  overTrials,
  shortCondition,
  toComposition,
} from "./spec/containers/composition.js";
