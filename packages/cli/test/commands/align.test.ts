import { writeFileSync } from "node:fs";
import { Annotations } from "@epochal/core-spec";
import { measureEyeEvents, simulateGaze } from "@epochal/eyetracking";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { simulateRecording } from "@epochal/signal";
import { ASC_PREAMBLE, ascBlock, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal } from "../epochal.js";

const scratch = scratchFolder();
const [eeg, asc, out] = ["eeg_raw.fif", "gaze.asc", "out_raw.fif"].map((name) => scratch(name));
const times = [1, 2.25, 3, 5.5, 6.125, 8.75];
const markers = times.map((time, i) => ({ onset: time + 2, description: `Stimulus/S ${11 + i}` }));
const recording = simulateRecording({ duration: 14, sfreq: 128 });
await writeRawFif(eeg, recording.setAnnotations(new Annotations({ items: markers })));
// The last number of a message is not its code.
const messages = times.map((onset, i) => ({ onset, description: `SYNC ${11 + i} of trial 1` }));
const gaze = await measureEyeEvents(simulateGaze({ duration: 10, eyes: ["left", "right"] }));
writeFileSync(asc, ASC_PREAMBLE + (await ascBlock(gaze.setAnnotations(gaze.annotations.append(messages)))));

test.each(["SYNC", "^SYNC (\\d+)", "SYNC \\d", "SYNC \\d+"])(
  "--match %s takes the code out of a message",
  async (match) => {
    const { stdout } = await done`align ${eeg} ${asc} -o ${out} --overwrite --match ${match}`;
    expect(stdout).toMatch(/Paired 6 triggers.*\nOffset: 2\.000\d s\nDrift: /);
    expect((await readRawFif(out)).chNames).toEqual([...recording.chNames, ...gaze.chNames]);
  },
);

test("two eyes give a notice until they are merged", async () => {
  const fixations = async () => (await readRawFif(out)).annotations.count().get("fixation");
  expect((await done`align ${eeg} ${asc} -o ${out} --overwrite --match SYNC`).stderr).toContain(
    "--merge-eyes",
  );
  const both = await fixations();
  expect((await done`align ${eeg} ${asc} -o ${out} --overwrite --match SYNC --merge-eyes`).stderr).toBe("");
  expect(await fixations()).toBe(both / 2);
});

test("a tracker's saccades without amplitudes give a notice until they are measured", async () => {
  const rows = Array.from({ length: 1000 }, (_, i) => {
    const mark = times.findIndex((time) => Math.round(100 * time) === i);
    const kind = i % 100 < 95 ? "Fixation" : "Saccade";
    return [10 * i, 100 + (i % 200), 300, kind, mark < 0 ? "" : `SYNC ${11 + mark}`].join("\t");
  });
  const header = "Recording timestamp\tGaze point X\tGaze point Y\tEye movement type\tEvent";
  writeFileSync(scratch("export.tsv"), [header, ...rows].join("\n"));
  const args = [eeg, scratch("export.tsv"), "-o", out, "--overwrite", "--match", "SYNC"];
  expect((await done`align ${args}`).stderr).toContain("add --measure");
  const screen = ["--screen-px", "800x600", "--screen-m", "0.4x0.3", "--distance", "0.6"];
  expect((await done`align ${args} --measure ${screen}`).stderr).not.toContain("saccades-unmeasured");
});

test.each([
  [[eeg, asc], /No trigger code is in both.*--match/],
  [[eeg, asc, "--match", "TRIG"], /gaze\.asc.*--match.*No annotation fits "TRIG"/],
  [[eeg, asc, "--match", "SYNC ("], /--match.*not a regular expression/],
  [[asc, eeg], /eeg_raw\.fif.*no gaze channels/],
])("bad input %# gets one clear line", async (args, message) => {
  const { code, stderr } = await epochal`align ${args} -o ${scratch("bad_raw.fif")} --quiet`;
  expect([code > 0, stderr.trim().split("\n")]).toEqual([true, [expect.stringMatching(message)]]);
});
