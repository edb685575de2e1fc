import { readFileSync, writeFileSync } from "node:fs";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal, gazeTable } from "../epochal.js";

const scratch = scratchFolder();
const SETUP = "--sfreq 500 --screen-px 1024x768 --screen-m 0.38x0.30 --distance 0.67".split(" ");
const descriptions = (name) =>
  JSON.parse(readFileSync(scratch(name), "utf8")).items.map(({ description }) => description);

test("a table in fractions of the screen needs its unit, and its columns can be named", async () => {
  const rows = gazeTable()
    .split("\n")
    .slice(1)
    .map((row) => row.split("\t"));
  writeFileSync(
    scratch("own.csv"),
    ["time,H,V", ...rows.map(([x, y]) => `noon,${x / 1024},${y / 768}`)].join("\n"),
  );
  const args = [
    scratch("own.csv"),
    "-o",
    scratch("own.json"),
    "--detect",
    "--columns",
    "x=H,y=V,time=none",
    ...SETUP,
  ];
  expect((await epochal`gaze ${args}`).stderr).toContain("--gaze-unit");
  await done`gaze ${args} --gaze-unit fraction`;
  expect(descriptions("own.json").filter((name) => name === "saccade")).toHaveLength(4);
});

test.each([
  ["EBLINK L 100 102 4", ["BAD_blink", "BAD_ACQ_SKIP"], false],
  ["", ["BAD_ACQ_SKIP"], true],
])("a file whose only event line is %j gives its bad spans", async (line, expected, suggestsDetection) => {
  const samples = [100, 102, 110].map((time) => `${time} 1 2 900 ...`);
  const lines = [
    "START 100 LEFT SAMPLES EVENTS",
    "SAMPLES GAZE LEFT RATE 500",
    ...samples,
    line,
    "END 111",
    "",
  ];
  writeFileSync(scratch("bad.asc"), lines.join("\n"));
  const { stderr } = await done`gaze ${scratch("bad.asc")} -o ${scratch("bad.json")} --overwrite`;
  expect([descriptions("bad.json"), stderr.includes("--detect")]).toEqual([expected, suggestsDetection]);
});
