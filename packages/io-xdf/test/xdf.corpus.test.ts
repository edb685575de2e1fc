import { readdirSync } from "node:fs";
import { corpusPath } from "test-support";
import { expect, test } from "vitest";
import { expectAsPyxdf } from "./against-pyxdf.js";

test("every real file has pyxdf's samples, gaps and markers", async () => {
  const files = readdirSync(corpusPath("xdf")).map((name) => corpusPath(`xdf/${name}`));
  expect(files).not.toEqual([]);
  await expectAsPyxdf(files);
});
