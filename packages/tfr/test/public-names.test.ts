import * as tfr from "@epochal/tfr";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(tfr).sort()).toEqual([
    "dpssWindows",
    "makeEpochsTfr",
    "psdArrayMultitaper",
    "psdArrayWelch",
    "psdMultitaper",
    "psdWelch",
    "tfrArrayMorlet",
    "tfrArrayMultitaper",
    "tfrArrayStockwell",
    "tfrMorlet",
    "tfrMultitaper",
    "tfrStockwell",
  ]);
});
