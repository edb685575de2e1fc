import { memoryOutput, openInput } from "@epochal/core-spec";
import { boundedSource } from "@epochal/core-spec/plugin";
import { readRawFif, writeRawFif } from "@epochal/io-fif";
import { findEvents } from "@epochal/signal";
import fc from "fast-check";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { expected, expectSame, fixture, fixtureBytes, ramp, toBytes, valuesOf } from "../examples.js";
import { editTags, findTags, floats, intTag, isEnd, isStart } from "../tag-surgery.js";

test.each(Object.entries(expected.raws))(
  "%s has the values that MNE reads, to the last bit",
  async (name, mne) => {
    const { notices, onNotice } = collectNotices();
    const raw = await readRawFif(fixture(name), { onNotice });
    expect(await valuesOf(raw)).toEqual(mne.data.flat(2));
    expect([raw.chNames, raw.info.chTypes, raw.firstSample, raw.sfreq.toNumber()]).toEqual([
      mne.ch_names,
      mne.types,
      mne.first,
      mne.sfreq,
    ]);
    expect(raw.info.measDate).toBe(mne.meas_date?.replace("+00:00", "Z") ?? null);
    expect(notices).toEqual([]);
  },
);

test("any selection equals that part of the whole, over buffers and parts", async () => {
  const lazy = await readRawFif(fixture("split_raw.fif"));
  const preloaded = await readRawFif(fixture("split_raw.fif"), { preload: true });
  const loaded = await lazy.load();
  expect([lazy.source.loaded, preloaded.source.loaded]).toEqual([false, true]);
  const axis = (length) =>
    fc.oneof(
      fc.array(fc.nat(length - 1)),
      fc
        .tuple(fc.nat(length), fc.nat(length))
        .map((ends) => ({ start: Math.min(...ends), stop: Math.max(...ends) })),
    );
  await fc.assert(
    fc.asyncProperty(axis(2), axis(300), async (...selection) => {
      for (const { source } of [lazy, preloaded])
        expect(await source.read(selection)).toEqual(await loaded.source.read(selection));
    }),
  );
});

const long = ramp(400_000, { channels: 8, sfreq: 1000 });

test("a window of a large file takes few reads and few bytes", async () => {
  const whole = await openInput(await toBytes(long));
  const lengths = [];
  const read = (at, length) => lengths.push(length) && whole.read(at, length);
  const raw = await readRawFif(boundedSource({ ...whole, read }));
  expect(await valuesOf(raw, { tmin: 200.5, tmax: 202 })).toEqual(
    await valuesOf(long, { tmin: 200.5, tmax: 202 }),
  );
  expect(lengths.length).toBeLessThan(30);
  expect(lengths.reduce((a, b) => a + b)).toBeLessThan(whole.size / 50);
});

test("a large file's skips are found, and so is a damaged header that opening passed over", async () => {
  const bytes = await toBytes(long);
  const buffers = findTags(bytes, 300);
  const skipping = editTags(bytes, (tag) =>
    [37, 38, 301].some((i) => buffers[i].at === tag.at) ? intTag(301, 1) : undefined,
  );
  const raw = await readRawFif(skipping);
  expect(raw.annotations.items.map(({ onset, duration }) => [+onset, +duration])).toEqual([
    [37, 2],
    [301, 1],
  ]);
  expect(await valuesOf(raw, { picks: 0, start: 301_999, stop: 302_001 })).toEqual([0, 302_000]);

  expect(await raw.equals(await readRawFif(await toBytes(raw)))).toBe(true);

  const damaged = bytes.slice().fill(7, buffers[100].at, buffers[100].at + 16);
  const error = await failure(async () => (await readRawFif(damaged)).getData());
  expect([error.code, error.place.byte]).toEqual(["corrupt-file", buffers[100].at]);
  expect((await failure(() => readRawFif(damaged, { preload: true }))).message).toBe(error.message);
});

test.each([22.000006, 21.999998])("trigger 22 stored as %d is 22", async (stored) => {
  const bytes = await toBytes(ramp(4, { channels: 1, chTypes: "stim" }));
  const edited = editTags(bytes, (tag) =>
    tag.kind === 300 ? { kind: 300, type: 4, data: floats(0, stored, stored, 0) } : undefined,
  );
  expect((await findEvents(await readRawFif(edited))).toRows()).toEqual([[1, 0, 22]]);
});

test.each([
  ["first", 50, 0],
  ["last", 50, 3],
  ["middle", 45, 2],
])(
  "BAD_ACQ_SKIP over the %s seconds of an MNE file leaves length and timing unchanged",
  async (where, length, onset) => {
    const { codes, onNotice } = collectNotices();
    const raw = await readRawFif(fixture(`skip-${where}_raw.fif`), { onNotice });
    const skipped = (i) => i >= 10 * onset && i < 10 * onset + 20;
    expect(await valuesOf(raw, { picks: "a" })).toEqual(
      Array.from({ length }, (_, i) => (skipped(i) ? 0 : 1050 + i)),
    );
    const marks = raw.annotations.items.map((item) => [item.description, +item.onset, +item.duration]);
    expect(marks.sort()).toEqual([
      ["BAD_ACQ_SKIP", onset, 2],
      ["mark", 2.5, 0],
    ]);
    expect([raw.firstSample, codes]).toEqual([50, ["gaps-filled"]]);
    await expectSame(await readRawFif(await toBytes(raw)), raw);
  },
);

test("a skip before the first buffer moves the first sample, and one between buffers is marked", async () => {
  const bytes = await toBytes(ramp(300));
  const [first, , third] = findTags(bytes, 300);
  const skips = { [first.at]: [intTag(301, 2)], [third.at]: [intTag(301, 1), intTag(303, 5)] };
  const raw = await readRawFif(editTags(bytes, (tag) => [...(skips[tag.at] ?? []), tag]));
  expect([raw.firstSample, raw.nTimes]).toEqual([200, 405]);
  expect(raw.annotations.toJSON().items).toEqual([
    { onset: "2", duration: "21/20", description: "BAD_ACQ_SKIP" },
  ]);
  expect(await valuesOf(raw, { picks: 0, start: 304, stop: 306 })).toEqual([0, 200]);
});

test("a file with one sample per buffer is read whole", async () => {
  const output = memoryOutput("x_raw.fif");
  const raw = ramp(50_000);
  await writeRawFif(output, raw, { bufferSizeSec: "1/100" });
  expect(findTags(output.files.get("x_raw.fif"), 300)).toHaveLength(50_000);
  await expectSame(await readRawFif(await output.open()), raw);
});

test("data recorded with MaxShield are read only on request, and stay marked", async () => {
  const shielded = editTags(await toBytes(ramp(5)), (tag) =>
    isStart(102)(tag) || isEnd(102)(tag) ? intTag(tag.kind, 119) : undefined,
  );
  expect((await failure(() => readRawFif(shielded))).code).toBe("maxshield");
  const { codes, onNotice } = collectNotices();
  const again = await toBytes(await readRawFif(shielded, { allowMaxshield: true, onNotice }));
  expect([codes, Buffer.from(again).equals(shielded)]).toEqual([["maxshield"], true]);
});

test("the wrong reader names the right one", async () => {
  const error = await failure(() => readRawFif(fixtureBytes("full-epo.fif")));
  expect([error.code, error.message]).toEqual(["wrong-kind", expect.stringContaining("readEpochsFif")]);
});
