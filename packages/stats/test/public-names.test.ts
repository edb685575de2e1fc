import * as stats from "@epochal/stats";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(stats).sort()).toEqual([
    "compareConditions",
    "describeComparison",
    "fDistribution",
    "findNeighbours",
    "linearRegression",
    "linearRegressionRaw",
    "measure",
    "tDistribution",
    "warpTfr",
  ]);
});
