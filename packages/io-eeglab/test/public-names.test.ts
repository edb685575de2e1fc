import * as eeglab from "@epochal/io-eeglab";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(eeglab).sort()).toEqual([
    "eeglabFormat",
    "lightEeglabFormat",
    "readEpochsEeglab",
    "readIcaEeglab",
    "readRawEeglab",
    "writeEpochsEeglab",
    "writeRawEeglab",
  ]);
});
