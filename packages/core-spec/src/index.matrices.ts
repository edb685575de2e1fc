// The small dense algebra that a decomposition rests on, for the packages that make and apply one.

export { solveLinear } from "./spec/arrays/linear-system.js";
export { dot, multiply, pseudoInverse, singularValues, transpose } from "./spec/arrays/matrices.js";
