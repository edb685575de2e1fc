import * as hdf5 from "@epochal/io-hdf5";
import { expect, test } from "vitest";

test("the public names are these", () => {
  expect(Object.keys(hdf5).sort()).toEqual([
    "hdf5Format",
    "readAnnotationsHdf5",
    "readComparison",
    "readSpectrum",
    "readTfr",
    "readTfrs",
    "writeAnnotationsHdf5",
    "writeComparison",
    "writeSpectrum",
    "writeTfr",
  ]);
});
