export type { CleanCodes } from "./codes.js";
export { type ApplyIcaOptions, applyIca } from "./ica/apply.js";
