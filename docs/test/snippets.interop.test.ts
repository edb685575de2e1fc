// Runs the code in the manual, and follows its links.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { sh } from "../../tools/release/consumers.js";
import { readPage } from "../../tools/release/manual.js";
import { prepareManual } from "../../tools/release/test/run-manual.js";
import { ROOT } from "../../tools/workspace/packages.js";

const manual = await prepareManual(scratchFolder()());
const pages = (await sh(ROOT, "git", ["ls-files", "--cached", "--others", "--exclude-standard", "*.md"]))
  .trim()
  .split("\n")
  .map((path) => readPage(ROOT, path));

test.each(pages.filter(({ blocks }) => blocks.length > 0))("the code in $path runs", manual.run);

test("every TypeScript block passes the type checker", async () => {
  expect(await manual.typeCheck(pages)).toBeGreaterThan(20);
});

const prose = (text) => text.replace(/^```.*?^```$/gms, "");
const anchorsOf = (file) =>
  [...prose(readFileSync(file, "utf8")).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(pages)("the links in $path lead somewhere", ({ path, text }) => {
  const targets = [...prose(text).matchAll(/(?:\]\(|src=")(?!https?:)([^)"\s]+)/g)].map(
    ([, target]) => target,
  );
  const isDead = (target) => {
    const [name, anchor] = target.split("#");
    const file = name ? join(ROOT, dirname(path), name) : join(ROOT, path);
    return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
  };
  expect(targets.filter(isDead)).toEqual([]);
});
