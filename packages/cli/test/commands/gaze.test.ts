import { readFileSync, writeFileSync } from "node:fs";
import { readEpochsFif } from "@epochal/io-fif";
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

const ASC = [
  "START 0 LEFT SAMPLES EVENTS",
  "SAMPLES GAZE LEFT RATE 500",
  "MSG 1020 20 go",
  ...Array.from({ length: 1000 }, (_, i) => `${2 * i} 1 2 ${900 + i} ...`),
  "END 1999",
  "",
].join("\n");

test("a file's content says what it is, whatever its name", async () => {
  writeFileSync(scratch("table.dat"), gazeTable());
  await done`gaze ${scratch("table.dat")} -o ${scratch("table.json")} --detect ${SETUP}`;
  expect(descriptions("table.json")).toContain("saccade");
  writeFileSync(scratch("tracker.dat"), ASC);
  await done`gaze ${scratch("tracker.dat")} -o ${scratch("tracker.json")} --apply-offsets`;
  expect(descriptions("tracker.json")).toEqual(["go"]);
  writeFileSync(scratch("binary.dat"), Uint8Array.of(7, 0, 200, 9, 0, 0, 3, 10, 1));
  expect((await epochal`gaze ${scratch("binary.dat")} -o ${scratch("x.json")}`).stderr).toContain(
    "format is not known",
  );
});

test("an ASC file that ends inside a line is analysed only with --allow-damaged", async () => {
  writeFileSync(scratch("cut.asc"), ASC.slice(0, -20));
  const args = [scratch("cut.asc"), "-o", scratch("cut-epo.fif")];
  expect(await epochal`epochs ${args}`).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("--allow-damaged"),
  });
  await done`epochs ${args} --allow-damaged`;
});

test("--baseline corrects a picked pupil, in a recording and in epochs", async () => {
  writeFileSync(scratch("pupil.asc"), ASC);
  await done`epochs ${scratch("pupil.asc")} -o ${scratch("all-epo.fif")}`;
  for (const input of ["pupil.asc", "all-epo.fif"]) {
    await done`epochs ${scratch(input)} -o ${scratch("pupil-epo.fif")} --overwrite --picks pupil --baseline :0`;
    const { data } = await (await readEpochsFif(scratch("pupil-epo.fif"))).getData();
    expect(data[0]).toBe(-50);
  }
});

test("saved annotations take the place of those of a text file of gaze", async () => {
  writeFileSync(scratch("edited.asc"), ASC);
  writeFileSync(scratch("edits.tsv"), "onset\tduration\ttrial_type\n0.5\t0.25\tBAD_cough\n");
  await done`plot raw ${scratch("edited.asc")} --screen-px 1024x768 --annotations ${scratch("edits.tsv")} -o ${scratch("edited.svg")}`;
  expect(readFileSync(scratch("edited.svg"), "utf8")).toContain("BAD_cough");
});
