export type { CliCodes } from "./codes.js";
export { type RunOptions, run } from "./run.js";
