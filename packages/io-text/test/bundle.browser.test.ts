import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { withBrowserPage } from "test-support";
import { expect, test } from "vitest";

const PROGRAM = `
  import { Annotations, memoryOutput } from "@epochal/core-spec";
  import { selectByHed, validateHed } from "@epochal/core-spec/hed";
  import { readAnnotationsBids, writeAnnotationsBids } from "@epochal/io-text";
  globalThis.run = async () => {
    const items = [{ onset: "1/3", description: "é", hed: "Red" }, { onset: 2, description: "b", hed: "Bleu" }];
    const original = new Annotations({ items, offset: 5 });
    const output = memoryOutput("sub-01_events.tsv");
    await writeAnnotationsBids(output, original);
    const back = await readAnnotationsBids(await output.open());
    const codes = async (options) => (await validateHed(back, options)).map(({ code }) => code);
    const given = { loadValidator: () => import("hed-validator") };
    const selected = await selectByHed(back, "Color", given);
    return [back.equals(original), await codes({}), await codes(given), selected.length];
  };`;

test("in a browser, a BIDS table comes back exactly, and HED is checked once the validator is passed in", async () => {
  const { outputFiles } = await build({
    stdin: { contents: PROGRAM, resolveDir: fileURLToPath(new URL(".", import.meta.url)) },
    bundle: true,
    write: false,
    conditions: ["@epochal/source"],
    external: ["node:*"],
  });
  const result = await withBrowserPage(async (page) => {
    await page.addScriptTag({ content: outputFiles[0].text });
    return page.evaluate("run()");
  });
  expect(result).toEqual([true, ["hed-validator-missing"], ["hed-tag-invalid"], 1]);
});
