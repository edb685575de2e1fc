export { python } from "../interop/environment.js";
export { withBrowserPage } from "./browser.js";
export { corpusExpected, corpusPath } from "./corpus.js";
export { collectNotices, failure } from "./diagnostics.js";
export { mutate } from "./mutation.js";
export { relativeError, seededRandom } from "./numbers.js";
export { scratchFolder } from "./scratch.js";
