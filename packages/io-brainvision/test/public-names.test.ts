import * as brainVision from "@epochal/io-brainvision";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(brainVision).sort()).toEqual([
    "brainVisionFormat",
    "readAnnotationsBrainVision",
    "readRawBrainVision",
    "writeRawBrainVision",
  ]);
});
