import { Info, memoryOutput, Raw } from "@epochal/core-spec";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { expectSame, fixture, noise, ramp, valuesOf } from "../examples.js";
import { findTags } from "../tag-surgery.js";

const TYPES = { 16: "short", 3: "int", 4: "single", 5: "double" };

async function write(raw, fmt) {
  const output = memoryOutput("x_raw.fif");
  const { notices, onNotice } = collectNotices();
  await writeRawFif(output, raw, { fmt, onNotice });
  const types = [...new Set(findTags(output.files.get("x_raw.fif"), 300).map(({ type }) => TYPES[type]))];
  return { types, notices, read: await readRawFif(await output.open()) };
}

test.each([
  ["short", "short"],
  ["int", "short"],
  ["single", "single"],
  ["double", "double"],
])("by default, samples that MNE stored as %s are kept, as %s", async (given, narrowest) => {
  const raw = await readRawFif(fixture(`${given}_raw.fif`));
  const { types, notices, read } = await write(raw);
  expect([types, notices]).toEqual([[narrowest], []]);
  await expectSame(read, raw);
});

test.each([
  [-32_768, "short"],
  [32_768, "single"],
  [NaN, "single"],
  [-Infinity, "single"],
  [2 ** 24 + 1, "int"],
  [0.1, "double"],
])("a last value of %d makes the whole file %s", async (value, narrowest) => {
  const data = new Float64Array(600_000).fill(3).fill(value, -1);
  const raw = ramp(1, { channels: 1 }).with({ data: { data, shape: [1, data.length] } });
  const { types, notices, read } = await write(raw);
  expect([types, notices, await read.equals(raw)]).toEqual([[narrowest], [], true]);
});

test.each([1e-7, 0, 3])("computed values under a calibration of %d come back exactly", async (cal) => {
  const raw = new Raw({
    info: new Info({ sfreq: 1, channels: [{ name: "a", cal }] }),
    data: noise([1, 500]),
  });
  await expectSame((await write(raw)).read, raw);
});

test.each([
  ["short", 2e-5],
  ["int", 3e-10],
  ["single", 1e-7],
])("%s rounds with a notice, and keeps triggers whole", async (fmt, tolerance) => {
  const info = new Info({
    sfreq: 1,
    channels: [
      { name: "Cz", type: "eeg" },
      { name: "STI", type: "stim", cal: 0.0003 },
    ],
  });
  const data = noise([2, 500]);
  data.data.fill(22, 500);
  const raw = new Raw({ info, data });
  const { types, notices, read } = await write(raw, fmt);
  expect([types, notices]).toEqual([
    [fmt],
    [{ code: "samples-rounded", message: expect.stringMatching(/1 channel.*"Cz"/) }],
  ]);
  expect(relativeError(await valuesOf(read, { picks: 0 }), await valuesOf(raw, { picks: 0 }))).toBeLessThan(
    tolerance,
  );
  expect(new Set(await valuesOf(read, { picks: 1 }))).toEqual(new Set([22]));
});

test("NaN does not become an integer in silence", async () => {
  const raw = ramp(1).with({ data: { data: Float64Array.of(1, NaN), shape: [2, 1] } });
  expect((await failure(() => write(raw, "short"))).message).toContain('"E1"');
});
