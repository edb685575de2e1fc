import { readFileSync, writeFileSync } from "node:fs";
import { writeEvokedsFif, writeRawFif } from "@epochal/io-fif";
import { readComparison, writeTfr } from "@epochal/io-hdf5";
import { applyBaseline, combineAverages, makeEpochs, where } from "@epochal/signal";
import { compareConditions } from "@epochal/stats";
import { tfrMorlet } from "@epochal/tfr";
import { relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done, epochal, writeRecording } from "../epochal.js";

const scratch = scratchFolder();
const [out, svg] = [scratch("out.json"), scratch("out.svg")];
const quiet = { onNotice() {} };
const [recordings, averages, subjects] = [[], [], []];
for (const seed of [1, 2, 3, 4]) {
  recordings.push(scratch(`${seed}_raw.fif`));
  averages.push(scratch(`${seed}-ave.fif`));
  const raw = await writeRecording(recordings.at(-1), { seed });
  const epochs = await makeEpochs(raw, { events: "stimulus", ...quiet });
  subjects.push({ raw, epochs });
  const named = async (side) =>
    (await epochs.select(side).average()).with({
      comment: `0.${seed}0 × go/${side}/1 + 0.${10 - seed}0 × go/${side}/2`,
    });
  const sides = [await named("left"), await named("right")];
  await writeEvokedsFif(averages.at(-1), [...sides, combineAverages(sides, { weights: [1, -1] })], quiet);
}
const [recording] = recordings;

async function compared(files, flags) {
  const said =
    await done`compare ${files} -o ${out} --overwrite ${typeof flags === "string" ? flags.split(" ") : flags}`;
  return { ...said, result: JSON.parse(readFileSync(out, "utf8")) };
}

const expectSame = (map, other) =>
  expect(relativeError(map.map(Number), other.map(Number))).toBeLessThan(1e-4);

test("one file's trials are tested, A minus B, and the text and the figure name the conditions with their counts", async () => {
  const { result, stdout } = await compared(
    recording,
    `--events stimulus --conditions right,left --plot ${svg}`,
  );
  const sides = ["right", "left"].map((side) => subjects[0].epochs.select(side));
  const expected = await compareConditions(sides);
  expectSame(result.statistic, expected.statistic);
  const { p, tmin, tmax, chNames } = expected.clusters[0];
  expect(result.clusters[0]).toMatchObject({ p, tmin, tmax, ch_names: chNames, mass: expect.any(Number) });
  const counts = [`right (${sides[0].length} trials)`, `left (${sides[1].length} trials)`];
  expect(stdout).toMatch(/Cluster +p +Mass +Points +Time \(s\) +Channels/);
  expect(stdout).toContain(`Methods: We compared ${counts.join(" and ")}`);
  expect(readFileSync(svg, "utf8")).toContain(counts.join(" − "));
});

test("a condition is a query, also one with a comma in a list", async () => {
  const { result } = await compared(recording, [
    "--events",
    "stimulus",
    "--conditions",
    "trial in [1, 2, 3],trial > 3",
  ]);
  expect(result.conditions.map(({ count }) => count)).toEqual([
    3,
    subjects[0].epochs.select(where("trial > 3")).length,
  ]);
});

test("a tag that fits several kinds of event in a recording is pointed out", async () => {
  expect((await compared(recording, "--conditions left,right")).stderr).toMatch(
    /"left" pools .*response\/left.*--events/,
  );
});

test("several files are paired, whether conditions are tags of trials, tags of averages or positions", async () => {
  const { result, stderr } = await compared(recordings, "--events stimulus --conditions left,right");
  expect(result.settings).toMatchObject({ design: "paired", observations: "subjects", n_permutations: 8 });
  expect(stderr).toContain("below 1/8");
  for (const conditions of ["left,right", "0,1", "2"]) {
    const other = await compared(averages, `--conditions ${conditions}`);
    expectSame(other.result.statistic, result.statistic);
    expect(other.stdout).toMatch(/^(go\/)?left - (go\/)?right/);
  }
});

test("groups of subjects are compared in the difference of two conditions", async () => {
  const { result } = await compared(averages, "--conditions left,right --groups 2,1,2,1");
  const differences = await Promise.all(
    subjects.map(async ({ epochs }) => {
      const sides = await Promise.all(["left", "right"].map((side) => epochs.select(side).average()));
      return combineAverages(sides, { weights: [1, -1] });
    }),
  );
  const groups = [0, 1].map((first) => [differences[first], differences[first + 2]]);
  expectSame(result.statistic, (await compareConditions(groups, { paired: false, ...quiet })).statistic);
  expect(result.conditions.map(({ name }) => name)).toEqual(["2 [left - right]", "1 [left - right]"]);
});

test("a channel that is bad or flat in one file is named with that file, and is not called missing", async () => {
  const sides = await Promise.all(["left", "right"].map((side) => subjects[0].epochs.select(side).average()));
  const flatten = async (evoked) => {
    const data = await evoked.getData();
    data.data.fill(0, 0, evoked.nTimes);
    return evoked.with({ data }).setBads(["Cz"]);
  };
  const odd = scratch("odd-ave.fif");
  await writeEvokedsFif(odd, await Promise.all(sides.map(flatten)), quiet);
  const { stderr, result } = await compared([averages[1], odd, averages[2]], "--conditions 0,1 --picks eeg");
  expect(stderr).toMatch(/odd-ave\.fif.*Left out, as marked bad: "Cz"/);
  expect(stderr).toMatch(/flat in ".*" of \S*odd-ave\.fif/);
  expect(stderr).not.toContain("missing");
  expect(result.info.channels.map(({ name }) => name)).not.toContain("Cz");
});

