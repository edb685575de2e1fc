import { fileURLToPath } from "node:url";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

/** Suites that need more than Node. A test joins one through its name: `raw.interop.test.ts`. */
const SUITES = ["corpus", "interop", "browser", "install"];
const ROOTS = "{packages/*,tools/*,examples,docs}/test/**";
const conditions = ["@epochal/source", "node"];

function project(name: string, include: string, exclude: string[] = []): TestProjectInlineConfiguration {
  // The install suite clones, installs and builds the workspace several times over.
  const timeout = name === "install" ? 900_000 : 180_000;
  return {
    extends: true,
    test: { name, include: [include], exclude, testTimeout: timeout, hookTimeout: timeout },
  };
}

export default defineConfig({
  resolve: {
    conditions,
    alias: { "test-support": fileURLToPath(new URL("tools/test-support/index.ts", import.meta.url)) },
  },
  ssr: { resolve: { conditions } },
  test: {
    projects: [
      project("unit", `${ROOTS}/*.test.ts`, [`**/*.{${SUITES.join(",")}}.test.ts`]),
      ...SUITES.map((suite) => project(suite, `${ROOTS}/*.${suite}.test.ts`)),
    ],
  },
});
