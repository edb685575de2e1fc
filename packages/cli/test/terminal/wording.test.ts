import { writeFileSync } from "node:fs";
import { allocateArray } from "@epochal/core-spec/plugin";
import { failure, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { epochingOptions } from "../../src/flags/epoching.js";
import { gazeOptions } from "../../src/flags/gaze.js";
import { inputOptions } from "../../src/flags/input.js";
import { inCommandTerms } from "../../src/terminal/wording.js";
import { epochal, writeRecording } from "../epochal.js";

const scratch = scratchFolder();
const FLAGS = { flags: [...epochingOptions(), ...gazeOptions(), ...inputOptions()] };

test.each([
  [{ option: "rejectByAnnotation", value: false }, " To mend it, add --keep-bad-spans."],
  [{ option: "rejectByAnnotation", value: true }, ""],
  [{ option: "bids", value: false }, " To mend it, add --no-bids."],
  [{ option: "baseline", value: [-0.2, 0] }, " To mend it, use --baseline=-0.2:0."],
  [{ option: "baseline", value: null }, " To mend it, use --baseline none."],
  [{ option: "picks", value: ["EEG 1", "eog"] }, " To mend it, use --picks 'EEG 1,eog'."],
  [{ option: "hFreq", value: 30 }, " To mend it, use --filter."],
  [{ call: "applyProj", step: "call applyProj first" }, " To mend it, add --proj."],
  [{ call: "setScreen", option: "screen.size" }, " To mend it, use --screen-m."],
  [{ call: "setMontage" }, " To mend it, use --montage 10-20."],
  [{ step: "put it beside this file" }, " To mend it, put it beside this file."],
  [{ option: "uintCast", value: true }, ""],
])("the remedy %j is worded as%s", (remedy, advice) => {
  const said = { problem: "No.", remedies: [{ goal: "mend it", ...remedy }] };
  expect(inCommandTerms(said, FLAGS)).toBe(`No.${advice}`);
});

test.each([
  ["screen.size", "--screen-m"],
  ["columns.x", "--columns"],
  ["uintCast", "uintCast"],
])("the option %s is named as %s", (field, shown) => {
  expect(inCommandTerms({ problem: "No.", place: { field } }, FLAGS)).toBe(`${shown}: No.`);
});

test("help states choices and defaults in one way", async () => {
  const help = (await epochal`psd --help`).stdout.replace(/\s+/g, " ");
  expect(help).toContain("(one of welch, multitaper; default: welch)");
  expect(help).toContain("(one of float64, float32; default: float64)");
  expect(help).not.toContain("default: false");
});

test("validate words its remedies as flags, also in JSON", async () => {
  const table = scratch("a.tsv");
  writeFileSync(table, Buffer.from("onset\tduration\ttrial_type\n1,500\t0\tcaf\u00e9\n", "latin1"));
  for (const flags of [[], ["--json"]]) {
    const { stdout } = await epochal`validate ${table} ${flags}`;
    expect(stdout).toMatch(/line 2: The text is not UTF-8.* use --encoding\./);
    expect(stdout).toMatch(/line 2, onset: .* use --decimal\./);
  }
});

test("a stop band that is too narrow gets only the advice that a flag can follow", async () => {
  await writeRecording(scratch("a_raw.fif"));
  const { stderr } = await epochal`psd ${scratch("a_raw.fif")} -o ${scratch("a.h5")} --filter 21:20`;
  expect(stderr).toMatch(/ Hz\. To take out a narrow band, use --notch\.\n$/);
});

test("an array that is too large names the flags that choose channels and times", async () => {
  const error = await failure(() => allocateArray({ shape: [2 ** 20, 2 ** 20] }));
  expect(inCommandTerms(error, FLAGS)).toMatch(/--picks.*--tmin.*--tmax/);
});
