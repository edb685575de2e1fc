import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../workspace/packages.js";
import { codesOf, lostCodes } from "../promises/codes.js";
import { lostNames } from "../promises/listing.js";
import { entriesOf, namesOf, programOf } from "../promises/names.js";
import { readRecords } from "../promises/records.js";

const scratch = scratchFolder();
const program = programOf(ROOT);

describe.each(readRecords())("of release $version", ({ entries, names, codes }) => {
  test("every entry and subpath is kept", () => {
    expect(lostNames(entries, entriesOf(ROOT))).toEqual([]);
  });

  test("every export, member and option is kept", () => {
    expect(lostNames(names, namesOf(ROOT, program))).toEqual([]);
  });

  test("every code of an error or a notice is kept", () => {
    expect(lostCodes(codes, program)).toEqual([]);
  });
});

describe("in a small workspace", () => {
  const FILES = {
    "tsconfig.base.json": '{ "compilerOptions": { "strict": true, "noLib": true } }',
    "package.json": '{ "name": "root", "exports": { "./a": "" }, "bin": { "tool": "" } }',
    "packages/a/package.json": '{ "name": "a", "exports": { ".": { "@epochal/source": "index.ts" } } }',
    "packages/a/index.ts": `
      interface Task { signal?: number }
      export interface Options extends Task { mode?: "mean" | "ratio" }
      class Box {
        constructor(init: { items: number }) {}
        static from() {}
        get size() { return 1; }
        crop(options: { tmin?: number }) { fail("too-short"); }
      }
      function fail(code: string) {}
      export function smooth(box: Box, options?: Options) {}
      export { Box };`,
  };

  function survey(folder, from = "", to = "") {
    for (const [path, text] of Object.entries(FILES)) {
      mkdirSync(dirname(scratch(folder, path)), { recursive: true });
      writeFileSync(scratch(folder, path), text.replace(from, to));
    }
    const small = programOf(scratch(folder));
    return { small, listing: { ...entriesOf(scratch(folder)), ...namesOf(scratch(folder), small) } };
  }

  test.each([
    ['"./a"', '"./b"', "root has lost ./a"],
    ['"tool"', '"other"', "root has lost tool"],
    ["export function", "function", "@epochal/a has lost smooth"],
    ["export { Box }", "export type { Box }", "@epochal/a has lost Box"],
    ["export interface", "interface", "@epochal/a: types has lost Options"],
    ["static from", "from", "@epochal/a: Box has lost from"],
    ["get size", "private get size", "@epochal/a: type Box has lost size"],
    ["items", "rows", "@epochal/a: Box(1) has lost items"],
    ["tmin", "start", "@epochal/a: type Box.crop(1) has lost tmin"],
    [" extends Task", "", "@epochal/a: smooth(2) has lost signal"],
    ['"ratio"', '"share"', "@epochal/a: type Options has lost mode=ratio"],
  ])("a change of %s to '%s' is found", (from, to, line) => {
    expect(lostNames(survey("old").listing, survey("new", from, to).listing)).toContain(line);
  });

  test("a code that is renamed is found", () => {
    const { small } = survey("new", "too-short", "short");
    expect(lostCodes(codesOf(survey("old").small), small)).toEqual(["too-short"]);
  });
});
