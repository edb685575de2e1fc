import { readFileSync, writeFileSync } from "node:fs";
import { Annotations, Info, Raw } from "@epochal/core-spec";
import { writeRawEdf } from "@epochal/io-edf";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal, factsOf } from "../epochal.js";

const scratch = scratchFolder();
const readJson = (name) => JSON.parse(readFileSync(scratch(name), "utf8"));
const rowsOf = (name) => readJson(name).items.map(({ onset, description }) => [onset, description]);

const info = new Info({ sfreq: 300, chNames: ["EOG Left", "Status"], chTypes: ["eeg", "stim"] });
const data = { data: new Float64Array(1200).fill(7, 700, 705), shape: [2, 600] };
const raw = new Raw({ info, data, firstSample: 1000 });
const path = scratch("a_raw.fif");
await writeRawFif(path, raw.setAnnotations(new Annotations({ onset: 1, description: "BAD_x" })));

test("triggers become annotations on their samples, and a notice offers that", async () => {
  expect((await done`convert ${path} ${scratch("none.json")}`).stderr).toContain("add --triggers");
  expect(rowsOf("none.json")).toEqual([["1", "BAD_x"]]);
  expect((await done`convert ${path} ${scratch("all.json")} --triggers`).stderr).toBe("");
  expect(rowsOf("all.json")).toEqual([
    ["1/3", "7"],
    ["1", "BAD_x"],
  ]);
  await done`convert ${path} ${scratch("b_raw.fif")} --triggers`;
  expect((await readRawFif(scratch("b_raw.fif"))).annotations.toJSON()).toEqual(readJson("all.json"));
});

test("an event list has the triggers on request, although annotations mark events", async () => {
  await writeRawFif(
    scratch("c_raw.fif"),
    raw.setAnnotations(new Annotations({ onset: 1, description: "go" })),
  );
  await done`convert ${scratch("c_raw.fif")} ${scratch("go-eve.json")}`;
  await done`convert ${scratch("c_raw.fif")} ${scratch("7-eve.json")} --triggers`;
  expect(readJson("go-eve.json").items).toMatchObject([{ sample: 1300 }]);
  expect(readJson("7-eve.json").items).toMatchObject([{ sample: 1100, code: 7 }]);
});

test("an event list keeps the rate that it is given", async () => {
  writeFileSync(scratch("bare.eve"), "10 0 1\n");
  await done`convert ${scratch("bare.eve")} ${scratch("rate-eve.json")} --sfreq 1000/3`;
  expect(readJson("rate-eve.json").sfreq).toBe("1000/3");
  for (const flag of ["--sfreq=0", "--triggers"])
    expect((await epochal`convert ${scratch("bare.eve")} ${scratch("x.eve")} ${flag}`).code).toBe(2);
});

test.each([
  ["x-epo.fif", /cannot become epochs.*run epochal epochs/],
  ["x_ave.fif.gz", /cannot become evoked data/],
])("a recording is not written as %s", async (name, message) => {
  expect(await epochal`convert ${path} ${scratch(name)}`).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
});

test("EyeLink's offsets are applied on request", async () => {
  const samples = Array.from({ length: 50 }, (_, i) => `${1000 + 2 * i}\t1.0\t2.0\t300.0\t...`);
  const lines = [
    "** CONVERTED FROM a.edf",
    "START\t1000\tLEFT\tSAMPLES\tEVENTS",
    "SAMPLES\tGAZE\tLEFT\tRATE\t500.00\tTRACKING\tCR\tFILTER\t2",
    ...samples.toSpliced(30, 0, "MSG\t1060 20 probe"),
    "END\t1099",
  ];
  writeFileSync(scratch("a.asc"), `${lines.join("\n")}\n`);
  await done`convert ${scratch("a.asc")} ${scratch("asc.json")} --apply-offsets`;
  expect(rowsOf("asc.json")).toEqual([["1/25", "probe"]]);
  expect((await epochal`convert ${path} ${scratch("x.json")} --apply-offsets`).code).toBe(2);
});

test("types come from an EDF file's labels on request", async () => {
  await writeRawEdf(scratch("a.edf"), raw);
  // Without our own note of the type, as another program would write it.
  writeFileSync(
    scratch("a.edf"),
    readFileSync(scratch("a.edf"), "latin1").replace("type=eeg", " ".repeat(8)),
    "latin1",
  );
  await done`convert ${scratch("a.edf")} ${scratch("typed_raw.fif")} --infer-types`;
  expect(await factsOf(scratch("typed_raw.fif"))).toMatchObject({
    ch_names: ["Left", "Status"],
    ch_types: ["eog", "stim"],
  });
});
