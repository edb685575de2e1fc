// Runs the code in the manual.
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { prepareManual } from "../../tools/release/test/run-manual.js";
import { pages } from "./pages.js";

const manual = await prepareManual(scratchFolder()());

const isTutorial = ({ path }) => path.startsWith("docs/tutorial/");

test.each(pages.filter((page) => page.blocks.length > 0 && !isTutorial(page)))(
  "the code in $path runs",
  manual.run,
);

test.each(pages.filter(isTutorial))(
  "the code in $path runs, and prints what the page shows",
  async (page) => {
    const shown = page.blocks
      .filter(({ language, code }) => language === "text" && !code.startsWith("npx "))
      .flatMap(({ code }) => code.trimEnd().split("\n"));
    expect(shown).not.toEqual([]);
    expect((await manual.run(page)).split("\n")).toEqual(expect.arrayContaining(shown));
  },
);

test("every TypeScript block passes the type checker", async () => {
  expect(await manual.typeCheck(pages)).toBeGreaterThan(20);
});
