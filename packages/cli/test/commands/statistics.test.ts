import { readFileSync } from "node:fs";
import { load, loadAll } from "@epochal/pipeline";
import { relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal, writeRecording } from "../epochal.js";

const scratch = scratchFolder();
const [raw, one, two] = ["a_raw.fif", "sub-01_task-go-epo.fif", "sub-02_task-go-epo.fif"].map((name) =>
  scratch(name),
);
await writeRecording(raw, { duration: 80 });
await done`epochs ${raw} --events stimulus --picks Cz,Pz -o ${one}`;
await done`epochs ${raw} --events stimulus --picks Pz,Cz -o ${two}`;

function rowsOf(name, delimiter = ",") {
  const [names, ...rows] = readFileSync(scratch(name), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split(delimiter));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, i) => [names[i], cell])));
}

test("measure gives a row for each file, trial and channel, with entities and metadata", async () => {
  await done`measure ${one} ${two} --window 0.25:0.375 --stat mean,peak -o ${scratch("m.csv")}`;
  const epochs = await load(one);
  const rows = rowsOf("m.csv");
  expect(rows).toHaveLength(4 * epochs.length);
  const { data } = await epochs.select(0).crop({ tmin: 0.25, tmax: 0.375 }).getData({ picks: "Pz" });
  for (const subject of ["01", "02"]) {
    const row = rows.find((own) => own.subject === subject && own.channel === "Pz");
    expect(row).toMatchObject({ task: "go", side: epochs.metadata.row(0).side, unit: "V" });
    expect(relativeError([Number(row.mean)], [data.reduce((a, b) => a + b) / data.length])).toBeLessThan(
      1e-12,
    );
  }
});

test("a condition's measure is the same from trials and from their average", async () => {
  const flags = ["--window", "0.2:0.4", "--groups", "middle=Cz+Pz"];
  await done`measure ${one} --events left,right --stat mean,sme ${flags} -o ${scratch("c.tsv")}`;
  await done`average ${one} --events left,right -o ${scratch("c-ave.fif")}`;
  await done`measure ${scratch("c-ave.fif")} ${flags} -o ${scratch("d.csv")}`;
  const [own, averaged] = [rowsOf("c.tsv", "\t"), rowsOf("d.csv")];
  expect(averaged.map(({ position }) => position)).toEqual(["0", "1"]);
  expect(own).toMatchObject(averaged.map(({ condition, n_trials }) => ({ condition, n_trials })));
  const [a, b] = [own, averaged].map((rows) => rows.map(({ mean }) => Number(mean)));
  expect(relativeError(a, b)).toBeLessThan(1e-12);
  await done`measure ${one} ${flags} -o ${scratch("e.arrow")}`;
  expect(readFileSync(scratch("e.arrow"), "latin1")).toMatch(/^ARROW1/);
});

test("regress applies no baseline, and writes the terms in order", async () => {
  await done`regress ${raw} --events stimulus --formula ${"0 + side"} -o ${scratch("r-ave.fif")}`;
  await done`epochs ${raw} --events stimulus/left --baseline none -o ${scratch("left-epo.fif")}`;
  const terms = await loadAll(scratch("r-ave.fif"));
  expect(terms.map(({ comment }) => comment)).toEqual(["side[left]", "side[right]"]);
  const mean = await (await load(scratch("left-epo.fif"))).average();
  expect(relativeError((await terms[0].getData()).data, (await mean.getData()).data)).toBeLessThan(1e-10);
});

test("regress deconvolves kinds of event, and says when they share one response", async () => {
  await done`regress ${raw} --deconvolve --formula ${"stimulus ~ side; response ~ 1"} -o ${scratch("k-ave.fif")}`;
  const names = (await loadAll(scratch("k-ave.fif"))).map(({ comment }) => comment);
  expect(names).toEqual(["stimulus: intercept", "stimulus: side[right]", "response: intercept"]);
  const { stderr } =
    await done`regress ${raw} --deconvolve --events stimulus,response --formula 1 -o ${scratch("p-ave.fif")}`;
  expect(stderr).toContain("--formula 'stimulus ~ 1; response ~ 1'");
});

test("a warped average is the mean of the warped trials, which regress and measure take", async () => {
  const flags =
    "--events stimulus --tmin -1 --tmax 1.5 --picks Cz --freqs 10,20 --n-cycles 3 --decim 4 --warp rt --warp-to 0.5".split(
      " ",
    );
  await done`tfr ${raw} ${flags} -o ${scratch("w-tfr.h5")}`;
  await done`tfr ${raw} ${flags} --output power -o ${scratch("t-tfr.h5")}`;
  await done`regress ${scratch("t-tfr.h5")} --formula center(rt) -o ${scratch("b-tfr.h5")}`;
  const [mean, [intercept]] = [await load(scratch("w-tfr.h5")), await loadAll(scratch("b-tfr.h5"))];
  expect(mean.comment).toContain("(warped: rt at 0.5 s)");
  expect(relativeError((await intercept.getData()).data, (await mean.getData()).data)).toBeLessThan(1e-10);
  await done`measure ${scratch("t-tfr.h5")} --window 0.2:0.5 --band 8:12 --events left -o ${scratch("t.csv")}`;
  expect(rowsOf("t.csv")[0]).toMatchObject({ fmin: "10", fmax: "10", side: "left", warped_rt: "0.5" });
});

test.each([
  ["measure --window 0.3:0.9 -o x.csv", 1, /--window: .*reaches outside the data/],
  ["measure -o x.csv", 2, /as --window/],
  ["measure --window 0:0.1 -o x.xlsx", 2, /\.csv, \.tsv or \.arrow/],
  ["measure --window 0:0.1 --stat median -o x.csv", 2, /mean, peak/],
  ["measure --window 0:0.1 --polarity negative -o x.csv", 2, /--polarity cannot/],
  ["measure --window 0:0.1 --stat sme --where trial<2 -o x.csv", 1, /has 1 trial/],
  ["regress --formula sid -o x-ave.fif", 1, /--formula: There is no column "sid"/],
  ["regress --formula side --deconvolve -o x-ave.fif", 2, /needs the continuous recording/],
  ["tfr --events left --freqs 30 --n-cycles 2 --warp rtt -o x-tfr.h5", 1, /--warp: There is no column "rtt"/],
  ["tfr --freqs 30 --warp rt --output itc -o x-tfr.h5", 2, /--warp cannot/],
])("%s gets one clear line", async (line, status, message) => {
  const [command, ...flags] = line.split(" ");
  const { code, stderr } = await epochal`${command} ${one} ${flags.with(-1, scratch(flags.at(-1)))}`;
  expect([code, stderr.trimEnd().split("\n")]).toEqual([status, [expect.stringMatching(message)]]);
});
