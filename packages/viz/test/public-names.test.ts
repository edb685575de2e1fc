import * as viz from "@epochal/viz";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(viz).sort()).toEqual([
    "figureGrid",
    "plotAlignment",
    "plotClusters",
    "plotCompareEvokeds",
    "plotComponents",
    "plotDropLog",
    "plotEpochsImage",
    "plotEvents",
    "plotEvoked",
    "plotGaze",
    "plotGazeHeatmap",
    "plotGazePath",
    "plotMainSequence",
    "plotRaw",
    "plotSensors",
    "plotSpectrum",
    "plotTfr",
    "plotTfrJoint",
    "plotTfrTopo",
    "plotTopomap",
    "renderReport",
    "writeReport",
  ]);
});
