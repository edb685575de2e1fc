import { readEvokedsFif } from "@epochal/io-fif";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import {
  awkwardEvoked,
  expected,
  expectSame,
  fixture,
  fixtureBytes,
  ramp,
  toBytes,
  valuesOf,
} from "../examples.js";
import { editTags, findTags, floats } from "../tag-surgery.js";

const all = await readEvokedsFif(fixture("three-ave.fif"));

test("MNE's evoked data are read whole", async () => {
  expect(all.map(({ comment, kind, nave }) => [comment, kind, nave])).toEqual([
    ["α", "average", 3],
    ["α", "standard_error", 3],
    ["shifted", "average", 3],
  ]);
  for (const [i, { data, tmin }] of expected.evokeds.entries()) {
    expect(await valuesOf(all[i])).toEqual(data.flat());
    expect(Math.fround(all[i].tmin.toNumber())).toBe(tmin);
  }
  expect(all[0].baseline.window.map(String)).toEqual(["-3/64", "0"]);
});

test("conditions are chosen by comment, kind or position", async () => {
  const choose = async (options) =>
    (await readEvokedsFif(fixture("three-ave.fif"), options)).map(
      ({ comment, kind }) => `${comment} ${kind}`,
    );
  expect(await choose({ condition: [2, "α"] })).toEqual(["shifted average", "α average"]);
  expect(await choose({ condition: "α", kind: "standard_error" })).toEqual(["α standard_error"]);
  expect((await failure(() => choose({ condition: "β" }))).message).toContain('"shifted"');
});

test("each of several comes back with its own info, times and fractional number of averages", async () => {
  for (const given of [
    all,
    [awkwardEvoked, awkwardEvoked.setBads([]).crop({ tmin: -0.1 }).with({ comment: "" })],
  ]) {
    const read = await readEvokedsFif(await toBytes(given));
    expect(read).toHaveLength(given.length);
    for (const [i, evoked] of read.entries()) await expectSame(evoked, given[i]);
  }
});

test("data with other channels cannot share a file", async () => {
  expect((await failure(() => toBytes([all[0], all[2].pick("eeg")]))).message).toContain('"shifted"');
});

test("older files have a tag for each channel, perhaps of scaled integers", async () => {
  const { info, source } = ramp(2);
  const rows = [
    { kind: 302, type: 4, data: floats(1, 2) },
    { kind: 302, type: 23, data: Buffer.concat([floats(10, 0.5), Buffer.from([0, 2, 255, 255])]) },
  ];
  const bytes = editTags(await toBytes(awkwardEvoked.with({ info, data: source })), (tag) =>
    tag.kind === 302 ? rows : undefined,
  );
  expect(await valuesOf((await readEvokedsFif(bytes))[0])).toEqual([1, 2, 11, 9.5]);
});

test("of a cut file, the whole conditions are returned", async () => {
  const bytes = fixtureBytes("three-ave.fif");
  const { codes, onNotice } = collectNotices();
  const read = await readEvokedsFif(bytes.subarray(0, findTags(bytes, 302)[2].at + 50), { onNotice });
  expect([read.length, codes]).toEqual([2, ["truncated-file"]]);
});
