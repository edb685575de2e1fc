import { readdirSync, readFileSync } from "node:fs";
import { corpusPath, python, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { done } from "../epochal.js";

const scratch = scratchFolder();

test("the largest cluster of an oddball task is the parietal P3, and all clusters are MNE's", async () => {
  const files = readdirSync(corpusPath("p3")).map((name) => corpusPath(`p3/${name}`));
  const { stdout } = await done`compare ${files} --conditions target,non-target -o ${scratch("p3.json")}`;
  const { clusters } = JSON.parse(readFileSync(scratch("p3.json"), "utf8"));
  expect(clusters[0]).toMatchObject({
    p: 1 / 16,
    tmin: 39 / 128,
    tmax: 0.625,
    mass: expect.closeTo(1220.5, 1),
  });
  expect(stdout).toMatch(/^ +1 .* 0\.305 to 0\.625 +P\w+, P\w+, P/m);
  const theirs = await python(
    `
    all = [mne.read_evokeds(file) for file in args]
    near = mne.channels.find_ch_adjacency(all[0][0].info, "eeg")[0]
    differences = np.array([(a.data - b.data).T for a, b, _ in all])
    t, clusters, p, _ = mne.stats.spatio_temporal_cluster_1samp_test(differences, adjacency=near)
    emit(sorted(zip([t[cluster].sum() for cluster in clusters], p)))`,
    files,
  );
  expect(clusters.map(({ mass, p }) => [mass, p]).sort((a, b) => a[0] - b[0])).toEqual(
    theirs.map(([mass, p]) => [expect.closeTo(mass, 6), p]),
  );
});

test("the two positions of the attention task are drawn with their clusters", async () => {
  await done`compare ${corpusPath("fif/attention_raw.fif")} --conditions position_1,position_2 -o ${scratch("a.h5")} --plot ${scratch("a.svg")}`;
  const svg = readFileSync(scratch("a.svg"), "utf8");
  expect(svg).toContain("position_1 (40 trials) − position_2 (40 trials)");
  expect(svg).toMatch(/<path class="cluster" d="M/);
  expect(svg).not.toMatch(/[" ,ML>](NaN|undefined)/);
});
