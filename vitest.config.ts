import { fileURLToPath } from "node:url";
import { configDefaults, defineConfig, type TestProjectInlineConfiguration } from "vitest/config";
import { SUITES, TEST_FOLDERS } from "./tools/workspace/suites.js";

const conditions = ["@epochal/source", "node"];

function project(name: string, test: TestProjectInlineConfiguration["test"]): TestProjectInlineConfiguration {
  // The install suite clones, installs and builds the workspace several times over, and one test of interop runs a whole study.
  const timeout = name === "install" ? 1_500_000 : name === "interop" ? 400_000 : 180_000;
  return { extends: true, test: { name, testTimeout: timeout, hookTimeout: timeout, ...test } };
}

export default defineConfig({
  resolve: {
    conditions,
    alias: { "test-support": fileURLToPath(new URL("tools/test-support/index.ts", import.meta.url)) },
  },
  ssr: { resolve: { conditions } },
  test: {
    // A notice that no handler took. A test can still spy on `console.warn`.
    onConsoleLog: (text) => /^(?!Epochal:)./m.test(text),
    // Vite does not see what the sources import, so watch mode cannot tell which tests an edit concerns.
    forceRerunTriggers: [...configDefaults.forceRerunTriggers, "**/packages/*/src/**"],
    projects: [
      project("unit", {
        include: [`${TEST_FOLDERS}/*.test.ts`],
        exclude: [`**/*.{${SUITES.join(",")}}.test.ts`],
        // Files share a process, so each source is loaded and optimised once.
        isolate: false,
        // Node loads the sources, through tsx. Vite makes each use of an import a getter, which slows hot loops.
        server: { deps: { external: [/\/packages\/[^/]+\/src\//] } },
        setupFiles: ["tools/test-support/setup.ts"],
      }),
      ...SUITES.map((suite) => project(suite, { include: [`${TEST_FOLDERS}/*.${suite}.test.ts`] })),
    ],
  },
});
