import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { readTfr } from "@epochal/io-hdf5";
import { applyBaseline } from "@epochal/signal";
import { demoTrackerAsc, scratchFolder } from "test-support";
import { afterAll, expect, test } from "vitest";
import { done, gazeTable } from "../epochal.js";

const scratch = scratchFolder();
const home = process.cwd();
afterAll(() => process.chdir(home));
process.chdir(scratch());
const demo = await done`demo .`;
writeFileSync("gaze.tsv", gazeTable());
writeFileSync("tracker.asc", await demoTrackerAsc(readFileSync("demo-annot.json", "utf8")));

test("the demo names the files that it made, the report last", () => {
  const files = [...demo.stdout.matchAll(/^Wrote (\S+):/gm)].map(([, file]) => file);
  expect(files).toEqual(expect.arrayContaining(["demo_raw.fif", "demo-tfr.h5", "demo-tfr.png"]));
  expect(files.filter(existsSync)).toEqual(files);
  expect(readFileSync(files.at(-1), "utf8")).toContain("epochal report demo-clean_raw.fif demo-test.json");
});

test("the demo finds its loose electrode and its blinks, and its report ends in the planted contrast", () => {
  expect(demo.stdout).toMatch(/Marked as bad: T8 \(\w+\)\.\n.*\nRemoved 1 of 31 .*\(eye\)/);
  const [largest] = JSON.parse(readFileSync("demo-test.json", "utf8")).clusters;
  expect([largest.p < 0.05, largest.ch_names.some((name) => /^PO[78]$/.test(name))]).toEqual([true, true]);
  const page = readFileSync("demo-report.html", "utf8");
  const headings = [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading);
  expect(headings.slice(-3)).toEqual(["Test: left - right, time and frequency", "Methods", "Command"]);
  expect(page).toContain("The test shows a difference between left and right");
});

test("the demo's result shows the drop in alpha power that was simulated", async () => {
  const relative = applyBaseline(await readTfr("demo-tfr.h5"), { baseline: [-0.6, -0.2], mode: "ratio" });
  const { data } = await relative.getData({ picks: "Oz", fmin: 10, fmax: 10, tmin: 0.4, tmax: 0.6 });
  expect(Math.max(...data)).toBeLessThan(0.6);
});

const commands = [...(await done`--help`).stdout.matchAll(/^ {2}([a-z]+) \[options\]/gm)].map(
  ([, name]) => name,
);

test.each(commands.filter((name) => name !== "view"))("the example in the help of %s runs", async (name) => {
  const [, example] = /Example:\n {2}epochal (.*)/.exec((await done`${name} --help`).stdout);
  expect((await done`${example.split(" ")}`).stdout).not.toBe("");
});
