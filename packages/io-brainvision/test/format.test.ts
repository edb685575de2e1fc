import { checkPlugin } from "@epochal/core-spec/testing";
import { brainVisionFormat } from "@epochal/io-brainvision";
import { expect, test } from "vitest";
import { buildFiles, open, richRaw } from "./build-files.js";

test("the plugin keeps the contract", async () => {
  const files = buildFiles({ markers: ["Stimulus,S  1,2,1,0"] });
  const options = { values: [richRaw()], files: [await open(files), await open(files, "r.vmrk")] };
  expect(await checkPlugin(brainVisionFormat, options)).toEqual([]);
});
