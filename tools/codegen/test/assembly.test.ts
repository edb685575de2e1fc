import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { assembled } from "../assembly.js";
import { layoutsOf } from "../kernel-layouts.js";

const scratch = scratchFolder();

test.each([
  ["no edit", "other.txt", false, "old"],
  ["an edit", "assembly/index.ts", false, "new"],
  ["a new file", "assembly/more.ts", false, "new"],
  ["an edit of the generator", "generator.ts", false, "new"],
  ["no edit, in a check", "other.txt", true, "new"],
])("after %s, the code is the right one", async (name, edited, isCheck, expected) => {
  mkdirSync(scratch(name, "assembly"), { recursive: true });
  for (const file of ["assembly/index.ts", "generator.ts"]) writeFileSync(scratch(name, file), "1");
  const generator = pathToFileURL(scratch(name, "generator.ts")).href;
  const job = { folder: scratch(name, "assembly"), path: scratch(name, "wasm.ts"), generator };
  writeFileSync(job.path, await assembled(job, () => "old"));
  writeFileSync(scratch(name, edited), "2");
  expect((await assembled({ ...job, isCheck }, () => "new")).split("\n").at(-1)).toBe(expected);
});

const layouts = (source) => layoutsOf({ "index.ts": 'export { run } from "./job";', "job.ts": source });
const JOB = `enum Mode { sum, mean }
// @unmanaged
class Job { size: i32; mode: Mode; next: Job; }
export function run(job: Job): void {}`;

test("a record's layout follows its declaration", () => {
  expect(layouts(JOB)).toContain('Job: [["size"],["mode",["sum","mean"]],["next"]]');
  expect(layouts(JOB)).toContain('run: "Job"');
});

test.each([
  ["size: i32", "size: f64", "Job.size"],
  ["size: i32", "static size: i32", "Job.size"],
  ["// @unmanaged", "", "must be marked"],
  ["class Job", "class Job extends Other", "extend no class"],
  ["sum,", "sum = 4,", "Mode must leave"],
])("a record is refused when %s becomes '%s'", (from, to, reason) => {
  expect(() => layouts(JOB.replace(from, to))).toThrow(reason);
});
