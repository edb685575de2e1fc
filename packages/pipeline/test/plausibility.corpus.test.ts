import { readdirSync } from "node:fs";
import { validateFile } from "@epochal/core-spec";
import { FORMATS } from "@epochal/pipeline";
import { corpusPath } from "test-support";
import { expect, test } from "vitest";

const DOUBTS = ["events-piled-up", "fractional-trigger"];
const files = readdirSync(corpusPath(""), { recursive: true }).filter((name) =>
  /\.(fif|fif\.gz|eve|edf|bdf|vhdr|vmrk|asc|set|xdf)$|events\.tsv$/.test(name),
);

test.each(files)("the checks of plausibility raise no false alarm on %s", async (name) => {
  const { issues } = await validateFile(corpusPath(name), { plugins: FORMATS });
  expect(issues.filter(({ code }) => DOUBTS.includes(code))).toEqual([]);
});
