import { copyFileSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { scratchFolder } from "test-support";
import { beforeEach, expect, test } from "vitest";
import { done, epochal, factsOf, gazeTable, writeRecording } from "./epochal.js";

const scratch = scratchFolder();
let count = 0;

beforeEach(async () => {
  const folder = scratch(String(count++));
  mkdirSync(folder);
  process.chdir(folder);
  await writeRecording("a_raw.fif", { duration: 12 });
});

const names = () => readdirSync(".").sort();
const contents = () => names().map((name) => [name, readFileSync(name, "base64")]);

async function expectRefused(line) {
  const before = contents();
  const { code, stderr } = await epochal`${line.split(" ")} --overwrite`;
  expect([code, stderr]).toEqual([1, expect.stringContaining("would destroy it")]);
  expect(contents()).toEqual(before);
}

test("a recording is not replaced by its epochs, under any name", async () => {
  symlinkSync("a_raw.fif", "link-epo.fif");
  for (const name of ["a_raw.fif", "./a_raw.fif", `../${count - 1}/a_raw.fif`, "link-epo.fif"])
    await expectRefused(`epochs a_raw.fif -o ${name}`);
  await expectRefused("epochs link-epo.fif -o a_raw.fif");
});

test("epochs are not replaced by their average, nor gaze by its events", async () => {
  await done`epochs a_raw.fif -o a-epo.fif`;
  await expectRefused("average a-epo.fif -o a-epo.fif");
  writeFileSync("gaze.tsv", gazeTable());
  await expectRefused(
    "gaze gaze.tsv -o gaze.tsv --detect --sfreq 500 --screen-px 1024x768 --screen-m 0.38x0.30 --distance 0.67",
  );
});

test("a file that a flag names is an input too, and a figure is an output", async () => {
  await done`convert a_raw.fif a-annot.fif`;
  await expectRefused("epochs a_raw.fif --annotations a-annot.fif -o a-annot.fif");
  symlinkSync("a_raw.fif", "link.svg");
  await expectRefused("psd a_raw.fif -o a.h5 --plot link.svg");
});

test("a part or a companion of an input is not replaced", async () => {
  await done`convert a_raw.fif s_raw.fif --split-size 100KB`;
  await expectRefused("convert s_raw.fif s_raw-1.fif");
  await expectRefused("convert s_raw-1.fif s_raw.fif");
  await done`convert a_raw.fif b.vhdr`;
  copyFileSync("b.vhdr", "copy.vhdr");
  await expectRefused("convert copy.vhdr b.vhdr");
  copyFileSync("a_raw.fif", "sub-01_task-x_eeg.fif");
  writeFileSync("sub-01_task-x_channels.tsv", "name\ttype\tunits\nCz\tEEG\tV\n");
  await expectRefused("convert sub-01_task-x_eeg.fif sub-01_task-x_channels.tsv");
});

test("an input may be updated with data of its own kind, with its companions", async () => {
  await done`convert a_raw.fif b.vhdr`;
  await done`convert b.vhdr b.vhdr --overwrite`;
  await done`epochs a_raw.fif -o a-epo.fif`;
  await done`epochs a-epo.fif -o a-epo.fif --picks Cz --overwrite`;
  expect((await factsOf("a-epo.fif")).shape[1]).toBe(1);
  copyFileSync("a_raw.fif", "sub-01_task-x_eeg.fif");
  for (const _ of [1, 2]) await done`convert sub-01_task-x_eeg.fif sub-01_task-x_events.tsv --overwrite`;
});

test.each([
  ["convert a_raw.fif", "s_raw.fif"],
  ["epochs a_raw.fif -o", "s-epo.fif"],
])("%s over a split file removes its old parts", async (command, out) => {
  await done`${command.split(" ")} ${out} --split-size 100KB`;
  expect(names().length).toBeGreaterThan(2);
  await done`${command.split(" ")} ${out} --overwrite`;
  expect(names()).toEqual(["a_raw.fif", out]);
});

test("old parts go too when they have BIDS names, and when the split file is the input", async () => {
  await done`convert a_raw.fif s_meg.fif --split-size 100KB --split-naming bids`;
  await done`convert a_raw.fif s_meg.fif --split-naming bids --overwrite`;
  await done`convert a_raw.fif t_raw.fif --split-size 100KB`;
  await done`convert t_raw.fif t_raw.fif --overwrite`;
  expect(names()).toEqual(["a_raw.fif", "s_meg.fif", "t_raw.fif"]);
});

test("a file that is only named like a part stays, and so do the parts of a copy's original", async () => {
  await done`convert a_raw.fif s_raw.fif --split-size 100KB`;
  copyFileSync("s_raw.fif", "copy_raw.fif");
  copyFileSync("a_raw.fif", "copy_raw-1.fif");
  const before = names();
  await done`convert a_raw.fif copy_raw.fif --overwrite`;
  expect(names()).toEqual(before);
});

test("an FFT's length may have an exponent, and one past the limit names it", async () => {
  expect((await epochal`psd a_raw.fif -o a.h5 --n-fft 1e9`).stderr).toContain("at most 16777216");
});

test("a table of the annotations of epochs says that it holds no data, and what gives them", async () => {
  await done`epochs a_raw.fif -o a-epo.fif`;
  expect((await done`convert a-epo.fif a.csv`).stderr).toMatch(/holds the annotations.*epochal measure/);
});
