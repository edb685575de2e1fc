import * as clean from "@epochal/clean";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(clean).sort()).toEqual([
    "annotateAmplitude",
    "annotateBlinks",
    "annotateBreak",
    "annotateFlat",
    "annotateHeartbeats",
    "annotateMuscle",
    "annotateNan",
    "applyIca",
    "autoIca",
    "findBadChannels",
    "findRejectLimits",
    "fitIca",
    "icaSources",
    "interpolateBads",
    "labelIca",
    "regressEog",
    "repairEpochs",
  ]);
});
