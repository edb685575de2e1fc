export { mutate, seededRandom } from "@epochal/core-spec/testing";
export { python } from "../interop/environment.js";
export { withBrowserPage } from "./browser.js";
export { corpusExpected, corpusPath } from "./corpus.js";
export { collectNotices, failure } from "./diagnostics.js";
export { expectRecordingData, expectRecordingHeader } from "./expected-recording.js";
export { relativeError } from "./numbers.js";
export { scratchFolder } from "./scratch.js";
