import * as edf from "@epochal/io-edf";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(edf).sort()).toEqual([
    "edfFormat",
    "readAnnotationsEdf",
    "readRawEdf",
    "writeAnnotationsEdf",
    "writeRawEdf",
  ]);
});
