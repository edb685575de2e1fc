import { readFileSync, writeFileSync } from "node:fs";
import { Annotations, Info, Raw } from "@epochal/core-spec";
import { writeRawEdf } from "@epochal/io-edf";
import { writeRawFif } from "@epochal/io-fif";
import { scratchFolder } from "test-support";
import { describe, expect, test } from "vitest";
import { done, epochal, factsOf, gazeTable, writeRecording } from "./epochal.js";

const scratch = scratchFolder();
/** A command line in which each file is in the scratch folder. */
const typed = (line) =>
  line.split(" ").map((word) => (/^[\w-]+\.[a-z]\w+$/.test(word) ? scratch(word) : word));

const raw = await writeRecording(scratch("a_raw.fif"), { duration: 120 });
const vector = {
  description: "blink",
  chNames: ["Fz", "Cz"],
  vectors: [[0.6, 0.8]],
  active: false,
  kind: 1,
  explainedVariance: null,
};
await writeRawFif(scratch("proj_raw.fif"), raw.with({ info: raw.info.with({ projs: [vector] }) }));
const info = new Info({ sfreq: 100, chNames: ["A", "B", "C", "TRIG"], chTypes: "eeg" });
const data = Float64Array.from({ length: 4000 }, (_, i) => (i === 3500 ? 5e-6 : 0));
await writeRawEdf(scratch("bare.edf"), new Raw({ info, data: { data, shape: [4, 1000] } }));
writeFileSync(
  scratch("dated.json"),
  JSON.stringify(new Annotations({ onset: 2, description: "x", origTime: "2020-01-01" })),
);
writeFileSync(scratch("gaze.tsv"), gazeTable());
writeFileSync(scratch("named.tsv"), gazeTable().replace("x\ty", "across\tdown"));
await done`${typed("convert a_raw.fif b.vhdr")}`;
writeFileSync(scratch("alone.vmrk"), readFileSync(scratch("b.vmrk"), "utf8").replace("b.eeg", "alone.eeg"));
await done`${typed("tfr a_raw.fif -o a-tfr.h5 --events stimulus --freqs 20,30 --n-cycles 2")}`;
await done`${typed("psd a_raw.fif -o psd.h5")}`;

test.each([
  ["info a_raw.fif --jsno", /unknown option '--jsno' \(Did you mean --json\?\)/],
  ["info a_raw.fif -q --progress", /--progress cannot/],
  ["info a_raw.fif --ignore-dates", /without --annotations/],
  ["convert a_raw.fif x.edf --sfreq 64", /--sfreq cannot.*does not resample/],
  ["info a_raw.fif --channels-at 1", /--channels-at cannot/],
  ["epochs a_raw.fif -o x-epo.fif --events left --events right", /--events is given twice/],
  ["epochs a_raw.fif -o x-epo.fif --filter :", /--filter/],
  ["epochs a_raw.fif -o x-epo.fif --filter 0:", /--filter/],
  ["epochs a_raw.fif -o x-epo.fif --filter 1:0", /--filter/],
  ["epochs a_raw.fif -o x-epo.fif --baseline 0:-0.1", /--baseline.*before it starts/],
  ["epochs a_raw.fif -o x-epo.fif --baseline-event left --max-gap -1", /--max-gap/],
  ["epochs a_raw.fif -o x-epo.fif --baseline none --baseline-event left", /--baseline-event cannot/],
  ["epochs a_raw.fif -o x-epo.fif --tmin 1", /--tmin is after --tmax. By default/],
  ["tfr a_raw.fif -o x.h5 --freqs 9,10 --n-cycles 1,2,3", /--n-cycles has 3/],
  ["psd a_raw.fif -o x.h5 --fmin 9 --fmax 2", /--fmin is above/],
  ["tfr a_raw.fif -o x.h5 --freqs 9 --keep-bad-spans", /--keep-bad-spans cannot/],
  ["tfr a_raw.fif -o x.h5 --freqs 9 --events left --tfr-baseline :0 --pooled", /--pooled cannot/],
  ["plot sensors a_raw.fif -o x.svg --filter 1:2", /--filter cannot/],
  ["plot raw a_raw.fif -o x.svg --vlim 1:2", /--vlim cannot/],
  ["plot raw a_raw.fif -o x.svg --dpi 10", /--dpi cannot/],
  ["plot events a_raw.fif -o x.svg --tmin 1", /--tmin cannot/],
  ["plot psd psd.h5 -o x.svg --notch 50", /--notch cannot/],
  ["plot topomap a-tfr.h5 -o x.svg --times 0", /--times cannot/],
  ["plot gaze gaze.tsv -o x.svg --sfreq 500 --montage 10-20", /--montage cannot/],
  ["report a-tfr.h5 -o x.html --filter 1:2", /--filter cannot/],
  ["gaze gaze.tsv -o x.json --apply-offsets", /--apply-offsets cannot/],
  ["gaze gaze.tsv -o x.json --sfreq 0", /--sfreq/],
])("%s is bad usage, in one line", async (line, message) => {
  const result = await epochal`${typed(line)}`;
  expect(result).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(/^error: [^\n]+\n$/) });
  expect(result.stderr).toMatch(message);
});

