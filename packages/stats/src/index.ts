export type { StatsCodes } from "./codes.js";
export { compareConditions } from "./comparing/compare.js";
export type { Observations } from "./comparing/conditions.js";
export type { CompareConditionsOptions, TfceOptions } from "./comparing/options.js";
export { type ComparisonText, describeComparison } from "./comparing/wording.js";
export { type Distribution, fDistribution, tDistribution } from "./distributions/distributions.js";
export type { Polarity } from "./measures/curves.js";
export { measure } from "./measures/measure.js";
export type { Measure, MeasureOptions } from "./measures/options.js";
export { type FindNeighboursOptions, findNeighbours } from "./neighbours/find.js";
export {
  type Deconvolution,
  type LinearRegressionRawOptions,
  linearRegressionRaw,
} from "./regression/continuous.js";
export { type LinearRegressionOptions, linearRegression, type Regression } from "./regression/trials.js";
export { type WarpTfrOptions, warpTfr } from "./warping/warp.js";
