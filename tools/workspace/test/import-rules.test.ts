import { mkdirSync, writeFileSync } from "node:fs";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { importFault, importFaults } from "../import-rules.js";

const scratch = scratchFolder();
const siblings = Object.fromEntries(
  ["signal", "io-fif", "pipeline", "cli"].map((name) => [`@epochal/${name}`, "*"]),
);
const manifest = {
  dependencies: { ...siblings, jsep: "*" },
  devDependencies: { bundled: "*" },
  peerDependencies: { "@epochal/core-spec": "*" },
};

test.each([
  ["tfr", "a.ts", "@epochal/signal/kernel"],
  ["io-edf", "a.ts", "@epochal/core-spec"],
  ["cli", "a.ts", "@epochal/io-fif"],
  ["cli", "a.ts", "node:fs"],
  ["viz", "b/a.node.ts", "node:fs"],
  ["signal", "b/a.ts", "../c.js"],
  ["signal", "a.ts", "jsep"],
  ["core-spec", "kit/a.ts", "bundled"],
  ["clean", "a.ts", "@epochal/signal"],
  ["stats", "a.ts", "@epochal/signal"],
  ["pipeline", "a.ts", "@epochal/io-fif"],
  ["cli", "a.ts", "@epochal/pipeline"],
  ["core-spec", "kit/a.ts", "../spec/b.js"],
])("%s/%s may import %s", (name, file, specifier) => {
  expect(importFault({ name, manifest }, file, specifier)).toBeNull();
});

test.each([
  ["core-spec", "a.ts", "@epochal/signal", "may not import"],
  ["io-edf", "a.ts", "@epochal/signal", "may not import"],
  ["io-eeglab", "a.ts", "@epochal/io-hdf5", "may not import"],
  ["viz", "a.ts", "@epochal/io-fif", "may not import"],
  ["tfr", "a.ts", "@epochal/pipeline", "may not import"],
  ["pipeline", "a.ts", "@epochal/cli", "may not import"],
  ["tfr", "a.ts", "@epochal/cli", "may not import"],
  ["tfr", "a.ts", "@epochal/signal/src/index.js", "reaches into"],
  ["tfr", "a.ts", "../../signal/src/index.js", "leaves"],
  ["viz", "a.ts", "node:fs", "*.node.ts"],
  ["viz", "a.ts", "./png.node.js", "browser"],
  ["pipeline", "a.ts", "@epochal/cli", "may not import"],
  ["stats", "a.ts", "@epochal/clean", "may not import"],
  ["viz", "a.ts", "@epochal/pipeline", "may not import"],
  ["core-spec", "spec/time/a.ts", "../../kit/b.js", "may not need the kit"],
  ["core-spec", "diagnostics/a.ts", "../memo/b.js", "may not need the kit"],
  ["io-text", "a.ts", "@epochal/core-spec/table", "loads Arrow"],
  ["viz", "a.ts", "bundled", "does not list"],
  ["viz", "a.ts", "fs", "does not list"],
])("%s/%s may not import %s", (name, file, specifier, reason) => {
  expect(importFault({ name, manifest }, file, specifier)).toContain(reason);
});

test.each([
  ["no import", "", false],
  ["a second way to a file", 'import "./d.js";', false],
  ["a value", 'import { a } from "./a.js";', true],
  ["a type", 'import type { A } from "./a.js";', true],
  ["a type in place", 'type C = import("./a.js").A;', true],
  ["an export", 'export * from "./a.js";', true],
  ["a late import", 'await import("./a.js");', true],
  ["a condition", 'import "#first";', true],
])("a circle is refused, and only a circle: %s", (_, last, isCircle) => {
  mkdirSync(scratch("src"), { recursive: true });
  const files = { a: 'import "./b.js"; import "./d.js";', b: 'import "./c.js";', c: last, d: "" };
  for (const [name, text] of Object.entries(files)) writeFileSync(scratch(`src/${name}.ts`), text);
  const imports = { "#first": { node: { "@epochal/source": "./src/a.ts", default: "./dist/a.js" } } };
  expect(importFaults({ name: "tfr", folder: scratch(), manifest: { imports } })).toEqual(
    isCircle ? ["packages/tfr/src/a.ts imports b.ts imports c.ts imports a.ts, which is a circle."] : [],
  );
});
