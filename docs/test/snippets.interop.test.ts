// Runs the code in the manual.
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { prepareManual } from "../../tools/release/test/run-manual.js";
import { pages } from "./pages.js";

const manual = await prepareManual(scratchFolder()());

test.each(pages.filter(({ blocks }) => blocks.length > 0))("the code in $path runs", manual.run);

test("every TypeScript block passes the type checker", async () => {
  expect(await manual.typeCheck(pages)).toBeGreaterThan(20);
});
