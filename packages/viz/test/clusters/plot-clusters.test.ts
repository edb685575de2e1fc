import { Comparison } from "@epochal/core-spec";
import { plotClusters } from "@epochal/viz";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { samplesOf } from "../../../core-spec/src/kit/testing/samples.js";

const samples = samplesOf("comparison");
const [[, plain]] = samples;
const svgOf = async (comparison, options) => (await plotClusters(comparison, options)).toSvg();
const textOf = (svg) => svg.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
const outlinesOf = (svg) => svg.match(/<path class="cluster"[^>]*>/g) ?? [];

test.each(samples)("%s is drawn with its conditions and their count", async (_, comparison) => {
  for (const show of ["difference", "statistic", "effectSize"]) {
    const svg = await svgOf(comparison, { show });
    expect(textOf(svg)).toContain("left − right (3 subjects, paired)");
    expect(outlinesOf(svg)).toHaveLength(comparison.clusters.length);
    expect(svg).not.toMatch(/[" ,ML>](NaN|undefined|null)/);
  }
});

test("a cluster above the level is dashed, and the caption claims nothing for any cluster's edges", async () => {
  const [above, below] = [await svgOf(plain), await svgOf(plain, { alpha: 0.3 })];
  expect([above, below].map((svg) => outlinesOf(svg)[0].includes("dasharray"))).toEqual([true, false]);
  expect(textOf(above)).toContain("No cluster has p ≤ 0.05.");
  expect(textOf(below)).toMatch(/1 cluster with p ≤ 0.3.*does not show where a difference starts or ends/);
  expect(textOf(below)).not.toMatch(/significan/i);
});

test("an outline lies on its cluster's cells", async () => {
  const one = new Comparison({ ...plain, clusters: [{ p: 0.01, mass: -6, points: [2] }] });
  const [, d] = / d="([^"]*)"/.exec(outlinesOf(await svgOf(one, { width: 300, height: 100 }))[0]);
  const corners = d.match(/-?[\d.]+,-?[\d.]+/g).map((pair) => pair.split(",").map(Number));
  // The last of three times, at the first of two channels, which is the upper row.
  expect(
    [0, 1].map((axis) => [...new Set(corners.map((corner) => corner[axis]))].sort((a, b) => a - b)),
  ).toEqual([
    [200, 300],
    [0, 50],
  ]);
});

test("three conditions are drawn as F, and have no difference", async () => {
  const three = new Comparison({
    ...plain,
    conditions: [...plain.conditions, { ...plain.conditions[0], name: "<up>" }],
    settings: { ...plain.settings, statistic: "f" },
  });
  expect(textOf(await svgOf(three))).toMatch(/ F .*&lt;up/);
  expect((await failure(() => plotClusters(three, { show: "difference" }))).place.field).toBe("show");
});
