import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { createNodes } from "../nx-targets.js";

const scratch = scratchFolder();

/** The targets of each project, in a workspace where package b needs c, with these files added. */
function targetsWith(added) {
  const files = {
    "packages/a/package.json": "{}",
    "packages/b/package.json": '{ "peerDependencies": { "@epochal/c": "*" } }',
    "packages/c/package.json": "{}",
    ...added,
  };
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(scratch(path)), { recursive: true });
    writeFileSync(scratch(path), text);
  }
  const nodes = createNodes[1](Object.keys(files), undefined, { workspaceRoot: scratch() });
  return Object.fromEntries(
    nodes.flatMap(([, { projects }]) =>
      Object.entries(projects).map(([root, { targets }]) => [root, targets]),
    ),
  );
}

const inputsOfA = (added) => targetsWith(added)["packages/a"].test.inputs.join(" ");

test("every project is linted, and those with unit tests are tested", () => {
  const targets = targetsWith({
    "packages/a/test/x.test.ts": "",
    "tools/bench/test/x.test.ts": "",
    "docs/test/x.interop.test.ts": "",
  });
  const having = (name) => Object.keys(targets).filter((root) => targets[root][name]);
  expect(having("lint")).toEqual(["packages/a", "packages/b", "packages/c", "tools", "examples", "docs"]);
  expect(having("test")).toEqual(["packages/a", "tools"]);
});

test("a sibling that only a test's helper imports is an input, and so is what that sibling needs", () => {
  const inputs = inputsOfA({
    "packages/a/test/x.test.ts": "",
    "packages/a/test/helper.ts": 'import "@epochal/b/kernel";',
  });
  expect(inputs).toMatch(/packages\/b\/\{src,assembly.*packages\/c\/\{src,assembly/);
});

test("what the other suites import, and a package's own files, add no input", () => {
  const inputs = inputsOfA({
    "packages/a/test/x.test.ts": 'import "../src/x.js"; import "@epochal/a";',
    "packages/a/test/x.corpus.test.ts": 'import "@epochal/b";',
  });
  expect(inputs).toBe("default testing");
});

test.each([
  ["../../b/test/fixtures/x.fif", "packages/b/**/*"],
  ["../../../examples/x/plugin.js", "examples/**/*"],
  ["../../../README.md", "README.md"],
  ["../../../", "**/*"],
])("a test that reads %s has the input %s", (path, glob) => {
  const inputs = inputsOfA({ "packages/a/test/x.test.ts": `new URL("${path}", import.meta.url);` });
  expect(inputs.split(" ")).toContain(`{workspaceRoot}/${glob}`);
});
