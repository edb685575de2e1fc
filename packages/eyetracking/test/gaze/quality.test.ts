import { gazeQuality, simulateGaze } from "@epochal/eyetracking";
import { expect, test } from "vitest";
import { rawOf } from "../builders.js";

test("the precision of white noise is twice its standard deviation, whatever the saccades", async () => {
  const qualities = await gazeQuality(simulateGaze({ duration: 20, noise: 0.2, eyes: ["left", "right"] }));
  expect(qualities.map(({ eye }) => eye)).toEqual(["left", "right"]);
  for (const { precision } of qualities) expect(Math.abs(precision / 0.4 - 1)).toBeLessThan(0.05);
});

test("lost samples and missing rows count as lost and a pause does not, also without a screen", async () => {
  const row = Array.from({ length: 1200 }, (_, i) => (i < 150 ? Number.NaN : 5));
  const items = [
    { onset: 3, duration: 0.5, description: "BAD_ACQ_SKIP" },
    { onset: 6, duration: 2, description: "BAD_ACQ_SKIP" },
  ];
  expect(await gazeQuality(rawOf({ xpos: row, ypos: row }, { sfreq: 100, items }))).toEqual([
    {
      eye: "unknown",
      precision: null,
      lostShare: expect.closeTo(0.2),
      effectiveRate: 80,
      recordedDuration: 10,
    },
  ]);
});