test("a bad channel that gets no power is named", async () => {
  const file = scratch("bad_raw.fif");
  await writeRawFif(file, subjects[0].raw.setBads(["Cz"]), quiet);
  const flags = "--events stimulus --conditions left,right --freqs 20,30 --n-cycles 3 --permutations 30";
  const { stderr } = await done`compare ${file} -o ${out} --overwrite ${flags.split(" ")}`;
  expect(stderr).toContain('Left out, as marked bad: "Cz".');
});

test("each condition's power gets its baseline before the contrast, and the edges are left out", async () => {
  const [files, corrected] = [[], [[], []]];
  for (const { raw } of subjects) {
    const epochs = await makeEpochs(raw, { events: "stimulus", tmin: -1, tmax: 1, ...quiet });
    const tfrs = [];
    for (const [i, side] of ["left", "right"].entries()) {
      const power = await tfrMorlet(epochs.select(side), {
        freqs: [10, 20],
        nCycles: 3,
        decim: 8,
        average: true,
      });
      tfrs.push(power.with({ comment: side }));
      corrected[i].push(applyBaseline(power, { baseline: [-0.6, -0.2], mode: "logratio" }));
    }
    files.push(scratch(`${files.length}-tfr.h5`));
    await writeTfr(files.at(-1), tfrs);
  }
  const { statistic } = await compareConditions(corrected, { paired: true, ...quiet });
  const flags = "--conditions left,right --mode logratio";
  const computing =
    "--events stimulus --tmin -1 --tmax 1 --freqs 10,20 --n-cycles 3 --decim 8 --tfr-baseline -0.6:-0.2";
  const { result } = await compared(files, `${flags} --baseline -0.6:-0.2 --plot ${svg}`);
  expectSame(result.statistic, statistic);
  expect([result.statistic[0], result.baseline_mode]).toEqual([null, "logratio"]);
  expect(readFileSync(svg, "utf8")).toContain("Frequency (Hz)");
  expectSame((await compared(recordings, `${flags} ${computing}`)).result.statistic, statistic);
  expect((await compared(files, "--conditions left,right --include-edges")).result.statistic).not.toContain(
    null,
  );
});

test("a result in HDF5 is drawn again, with the user's neighbours", async () => {
  const [file, list] = [scratch("result.h5"), scratch("neighbours.json")];
  writeFileSync(list, '{ "Cz": ["Pz"], "Oz": [] }');
  await done`compare ${recording} --conditions stimulus --picks Cz,Pz,Oz --neighbours ${list} --threshold tfce --permutations 50 --seed 3 -o ${file}`;
  expect((await readComparison(file)).settings).toMatchObject({
    ...{ correction: "tfce", nPermutations: 50, seed: 3 },
    neighbours: { Cz: ["Pz"], Pz: ["Cz"], Oz: [] },
  });
  await done`plot clusters ${file} -o ${svg} --overwrite`;
  expect(readFileSync(svg, "utf8")).toContain('class="cluster"');
  await done`plot neighbours ${file} -o ${svg} --overwrite`;
  expect(/class="neighbours" d="([^"]*)"/.exec(readFileSync(svg, "utf8"))[1].match(/M/g)).toHaveLength(1);
});

await done`epochs ${recording} --events stimulus --tmax 0.3 -o ${scratch("short-epo.fif")}`;
await done`epochs ${recordings[1]} --events stimulus -o ${scratch("long-epo.fif")}`;

test.each([
  [[recording], "--events stimulus --conditions trial==1,trial>1", 1, '"trial==1" has 1 trial'],
  [[recording], "--events stimulus --conditions speed>1,speed<1", 1, 'needs a column "speed"'],
  [[recording], "--conditions stimulus,stimulus/left", 1, "each trial may be in one condition only"],
  [[recording], "--conditions stimulus/left,up", 1, 'No event matches "up"'],
  [[recording], "--events stimulus --conditions left,right --window 2:3", 1, "holds no sample"],
  [
    [recording],
    "--events stimulus --conditions left,right --band 8:12",
    1,
    "--band: These data have no frequencies",
  ],
  [[recording], "--conditions stimulus --mode ratio", 2, "--mode cannot be used on signals without --freqs"],
  [
    [scratch("long-epo.fif"), scratch("short-epo.fif")],
    "--conditions left,right",
    1,
    "short-epo.fif differs from the first in its times",
  ],
  [[averages[0]], "--conditions left,right", 1, "averages and no trials"],
  [[averages[0], averages[0]], "--conditions left,right", 1, "given twice"],
  [
    averages,
    "--conditions left,up",
    1,
    'no condition "up". Give a name or a position: 0 "go/left", 1 "go/right"',
  ],
  [averages, "--conditions go,left", 1, '"go" fits "go/left", "go/right"'],
  [averages, "--conditions 0,left", 1, "the same average"],
  [averages, "--seed 1", 2, "--conditions must choose among"],
  [averages, "--conditions 0 --groups a,b", 2, "--groups needs a name for each of the 4 inputs"],
])("bad input %# gets one clear line", async (files, flags, code, message) => {
  const said = await epochal`compare ${files} -o ${scratch("bad.json")} --quiet ${flags.split(" ")}`;
  expect(said).toMatchObject({ code, stdout: "", stderr: expect.stringContaining(message) });
  expect(said.stderr.trim()).not.toContain("\n");
});
