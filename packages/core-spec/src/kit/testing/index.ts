export { assertPlugin, checkPlugin } from "./check-plugin.js";
export type { CheckOptions, Finding, Rule } from "./inspection.js";
export { mutate, seededRandom } from "./mutation.js";
