export { type ArrowOptions, tableToArrow } from "./arrow.js";
export * from "./index.csv.js";
