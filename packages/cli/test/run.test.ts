import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Annotations } from "@epochal/core-spec";
import { writeRawFif } from "@epochal/io-fif";
import { scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal, writeRecording } from "./epochal.js";

const scratch = scratchFolder();
const good = scratch("good_raw.fif");
const raw = await writeRecording(good);
const bytes = readFileSync(good);
const JOB = "--events stimulus --tmin -1 --tmax 2 --freqs 4:40:2 --n-cycles f/2".split(" ");

/** The job, with these flags in place of its own. */
const jobWith = (more) => [...JOB.filter((_, i) => !more.includes(JOB[i - (i % 2)])), ...more];

function input(name, content) {
  writeFileSync(scratch(name), content);
  return scratch(name);
}

test.each([
  ["a missing file", scratch("none.fif"), [], /none.fif: There is no such file/],
  ["an empty file", input("empty.fif", ""), [], /empty/],
  ["a file cut in its header", input("head.fif", bytes.subarray(0, 300)), [], /byte \d+/],
  [
    "a file cut in its data",
    input("half.fif", bytes.subarray(0, bytes.length >> 1)),
    [],
    /byte \d+.*--allow-damaged/,
  ],
  [
    "a foreign file",
    input("photo.fif", Buffer.from("\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "latin1")),
    [],
    /not a FIF file/,
  ],
  ["a folder", scratch(), [], /folder/],
  ["no matching event", good, ["--events", "tone"], /No event matches "tone".*stimulus\/left/],
  ["a wavelet longer than the epoch", good, ["--freqs", "1,8", "--n-cycles", "7"], /1 Hz/],
  ["a frequency above Nyquist", good, ["--freqs", "100"], /100 Hz/],
  ["an unknown channel", good, ["--picks", "cz"], /Did you mean "Cz"/],
  ["every epoch dropped", good, ["--reject", "eeg=1e-9"], /Every epoch was dropped/],
])("%s gets one clear line, exit code 1 and no output", async (name, path, more, message) => {
  const folder = scratch(name);
  mkdirSync(folder);
  const result =
    await epochal`tfr ${path} ${jobWith(more)} -o ${`${folder}/x-tfr.h5`} --plot ${`${folder}/x.png`} --quiet`;
  expect(result).toEqual({ code: 1, stdout: "", stderr: expect.stringMatching(/^error: [^\n]+\n$/) });
  expect(result.stderr).toMatch(message);
  expect(readdirSync(folder)).toEqual([]);
});

test("a cut file is analysed on request, and described or converted without", async () => {
  const half = scratch("half.fif");
  for (const result of [
    await done`tfr ${half} ${JOB} -o ${scratch("half-tfr.h5")} --allow-damaged`,
    await done`info ${half}`,
    await done`convert ${half} ${scratch("whole_raw.fif")}`,
  ]) {
    expect(result.stderr).toContain("[truncated-file]");
  }
});

test.each([
  [[], /Usage/],
  [["frobnicate"], /unknown command/],
  [["tfr", good, "-o", "x.h5"], /--freqs/],
  [["tfr", good, "-o", "x.h5", "--freqs", "40:4:2"], /rising range/],
  [["tfr", good, "-o", "x.h5", "--freqs", "1:1e9:1e-9"], /100000 frequencies/],
  [["tfr", good, "-o", "x.h5", "--freqs", "4:40"], /needs a step/],
  [["tfr", good, "-o", "x.h5", "--freqs", "8", "--n-cycles", "process.exit()"], /--n-cycles/],
  [
    ["tfr", good, "-o", "x.h5", "--freqs", "8", "--width", "2"],
    /--width cannot be used with --method morlet/,
  ],
  [["tfr", good, "-o", "x.h5", "--freqs", "8", "--reject", "eeg=1"], /without --events/],
  [["tfr", good, "-o", "x.mat", "--freqs", "8"], /\.h5/],
  [["tfr", good, "-o", "x.h5", "--freqs", "8", "--plot", "x.jpg"], /\.svg or \.png/],
  [["epochs", good, "-o", "x-epo.fif", "--tmin", "1", "--tmax", "0"], /--tmin is after --tmax/],
  [["epochs", good, "-o", "x-epo.fif", "--baseline", "0"], /colon/],
  [["plot", "pie", good, "-o", "x.svg"], /no kind of figure/],
])("bad usage %# has exit code 2 and says what is wrong", async (args, message) => {
  expect(await epochal`${args}`).toEqual({ code: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("an output, or a companion of it, is replaced only with --overwrite", async () => {
  for (const [existing, output] of [
    ["old.json", "old.json"],
    ["old.eeg", "old.vhdr"],
  ]) {
    input(existing, "old");
    expect(await epochal`convert ${good} ${scratch(output)}`).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("--overwrite"),
    });
    expect(readFileSync(scratch(existing), "utf8")).toBe("old");
    await done`convert ${good} ${scratch(output)} --overwrite`;
    expect(readFileSync(scratch(existing), "utf8")).not.toBe("old");
  }
});

test("progress goes to standard error, and only to a terminal or on request", async () => {
  const args = [good, ...JOB, "-o", scratch("bar-tfr.h5"), "--overwrite"];
  expect((await done`tfr ${args}`).stderr).not.toContain("%");
  expect(await done`tfr ${args} --progress`).toMatchObject({
    stderr: expect.stringMatching(/\[=+\] 100%/),
    stdout: expect.stringMatching(/^Wrote [^\n]*\n$/),
  });
});

test("a file's text cannot steer the terminal", async () => {
  await writeRawFif(
    scratch("text_raw.fif"),
    raw.setAnnotations(new Annotations({ onset: 0, description: "\x1b[2J\nforged" })),
  );
  expect((await done`info ${scratch("text_raw.fif")}`).stdout).toContain("\\u001b[2J\\nforged (1)");
});

test("--plugin adds a third party's format", async () => {
  const plugin = fileURLToPath(new URL("../../../examples/audacity-labels/plugin.js", import.meta.url));
  const labels = input("take.labels.txt", "0.5\t1.25\tcough\n");
  await done`convert ${labels} ${scratch("take.json")} --plugin ${plugin}`;
  expect(JSON.parse(readFileSync(scratch("take.json"), "utf8")).items).toEqual([
    { onset: "1/2", duration: "3/4", description: "cough" },
  ]);
  for (const broken of [scratch("none.js"), input("empty.mjs", "export default 1")]) {
    expect(await epochal`--plugin ${broken} info ${good}`).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^error: [^\n]+\n$/),
    });
  }
});
