import { readFileSync, writeFileSync } from "node:fs";
import { Annotations, Raw } from "@epochal/core-spec";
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

const cued = scratch("cued_raw.fif");
const clean = simulateRecording({ duration: 30, sfreq: 128 });
const [{ onset }] = clean.annotations.items
  .filter(({ description }) => description.startsWith("stimulus"))
  .slice(2);
const samples = await clean.getData();
samples.data[clean.info.indexOf("Cz") * clean.nTimes + clean.timeAsIndex(onset) + 20] = 0.01;
await writeRawFif(cued, new Raw({ info: clean.info, data: samples, annotations: clean.annotations }));
const written = (file = out) => readFileSync(file, "utf8");

test("picks choose what a figure shows, and never which trials count", async () => {
  const countsOf = async (kind, more) => {
    await done`plot ${kind} ${cued} -o ${out} --overwrite --events stimulus ${more}`;
    return /n = (\d+)|(\d+) epochs/.exec(written()).slice(1).find(Boolean);
  };
  const kept = (await countsOf("evoked", [])) - 1;
  for (const kind of ["evoked", "epochs-image", "psd"])
    expect(+(await countsOf(kind, ["--reject", "eeg=5e-3", "--picks", "O1"]))).toBe(kept);
  const cut =
    await done`epochs ${cued} -o ${scratch("o1-epo.fif")} --events stimulus --reject eeg=5e-3 --picks O1`;
  expect(cut.stderr).toContain("rejection-narrowed");
  const page =
    await done`report ${cued} -o ${scratch("o1.html")} --events stimulus --reject eeg=5e-3 --picks O1`;
  expect(page.stderr).toContain('"Cz" (1)');
});

test("a test's result is a mask, and its figure a PDF of the width that was asked for", async () => {
  const [result, pdf] = [scratch("sides.json"), scratch("sides.pdf")];
  await done`compare ${cued} --events stimulus --conditions left,right --permutations 8 -o ${result} --plot ${pdf} --width 4in`;
  expect(written(pdf)).toMatch(/^%PDF.*MediaBox \[0 0 288 /s);
  await done`plot evoked-topo ${cued} -o ${out} --overwrite --events stimulus --mask ${result} --alpha 1 --highlight 0.1:0.2`;
  expect(written()).toMatch(/class="mask".*class="highlight"/s);
  expect((await epochal`plot evoked-joint ${cued} -o ${pdf} --width 85`).stderr).toContain("85mm");
  expect((await epochal`psd ${cued} -o ${scratch("x.h5")} --width 85mm`).stderr).toContain("without --plot");
});

test("a condition is chosen by its position too", async () => {
  await done`epochs ${cued} -o ${scratch("all-epo.fif")} --events stimulus`;
  await done`average ${scratch("all-epo.fif")} -o ${scratch("two-ave.fif")} --events left,right`;
  await done`plot evoked ${scratch("two-ave.fif")} -o ${out} --overwrite --condition 1`;
  expect(written()).toContain("right, n =");
});

test("a table's column is mapped, with a map for each of its conditions", async () => {
  const table = scratch("values.csv");
  const rows = ["a", "b"].flatMap((condition) =>
    ["Cz", "O1", "Fp1"].map((name, i) => `${condition};${name};${i},5;7`),
  );
  writeFileSync(table, ["condition;Channel;r;n", ...rows].join("\n"));
  expect((await epochal`plot topomap ${rest} -o ${out} --overwrite --values ${table}`).stderr).toMatch(
    /"r", "n".*--column/,
  );
  await done`plot topomap ${rest} -o ${out} --overwrite --values ${table} --column r`;
  expect(written().match(/class="map"/g)).toHaveLength(2);
});
