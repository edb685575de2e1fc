import { readFileSync, writeFileSync } from "node:fs";
import { Annotations } from "@epochal/core-spec";
import { writeRawFif } from "@epochal/io-fif";
import { simulateRecording } from "@epochal/signal";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal } from "../epochal.js";

const scratch = scratchFolder();
const [rest, out] = [scratch("rest_raw.fif"), scratch("x.svg")];
await writeRawFif(
  rest,
  simulateRecording({ duration: 20, sfreq: 128 }).pick("eeg").setAnnotations(new Annotations()),
);

test("without events, a map points to the flags that need none", async () => {
  expect(await epochal`plot topomap ${rest} -o ${out}`).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/no events.*use --fmin.*use --fmax/),
  });
  expect((await epochal`plot topomap ${rest} -o ${out} --events left`).stderr).not.toContain("--fmin");
  await done`plot topomap ${rest} -o ${out} --fmin 8 --fmax 12`;
});

test("without events, a TFR points to the command that needs none", async () => {
  expect((await epochal`plot joint ${rest} -o ${out} --overwrite`).stderr).toContain("run epochal tfr.");
  await done`tfr ${rest} --freqs 8,12 --decim 8 -o ${scratch("rest-tfr.h5")}`;
  await done`plot joint ${scratch("rest-tfr.h5")} -o ${out} --overwrite`;
});

test("a table of gaze that has times needs no flag, for its traces or a report", async () => {
  const table = scratch("gaze.tsv");
  writeFileSync(table, "time\tx\ty\n0\t1\t4\n0.002\t2\t5\n0.004\t3\t6\n");
  await done`plot raw ${table} -o ${out} --overwrite`;
  expect(readFileSync(out, "utf8")).toContain("2 channels, 500 Hz");
  await done`report ${table} -o ${scratch("gaze.html")}`;
  expect(readFileSync(scratch("gaze.html"), "utf8")).toContain("Gaze path");
});
