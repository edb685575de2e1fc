import { expect, test } from "vitest";
import { importFault } from "../import-rules.js";

const siblings = Object.fromEntries(["signal", "io-fif", "cli"].map((name) => [`@epochal/${name}`, "*"]));
const manifest = {
  dependencies: { ...siblings, jsep: "*" },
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
])("%s/%s may import %s", (name, file, specifier) => {
  expect(importFault({ name, manifest }, file, specifier)).toBeNull();
});

test.each([
  ["core-spec", "a.ts", "@epochal/signal", "may not import"],
  ["io-edf", "a.ts", "@epochal/signal", "may not import"],
  ["viz", "a.ts", "@epochal/io-fif", "may not import"],
  ["tfr", "a.ts", "@epochal/cli", "may not import"],
  ["tfr", "a.ts", "@epochal/signal/src/index.js", "reaches into"],
  ["tfr", "a.ts", "../../signal/src/index.js", "leaves"],
  ["viz", "a.ts", "node:fs", "*.node.ts"],
  ["viz", "a.ts", "./png.node.js", "browser"],
  ["viz", "a.ts", "fs", "does not list"],
])("%s/%s may not import %s", (name, file, specifier, reason) => {
  expect(importFault({ name, manifest }, file, specifier)).toContain(reason);
});
