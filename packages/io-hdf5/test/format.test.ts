import { checkPlugin } from "@epochal/core-spec/testing";
import { hdf5Format } from "@epochal/io-hdf5";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { fixture, toBytes, values } from "./samples.js";

test("the plugin keeps the contract", async () => {
  expect(await checkPlugin(hdf5Format, { files: [fixture("old-average-tfr.h5")] })).toEqual([]);
});

test("only TFRs share a file", async () => {
  for (const list of [[values.spectrum, values.average], [values.average, values.annotations], []])
    expect((await failure(() => toBytes(list))).code).toBe("bad-argument");
});
