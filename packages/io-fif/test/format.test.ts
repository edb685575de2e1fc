import { memoryFolder, memoryOutput } from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import { fifFormat } from "@epochal/io-fif";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { awkwardEpochs, awkwardRaw, fixture, fixtureBytes } from "./examples.js";

test("the plugin keeps the contract", async () => {
  expect(
    await checkPlugin(fifFormat, {
      files: [fixture("short_raw.fif")],
      values: [awkwardRaw, awkwardEpochs],
      mutations: 20,
    }),
  ).toEqual([]);
});

test.each([
  ["undated_raw.fif.gz", ["raw"]],
  ["full-epo.fif", ["epochs"]],
  ["three-ave.fif", ["evoked", "evoked", "evoked"]],
  ["list-eve.fif", ["events"]],
  ["dated-annot.fif", ["annotations"]],
])("what is read from %s goes by its content, whatever its name", async (name, types) => {
  const source = await memoryFolder([["wrong-ave.fif", fixtureBytes(name)]]).open("wrong-ave.fif");
  expect((await fifFormat.read(source)).map(({ type }) => type)).toEqual(types);
});

test("two recordings do not go into one file", async () => {
  expect((await failure(() => fifFormat.write(memoryOutput("x.fif"), [awkwardRaw, awkwardRaw]))).code).toBe(
    "bad-argument",
  );
});
