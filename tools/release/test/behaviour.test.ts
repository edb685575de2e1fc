import { mkdirSync } from "node:fs";
import { run } from "@epochal/cli";
import { readValues } from "@epochal/core-spec";
import { checkPlugin } from "@epochal/core-spec/testing";
import { fifFormat, readRawFif, writeRawFif } from "@epochal/io-fif";
import { hdf5Format } from "@epochal/io-hdf5";
import { makeEpochs, simulateRecording } from "@epochal/signal";
import { tfrMorlet } from "@epochal/tfr";
import { scratchFolder } from "test-support";
import { beforeAll, describe, expect, test } from "vitest";
import { commandsOf, flagsIn, printedBy } from "../promises/commands.js";
import { differences, fingerprint } from "../promises/fingerprint.js";
import { runJob, writeRecordings } from "../promises/jobs.js";
import { lostNames } from "../promises/listing.js";
import { EXAMPLE_PLUGIN, readRecords } from "../promises/records.js";

const scratch = scratchFolder();
const toolkit = {
  run,
  readValues,
  fifFormat,
  readRawFif,
  writeRawFif,
  hdf5Format,
  makeEpochs,
  simulateRecording,
  tfrMorlet,
};

describe.each(readRecords())("of release $version", ({ version, folder, commands, values }) => {
  beforeAll(async () => {
    mkdirSync(scratch(version));
    await writeRecordings(toolkit, scratch(version));
  });

  test("every command, flag and choice is kept", async () => {
    expect(lostNames(commands, await commandsOf(run))).toEqual([]);
  });

  test.each(Object.entries(values))("%s gives the same values", async (job, released) => {
    const current = await runJob(job, toolkit, scratch(version));
    expect(current).toHaveLength(released.length);
    expect(released.flatMap((one, i) => differences(one, current[i]))).toEqual([]);
  });

  test("the example plugin keeps the contract", async () => {
    const { default: plugin } = await import(`${folder}/${EXAMPLE_PLUGIN}/plugin.js`);
    const files = [new File(["0.5\t1.25\tcough\n"], "a-labels.txt")];
    expect(await checkPlugin(plugin, { files, mutations: 20 })).toEqual([]);
  });
});

test.each([
  ["--pooled", "--shared", "--pooled"],
  ["-o, --out", "--out", "-o/--out"],
  ["--dtype <type>", "--dtype", "--dtype="],
  ["zlogratio", "zlog", "--mode=zlogratio"],
])("a change of %s to %s in the help is found", async (from, to, lost) => {
  const help = await printedBy(run, ["tfr", "--help"]);
  const [before, after] = [help, help.replaceAll(from, to)].map((text) => ({ tfr: flagsIn(text) }));
  expect(lostNames(before, after)).toEqual([`tfr has lost ${lost}`]);
});

test.each([
  ["a scale that is off by 1e-11", (data) => data.map((value) => value * (1 + 1e-11))],
  ["one wrong sample", (data) => data.with(3, data[3] * 1.001)],
  ["two samples that change places", (data) => data.with(3, data[4]).with(4, data[3])],
  ["a sample that is not a number", (data) => data.with(3, Number.NaN)],
])("%s is found", async (_, change) => {
  const raw = simulateRecording({ duration: 10 }).pick("eeg");
  const { data, shape } = await raw.getData();
  const printOf = (samples) =>
    fingerprint({ type: raw.type, info: raw.info, getData: () => ({ data: samples, shape }) });
  expect(differences(await printOf(data), await printOf(change(data)))).not.toEqual([]);
});
