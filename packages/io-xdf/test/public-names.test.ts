import * as xdf from "@epochal/io-xdf";
import { expect, test } from "vitest";

test("the public names", () => {
  expect(Object.keys(xdf).sort()).toEqual(["listXdfStreams", "readRawXdf", "xdfFormat"]);
});
