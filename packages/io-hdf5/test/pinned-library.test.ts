import { readFileSync } from "node:fs";
import { expect, test } from "vitest";

test("h5wasm is pinned to one version, as we reach into it", () => {
  const { dependencies } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));
  expect(dependencies.h5wasm).toMatch(/^\d+\.\d+\.\d+$/);
});
