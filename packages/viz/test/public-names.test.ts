import * as viz from "@epochal/viz";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(viz).sort()).toEqual([
    "figureGrid",
    "loadFont",
    "plotAlignment",
    "plotClusters",
    "plotCompareEvokeds",
    "plotComponents",
    "plotDropLog",
    "plotEpochsImage",
    "plotEvents",
    "plotEvoked",
    "plotEvokedJoint",
    "plotEvokedTopo",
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
    "plotValueMap",
    "renderReport",
    "writeReport",
  ]);
});
