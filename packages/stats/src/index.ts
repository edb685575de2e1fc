export type { StatsCodes } from "./codes.js";
export { compareConditions } from "./comparing/compare.js";
export type { Observations } from "./comparing/conditions.js";
export type { CompareConditionsOptions, TfceOptions } from "./comparing/options.js";
export { type ComparisonText, describeComparison } from "./comparing/wording.js";
export { type Distribution, fDistribution, tDistribution } from "./distributions/distributions.js";
export { type FindNeighboursOptions, findNeighbours } from "./neighbours/find.js";
