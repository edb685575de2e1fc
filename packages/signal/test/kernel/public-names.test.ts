import * as kernel from "@epochal/signal/kernel";
import { expect, test } from "vitest";

test("the kernel's public names", () => {
  expect(Object.keys(kernel).sort()).toEqual([
    "FEWEST_KNOTS",
    "REPAIRED_COLUMN",
    "Random",
    "Samples",
    "TRIGGERS",
    "averageBank",
    "bankSource",
    "baselineChannels",
    "besselI0",
    "brokenLimits",
    "butterworth",
    "concernsAny",
    "concernsGood",
    "convolveRows",
    "dropWithReasons",
    "eegSpline",
    "fft",
    "fitSphere",
    "freeRuns",
    "interpolated",
    "judgedChannels",
    "mixedSource",
    "partsOf",
    "periodograms",
    "permutationMaxima",
    "rowsOf",
    "runSectionsTwice",
    "scalpPoints",
    "signalsOf",
    "sphericalSpline",
    "splineWeights",
    "startingWith",
  ]);
});
