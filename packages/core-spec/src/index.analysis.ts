// What the packages that compute, draw and store results share: small dense algebra, and what an average is made of.

export { solveLinear } from "./spec/arrays/linear-system.js";
export { dot, multiply, pseudoInverse, singularValues, transpose } from "./spec/arrays/matrices.js";
export {
  conditionOf,
  describeCount,
  isContrast,
  ofWeightedSum,
  overSubjects,
  overTrials,
  toComposition,
} from "./spec/containers/composition.js";
