export { compileHedQuery, type HedPredicate, selectByHed } from "./query.js";
export type { HedContext, HedLoadOptions } from "./schemas.js";
export { splitHed } from "./syntax.js";
export { type HedDocument, validateHed, validateHedTemplates } from "./validate.js";
export type { HedFault } from "./validator.js";
