import * as clean from "@epochal/clean";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(clean).sort()).toEqual([
    "applyIca",
    "autoIca",
    "findBadChannels",
    "fitIca",
    "icaSources",
    "interpolateBads",
    "labelIca",
  ]);
});