test("a flag for text gets a notice when there is no text", async () => {
  expect((await done`${typed("info a_raw.fif --label x")}`).stderr).toMatch(/--label\. \[flag-unused\]/);
});

describe("an error names a flag, and that flag helps", () => {
  const SCREEN = "--sfreq 500 --detect --screen-px 1024x768 --distance 0.6";
  test.each([
    ["psd a_raw.fif -o x.h5 --method multitaper --picks Cz", "--keep-bad-spans"],
    ["psd a_raw.fif -o x.h5 --n-fft 32768 --picks Cz", "--n-per-seg 256"],
    ["psd proj_raw.fif -o x.h5 --reference Cz", "--proj"],
    ["tfr a_raw.fif -o x.h5 --freqs 20 --n-cycles 2 --output itc", "--events left"],
    [
      "epochs a_raw.fif -o x-epo.fif --events response --baseline-event stimulus --tmin 0",
      "--baseline=-0.2:0",
    ],
    [
      "gaze gaze.tsv -o x.json --sfreq 500 --screen-px 1024x768 --screen-m 0.38x0.3 --distance 0.6",
      "--detect",
    ],
    [
      "gaze gaze.tsv -o x.json --sfreq 500 --detect --screen-px 1024x768 --screen-m 0.38x0.3",
      "--distance 0.6",
    ],
    [
      "gaze gaze.tsv -o x.json --sfreq 500 --detect --screen-m 0.38x0.3 --distance 0.6",
      "--screen-px 1024x768",
    ],
    ["plot sensors b.edf -o x.svg", "--montage 10-20"],
    ["info bare.edf --annotations dated.json", "--ignore-dates"],
    ["convert alone.vmrk x.json", "--sfreq 128"],
    [`gaze gaze.tsv -o x.json ${SCREEN}`, "--screen-m 0.38x0.3"],
    [`gaze named.tsv -o x.json ${SCREEN} --screen-m 0.38x0.3`, "--columns x=across,y=down"],
  ])("%s needs %s", async (line, remedy) => {
    if (line.includes("b.edf")) await done`${typed("convert a_raw.fif b.edf")}`;
    const args = [...typed(line), ...(line.startsWith("info") ? [] : ["--overwrite"]), "--quiet"];
    const { code, stderr } = await epochal`${args}`;
    expect([code, stderr]).toEqual([1, expect.stringContaining(remedy.split(" ")[0])]);
    expect(stderr.replace(scratch(), "")).not.toMatch(/\b[a-z]+[A-Z]/);
    await done`${args} ${remedy.split(" ")}`;
  });

  test.each([
    ["epochs a_raw.fif -o y-epo.fif --filter 31:30", "To take out a narrow band, use --notch."],
    [
      "epochs proj_raw.fif -o z-epo.fif --picks Fz",
      "To apply the projections before channels are picked, add --proj.",
    ],
    ["psd a_raw.fif -o z.h5 --method multitaper --picks Cz", "use --method welch."],
  ])("%s is advised: %s", async (line, advice) => {
    expect((await epochal`${typed(line)}`).stderr).toContain(advice);
  });

  test("a user's own text is left as it is", async () => {
    expect((await epochal`${typed("psd a_raw.fif -o y.h5 --picks nFft")}`).stderr).toContain('"nFft"');
  });

  test("a BrainVision data file points to its header", async () => {
    expect((await epochal`${typed("info b.eeg")}`).stderr).toContain("give the .vhdr file");
  });

  test("a broken BIDS table is a notice, and --no-bids leaves it unread", async () => {
    await done`${typed("convert bare.edf sub-1_task-a_eeg.edf")}`;
    writeFileSync(scratch("sub-1_task-a_channels.tsv"), "label\ttype\nA\tEEG\n");
    expect((await done`${typed("info sub-1_task-a_eeg.edf")}`).stderr).toContain("The file is not used.");
    await done`${typed("info sub-1_task-a_eeg.edf --encoding utf-8")}`;
    expect((await done`${typed("info sub-1_task-a_eeg.edf --no-bids")}`).stderr).not.toContain(
      "channels.tsv",
    );
  });
});

test("an EDF file's channels are chosen by their rate, and its trigger channel by name", async () => {
  await done`${typed("epochs bare.edf -o trig-epo.fif --stim-channel TRIG --channels-at 100")}`;
  expect((await factsOf(scratch("trig-epo.fif"))).ch_types).toEqual(["eeg", "eeg", "eeg", "stim"]);
  expect((await epochal`${typed("info bare.edf --channels-at 1")}`).stderr).toMatch(/rates are .*100/);
});
