import { AverageTFR, EpochsTFR, Info, Spectrum, validate } from "@epochal/core-spec";
import { compareConditions, describeComparison } from "@epochal/stats";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { changed, info, NAMES, noise, quiet, subjects, trials } from "./study.js";

async function noted(conditions, options = {}) {
  const { notices, onNotice } = collectNotices();
  const result = await compareConditions(conditions, { ...options, onNotice });
  expect(validate(result.toJSON())).toEqual([]);
  return { result, said: notices.map(({ code, message }) => `${code}: ${message}`) };
}

test("five subjects use all relabellings, and the result says that p cannot fall below 1/16", async () => {
  const { result, said } = await noted([subjects(5, 1, 9), subjects(5, 2)], { paired: true });
  expect(result.settings).toMatchObject({ exact: true, nPermutations: 16, smallestP: 1 / 16, df: [4] });
  expect(result.clusters[0].p).toBe(1 / 16);
  expect(said).toEqual([expect.stringMatching(/^few-relabellings: .*below 1\/16/)]);
  const { methods, finding } = describeComparison(result);
  expect(methods).toContain("all 16 relabellings, so p cannot fall below 1/16");
  expect(finding).toMatch(/does not show a difference.*no effect could reach it/);
});

test("the text claims a difference, and nothing about a cluster's edges or points", async () => {
  const result = await compareConditions([trials(15, 1, 3), trials(12, 2)], {
    names: ["a", "b"],
    nPermutations: 100,
  });
  const { methods, finding } = describeComparison(result);
  expect(methods).toContain(
    "a (15 trials) and b (12 trials) with a two-tailed independent-samples t-test (df = 25)",
  );
  expect(finding).toMatch(
    /^The test shows a difference between a and b \(smallest corrected p = 0.01\).*does not show where/,
  );
  expect(methods + finding).not.toMatch(/significan/);
  expect(result.pValues).toBeNull();
  expect(result.clusters[0].mass).toBeGreaterThan(0);
});

test("channels are matched by name, and those that are bad or missing somewhere are named", async () => {
  const own = subjects(8, 1, 2);
  const mixed = own
    .with(0, own[0].reorderChannels(NAMES.toReversed()))
    .with(1, own[1].setBads(["C3"]))
    .with(2, own[2].dropChannels("T8"));
  const { result, said } = await noted([mixed]);
  const clean = await compareConditions([own.map((average) => average.dropChannels(["C3", "T8"]))]);
  expect(said).toEqual([expect.stringMatching(/missing.*"T8"/), expect.stringMatching(/bad.*"C3"/)]);
  const summary = ({ clusters }) =>
    clusters.map(({ p, mass, chNames }) => [p, mass.toFixed(9), chNames.toSorted()]);
  expect(summary(result)).toEqual(summary(clean));
  expect((await noted([mixed], { picks: ["C3", "Cz"] })).result.chNames).toEqual(["C3", "Cz"]);
});

test("a bad channel that is picked by name is tested, and named once", async () => {
  const own = subjects(8, 1).map((average, i) => average.setBads(i < 2 ? ["C3"] : []));
  const { said } = await noted([own], { picks: ["C3", "Cz"] });
  expect(said).toEqual(['bad-channel-used: Used as asked, though marked bad: "C3".']);
});

test("a subject whose data are given twice is pointed out", async () => {
  const own = subjects(8, 1);
  const { said } = await noted([own.with(5, own[1].reorderChannels(NAMES.toReversed()))], { names: ["a"] });
  expect(said).toEqual([
    'repeated-input: The same data count twice: average 2 of "a" equals average 6 of "a".',
  ]);
});

test("the methods say that power was tested, and how it was corrected", async () => {
  const methodsOf = async (baseline) => {
    const tfr = new EpochsTFR({ info, data: noise(1, [6, 7, 2, 5]), freqs: [4, 8], baseline });
    return describeComparison(await compareConditions([tfr], quiet)).methods;
  };
  expect(await methodsOf(null)).toContain("The values were power, with no baseline correction.");
  expect(await methodsOf({ mode: "logratio", window: null })).toContain(
    "power, corrected for the baseline (logratio).",
  );
});

test("a flat channel and missing values are left out and named, and spoil nothing else", async () => {
  const own = subjects(8, 1, 2);
  const spoilt = own
    .with(3, await changed(own[3], (value, name) => (name === "F4" ? 0 : value)))
    .with(4, await changed(own[4], (value, name, time) => (name === "Cz" && time < 2 ? Number.NaN : value)));
  const { result, said } = await noted([spoilt], { names: ["a"] });
  expect(said).toEqual([
    'points-untested: Not tested, as the channel is flat in average 4 of "a": "F4".',
    'points-untested: Not tested, as a value is missing or infinite: 2 points of "Cz".',
  ]);
  expect(result.info.bads).toEqual(["F4"]);
  const { statistic } = await compareConditions([own]);
  const isLost = (point) => Math.floor(point / 15) === 1 || point === 45 || point === 46;
  expect(result.statistic).toEqual(statistic.map((value, point) => (isLost(point) ? null : value)));
  expect(result.nullDistribution.every(Number.isFinite)).toBe(true);
  expect(result.clusters[0].points.some(isLost)).toBe(false);
});

