import { channelPosition } from "@epochal/core-spec";
import { compareConditions, findNeighbours } from "@epochal/stats";
import { python, relativeError } from "test-support";
import { beforeAll, expect, test } from "vitest";
import { info, NAMES, quiet, subjects } from "./study.js";

const DATA = {
  a: subjects(8, 1, 1.2),
  b: subjects(8, 2),
  b2: subjects(8, 6, 2),
  c: subjects(5, 3, -1),
  tfr: subjects(7, 4, 1, "tfr"),
  psd: subjects(7, 5, 1.5, "spectrum"),
};

/** Each of our calls, with MNE's. MNE draws the relabellings of groups at random, so those have no p-values here. */
const CLUSTERS = {
  "pairs of evoked data": [["a", "b"], { paired: true }, "one(a - b)"],
  TFRs: [["tfr"], {}, "one(tfr)"],
  spectra: [["psd"], { threshold: 1.5 }, "one(psd, threshold=1.5)"],
  "two groups": [
    ["a", "c"],
    {},
    "groups([a, c], stat_fun=mne.stats.ttest_ind_no_p, threshold=st.t.isf(0.025, 11))",
  ],
  "Welch's t": [
    ["a", "c"],
    { statistic: "welch", threshold: 2 },
    "groups([a, c], stat_fun=lambda x, y: welch(x, y)[0], threshold=2)",
  ],
  "three groups": [["a", "b", "c"], {}, "groups([a, b, c], tail=1)"],
};
const POINTS = {
  TFCE: [["tfr"], { threshold: "tfce" }, "tfce(tfr, start=0, step=0.2)"],
  "TFCE with other settings": [
    ["a"],
    { threshold: { start: 0.7, step: 0.3, hPower: 1, ePower: 1 } },
    "tfce(a, start=0.7, step=0.3, h_power=1, e_power=1)",
  ],
  "the maximum statistic": [["a"], { correction: "max" }, "st_max(a)"],
  "FDR of pairs": [["a", "b"], { paired: true, correction: "fdr" }, "fdr(st.ttest_rel(a, b)[1])"],
  "FDR of one tail": [
    ["c"],
    { tail: -1, correction: "fdr" },
    'fdr(st.ttest_1samp(c, 0, alternative="less")[1])',
  ],
  "FDR of Welch's t": [["a", "c"], { statistic: "welch", correction: "fdr" }, "fdr(welch(a, c)[1])"],
  "FDR of F": [["a", "b", "c"], { correction: "fdr" }, "fdr(st.f_oneway(a, b, c)[1])"],
  "FDR of F within subjects": [
    ["a", "b", "b2"],
    { paired: true, correction: "fdr" },
    'fdr(mne.stats.f_mway_rm(np.stack([a, b, b2], 1).reshape(8, 3, -1), [3], "A")[1])',
  ],
};

const ours = ([names, options]) =>
  compareConditions(
    names.map((name) => DATA[name]),
    { ...quiet, ...options },
  );
let theirs: Record<string, never>;

beforeAll(async () => {
  const arrays = {};
  for (const [name, list] of Object.entries(DATA)) {
    const values = await Promise.all(list.map(async (average) => [...(await average.getData()).data]));
    arrays[name] = [values, [list.length, ...list[0].shape]];
  }
  const positions = Object.fromEntries(
    info.channels.map((channel) => [channel.name, channelPosition(channel)]),
  );
  const calls = Object.entries({ ...CLUSTERS, ...POINTS }).map(([name, [, , call]]) => [name, call]);
  theirs = await python(
    `
    import scipy.stats as st
    globals().update({name: np.reshape(*pair) for name, pair in args["arrays"].items()})
    info = mne.create_info(list(args["positions"]), 100, "eeg")
    info.set_montage(mne.channels.make_dig_montage(args["positions"], coord_frame="head"))
    near = mne.channels.find_ch_adjacency(info, "eeg")[0]
    over = lambda x: mne.stats.combine_adjacency(near, *x.shape[2:])
    welch = lambda x, y: st.ttest_ind(x, y, equal_var=False)
    fdr = lambda p: mne.stats.fdr_correction(p)[1].ravel().tolist()
    st_max = lambda x: mne.stats.permutation_t_test(x.reshape(len(x), -1), 1024)[1].tolist()
    tfce = lambda x, **how: mne.stats.permutation_cluster_1samp_test(x, how, adjacency=over(x))[2].tolist()
    def listed(t, clusters, p, null):
        points = [sorted(np.ravel_multi_index(cluster, t.shape).tolist()) for cluster in clusters]
        return dict(t=t.ravel().tolist(), clusters=sorted(zip(points, p.tolist())), null=sorted(abs(null)))
    one = lambda x, **how: listed(*mne.stats.permutation_cluster_1samp_test(x, adjacency=over(x), **how))
    groups = lambda x, **how: listed(*mne.stats.permutation_cluster_test(x, n_permutations=2, buffer_size=None, adjacency=over(x[0]), **how))
    emit(dict(near=near.toarray(), **{name: eval(call) for name, call in args["calls"]}))`,
    { arrays, positions, calls },
  );
}, 240_000);

test("neighbours equal MNE's", () => {
  const lists = findNeighbours(info);
  expect(NAMES.map((a) => NAMES.map((b) => a === b || lists[a].includes(b)))).toEqual(
    theirs.near.map((row) => row.map(Boolean)),
  );
});

test.each(Object.keys(CLUSTERS))("the clusters of %s equal MNE's", async (name) => {
  const { statistic, clusters, settings, nullDistribution } = await ours(CLUSTERS[name]);
  const sorted = clusters.toSorted((a, b) => a.points[0] - b.points[0]);
  expect(relativeError(statistic, theirs[name].t)).toBeLessThan(1e-10);
  expect(sorted.length).toBeGreaterThan(0);
  expect(sorted.map(({ points }) => points)).toEqual(theirs[name].clusters.map(([points]) => points));
  if (settings.design === "independent") return;
  expect(sorted.map(({ p }) => p)).toEqual(theirs[name].clusters.map(([, p]) => p));
  expect(relativeError(Float64Array.from(nullDistribution).sort(), theirs[name].null)).toBeLessThan(1e-10);
});

test.each(Object.keys(POINTS))("the p-values of %s equal MNE's", async (name) => {
  expect(relativeError((await ours(POINTS[name])).pValues, theirs[name])).toBeLessThan(1e-9);
});
