// How a package declares its options, and how it words what goes wrong.
export { warnOnConsole } from "./console.js";
export type { Declared, Keys, MneOption } from "./options/declared.js";
export { checkKeys, passOn, recordChecker, type Taken, takeOptions } from "./options/take.js";
export { type Advice, advised, describeRemedy } from "./remedies.js";
