// The programs in each release's manual, run on the last build.
import { join } from "node:path";
import { scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../workspace/packages.js";
import { sh } from "../consumers.js";
import { lostNames } from "../promises/listing.js";
import { EXAMPLE_PLUGIN, readRecords } from "../promises/records.js";
import { prepareManual } from "./run-manual.js";

const scratch = scratchFolder();
const IGNORED_OPTION = /.*\b(option-ignored|flag-unused)\b.*/g;
const pageOf = (path, code) => ({ path, blocks: [{ language: "ts", code }] });

describe.each(readRecords())("of release $version", async ({ version, folder, programs, names }) => {
  const pages = Object.entries(programs).map(([path, blocks]) => ({ path, blocks }));
  const manual = await prepareManual(scratch(version), { [EXAMPLE_PLUGIN]: join(folder, EXAMPLE_PLUGIN) });

  test.each(pages)("the code in $path runs, and none of its options is ignored", async (page) => {
    expect((await manual.run(page)).match(IGNORED_OPTION)).toBeNull();
  });

  test("every TypeScript block passes the type checker", async () => {
    expect(await manual.typeCheck(pages)).toBeGreaterThan(20);
  });

  test("a program that needs a name which is gone fails both checks", async () => {
    const page = pageOf("gone.md", 'import { gone } from "@epochal/signal"; gone();');
    await expect(manual.run(page)).rejects.toThrow("gone");
    await expect(manual.typeCheck([page])).rejects.toThrow("gone");
  });

  test("an option that is ignored is seen", async () => {
    const page = pageOf(
      "ignored.md",
      'import { simulateRecording } from "@epochal/signal"; simulateRecording({ duration: 10, colour: 1 });',
    );
    expect(await manual.run(page)).toMatch(IGNORED_OPTION);
  });

  test.each(["@epochal/", "epochal/"])("every value is exported by the built %s*", async (prefix) => {
    const released = Object.fromEntries(Object.entries(names).filter(([holder]) => !holder.includes(":")));
    const program = `const found = {};
      for (const entry of ${JSON.stringify(Object.keys(released))})
        found[entry] = Object.keys(await import(entry.replace("@epochal/", "${prefix}")));
      console.log(JSON.stringify(found));`;
    const built = JSON.parse(await sh(ROOT, process.execPath, ["--input-type=module", "--eval", program]));
    expect(lostNames(released, built)).toEqual([]);
  });
});