test("the edge zones of a TFR are left out, unless they are asked for", async () => {
  const edgeFree = [null, ["3/100", "5/100"], ["1/200", "7/100"]];
  const make = (changes) => [
    new EpochsTFR({ info, data: noise(1, [9, 7, 3, 9], 4), freqs: [4, 8, 16], ...changes }),
  ];
  const { result, said } = await noted(make({ edgeFree }));
  const tested = result.statistic.slice(0, 27).map((value) => (value === null ? "." : "x"));
  expect(tested.join("")).toBe("............xxx....xxxxxxx.");
  expect([said, result.settings.edgesLeftOut]).toEqual([[], true]);
  expect(result.mask().map((row) => row[4])).toEqual([false, true, true]);
  expect((await noted(make({ edgeFree }), { includeEdges: true })).result.statistic).not.toContain(null);
  expect((await noted(make())).said).toEqual([expect.stringMatching(/^edges-unknown/)]);
  const [mean] = result.toAverages();
  expect([mean instanceof AverageTFR, mean.nave, mean.shape]).toEqual([true, 9, [7, 3, 9]]);
});

test("clusters join points only along the chosen axes, and over the user's neighbours", async () => {
  const run = async (options) =>
    (await noted([trials(9, 1, 9)], options)).result.clusters.filter(({ p }) => p < 0.01);
  expect((await run({})).map(({ chNames }) => chNames)).toEqual([NAMES]);
  expect((await run({ clusterAxes: ["time"] })).map(({ chNames }) => chNames.length)).toEqual(
    NAMES.map(() => 1),
  );
  expect((await run({ clusterAxes: ["channel"] })).every(({ tmin, tmax }) => tmin === tmax)).toBe(true);
  const { result, said } = await noted([trials(9, 1, 9)], { neighbours: { O2: ["Fp1", "Oz"] } });
  expect(result.clusters[0].chNames).toEqual(["Fp1", "O2"]);
  expect(said).toEqual([expect.stringMatching(/^no-neighbours.*"F4"/)]);
});

test("spectra of single trials are tested over channels and frequencies, in a band", async () => {
  const spectrum = new Spectrum({
    info,
    data: noise(1, [9, 7, 4], 9),
    freqs: [4, 6, 8, 10],
    trials: trials(9, 1).trials,
  });
  const { result } = await noted([spectrum], { fmin: 6 });
  expect([result.axes, result.freqs, result.output]).toEqual([
    ["channel", "frequency"],
    [6, 8, 10],
    "density",
  ]);
  expect(result.toTable().names).toEqual(["p", "mass", "n_points", "fmin", "fmax", "ch_names"]);
  expect(result.mask({ picks: "Cz" })).toEqual([[true, true, true]]);
});

test("channels without positions are tested each alone, with a notice", async () => {
  const bare = trials(9, 1, 9).with({ info: new Info({ sfreq: 100, chNames: NAMES, chTypes: "eeg" }) });
  const { result, said } = await noted([bare]);
  expect(said).toEqual([expect.stringMatching(/^no-neighbours/)]);
  expect(result.clusters[0].chNames).toHaveLength(1);
});

test("a test against 0 of values that have another level without any effect is pointed out", async () => {
  const { data, shape } = noise(1, [6, 7, 2, 5]);
  const codes = async (values, mode) => {
    const baseline = mode && { mode, window: null };
    const tfr = new EpochsTFR({ info, data: { data: values, shape }, freqs: [4, 8], baseline });
    return (await noted([tfr], { includeEdges: true })).said.map((line) => line.split(":")[0]);
  };
  expect(await codes(data.map(Math.abs))).toEqual(["biased-test"]);
  expect(await codes(data, "logratio")).toEqual(["biased-test"]);
  expect(await codes(data, "mean")).toEqual([]);
});

const [a, b] = [subjects(4, 1), subjects(4, 2)];

test.each([
  [[trials(5, 1), trials(1, 2)], { names: ["a", "b"] }, '"b" has 1 trial, and a test needs 2 or more'],
  [
    [a.with(2, a[2].crop({ tmax: 0.05 }))],
    { names: ["a"] },
    'Average 3 of "a" differs from the first in its times',
  ],
  [[a], { tmin: 2, tmax: 3 }, "holds no sample"],
  [[a], { fmin: 8 }, "no frequencies"],
  [[a[0], b[0]], {}, "a list with an average for each subject"],
  [[a, b], {}, "same subjects or different ones"],
  [[a, b.slice(1)], { paired: true }, "not 4 and 3"],
  [[a, a], { paired: true }, "do not vary"],
  [[a, trials(4, 1)], {}, "against averages"],
  [[a, b], { paired: true, statistic: "welch" }, "independent groups"],
  [[a], { threshold: 2, correction: "max" }, "no use for this threshold"],
  [[a], { threshold: -2 }, "from 0"],
  [[a], { threshold: { step: 1e-9 } }, "thresholds, and the limit"],
  [[a], { nPermutations: 1e9 }, "from 2 to 1000000"],
  [[trials(40, 1)], { nPermutations: "all" }, "more than 1000000"],
  [[a], { clusterAxes: ["frequency"] }, "is none of"],
  [[a], { neighbours: { x: ["y"] } }, "none of the tested channels"],
  [[a], { adjacency: [[1]] }, "neighbours"],
])("bad input %# gets one clear line", async (conditions, options, message) => {
  const error = await failure(() => compareConditions(conditions, { ...quiet, ...options }));
  expect(error.message).toContain(message);
  expect(error.message).not.toContain("\n");
});
