// How a package declares its options, words what goes wrong, and lets long work be stopped.
export { warnOnConsole } from "./console.js";
export type { Declared, Keys, MneOption } from "./options/declared.js";
export { checkKeys, passOn, recordChecker, type Taken, takeOptions } from "./options/take.js";
export { type Advice, advised, describeRemedy } from "./remedies.js";
export { checkpoint, finishSteps, giveTurn, runSteps, type Steps } from "./turns.js";
