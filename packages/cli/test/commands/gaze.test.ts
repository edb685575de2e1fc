import { readFileSync, writeFileSync } from "node:fs";
import { Annotations, Info, Raw } from "@epochal/core-spec";
import { readEpochsFif, writeRawFif } from "@epochal/io-fif";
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

test("gliding gaze gets a notice that names --pursuit, which finds it; the quality is shown either way", async () => {
  const rows = Array.from({ length: 1000 }, (_, i) => (i >= 900 ? "n/a\tn/a" : `${200 + i / 2}\t384`));
  writeFileSync(scratch("glide.tsv"), ["x\ty", ...rows].join("\n"));
  const args = [scratch("glide.tsv"), "-o", scratch("glide.json"), "--overwrite", ...SETUP];
  const plain = await done`gaze ${args} --detect`;
  expect(plain.stderr).toMatch(/--pursuit.*gaze-drifts/);
  expect(plain.stdout).toMatch(/precision 0\.016°.*10\.0 % lost, effective rate 450\.0 Hz/);
  expect(JSON.parse((await done`gaze ${args} --pursuit --json`).stdout)).toMatchObject({
    events: { pursuit: 1, BAD_blink: 1 },
    quality: [{ effectiveRate: 450 }],
  });
  expect(descriptions("glide.json")).toContain("pursuit");
});

test("--clean-pupil and --interpolate-blinks mend the pupil that epochs are cut from", async () => {
  const holed = ASC.replace("1040 1 2 1420", "1040 1 2 3000")
    .replace("1100 1 2 1450", "1100 1 2 0")
    .replace("END 1999", "EBLINK L 1200 1300 102\nEND 1999");
  writeFileSync(scratch("holed.asc"), holed);
  const out = scratch("mended-epo.fif");
  await done`epochs ${scratch("holed.asc")} -o ${out} --events go --apply-offsets --picks pupil --clean-pupil --interpolate-blinks`;
  const { data } = await (await readEpochsFif(out)).getData();
  expect([...data]).toEqual([...data].map((_, i) => 1300 + i));
});

test("a pupil beside EEG is corrected with --baseline-picks, which a notice names", async () => {
  const info = new Info({ sfreq: 100, chNames: ["Cz", "P"], chTypes: ["eeg", "pupil"] });
  const annotations = new Annotations({ items: [{ onset: 1, description: "go" }] });
  const data = { data: new Float64Array(400).fill(5), shape: [2, 200] };
  await writeRawFif(scratch("both_raw.fif"), new Raw({ info, data, annotations }));
  await done`epochs ${scratch("both_raw.fif")} -o ${scratch("both-epo.fif")} --baseline none`;
  for (const input of ["both_raw.fif", "both-epo.fif"]) {
    const args = [scratch(input), "-o", scratch("mixed-epo.fif"), "--overwrite", "--baseline=-0.2:0"];
    expect((await done`epochs ${args} --picks eeg,pupil`).stderr).toContain("--baseline-picks eeg,pupil");
    await done`epochs ${args} --baseline-picks eeg,pupil`;
    expect(new Set((await (await readEpochsFif(args[2])).getData()).data)).toEqual(new Set([0]));
  }
  const filtered = [scratch("both_raw.fif"), "-o", scratch("low-epo.fif"), "--overwrite", "--filter", ":20"];
  expect((await done`epochs ${filtered} --picks eeg,pupil`).stderr).toContain('not "P"');
  for (const picks of ["eeg", "pupil"])
    expect((await done`epochs ${filtered} --picks ${picks}`).stderr).not.toContain("filter-partial");
});

const EXPORT = [
  "Recording timestamp\tParticipant name\tEvent\tGaze point X\tGaze point Y",
  ...["A", "B"].flatMap((who) => [
    ...Array.from({ length: 200 }, (_, i) => `${10 * i}\t${who}\t\t${who === "A" ? 1 : 2}\t${i}`),
    `1003\t${who}\tgo\t\t`,
  ]),
  "",
].join("\n");

test("a tracker's export is a recording in every command, with no option", async () => {
  writeFileSync(scratch("export.tsv"), EXPORT);
  const { stdout, stderr } = await done`info ${scratch("export.tsv")}`;
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("100 Hz"),
    expect.stringContaining("--recording-id"),
  ]);
  await done`convert ${scratch("export.tsv")} ${scratch("export_raw.fif")}`;
  await done`gaze ${scratch("export.tsv")} -o ${scratch("export.json")}`;
  expect(descriptions("export.json")).toEqual(["go"]);
  await done`epochs ${scratch("export.tsv")} --recording-id B --events go --tmin 0 --tmax 0.01 -o ${scratch("export-epo.fif")}`;
  expect([...(await (await readEpochsFif(scratch("export-epo.fif"))).getData()).data]).toEqual([
    2, 2, 100, 101,
  ]);
});

test("--tracker takes a description in JSON, and an error in it names the file and the field", async () => {
  writeFileSync(scratch("other.csv"), "clock,h,v\n0,1,2\n20,3,4\n40,5,6\n");
  const describe = (gaze) =>
    writeFileSync(scratch("ours.json"), JSON.stringify({ name: "ours", time: "clock", gaze }));
  describe([{ x: "h", y: "v" }]);
  expect((await done`info ${scratch("other.csv")} --tracker ${scratch("ours.json")}`).stdout).toContain(
    "50 Hz",
  );
  describe([{ x: "h", y: "v", unit: "cm" }]);
  const { stderr } = await epochal`info ${scratch("other.csv")} --tracker ${scratch("ours.json")}`;
  expect(stderr).toMatch(/ours\.json.*gaze\[0\]\.unit.*"px"/);
});
