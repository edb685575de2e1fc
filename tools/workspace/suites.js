// Where tests are, and which suite each belongs to. It is JavaScript, as nx loads it without a compiler.
// @ts-check

/** Suites that need more than Node. A test joins one through its name: `raw.interop.test.ts`. */
export const SUITES = ["corpus", "interop", "browser", "install"];

export const TEST_FOLDERS = "{packages/*,tools/*,examples,docs}/test/**";
