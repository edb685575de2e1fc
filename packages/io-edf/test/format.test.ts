import { checkPlugin } from "@epochal/core-spec/testing";
import { edfFormat } from "@epochal/io-edf";
import { expect, test } from "vitest";
import { noisyRaw } from "./build-file.js";

test.each(["sample.edf", "sample.bdf"])("the plugin keeps the contract as %s", async (name) => {
  expect(await checkPlugin(edfFormat, { values: [noisyRaw()], fileName: () => name })).toEqual([]);
});
