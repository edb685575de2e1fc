export { type Distribution, fDistribution, tDistribution } from "./distributions/distributions.js";
