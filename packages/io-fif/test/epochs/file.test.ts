import { memoryOutput } from "@epochal/core-spec";
import { readEpochsFif, readEventsFif, writeEpochsFif } from "@epochal/io-fif";
import fc from "fast-check";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import {
  awkwardEpochs,
  awkwardEvents,
  expected,
  expectSame,
  fixture,
  fixtureBytes,
  noise,
  toBytes,
  valuesOf,
} from "../examples.js";
import { editTags, findTags, intTag, isEnd, isStart } from "../tag-surgery.js";

const mne = await readEpochsFif(fixture("full-epo.fif"));

test("MNE's epochs are read whole", async () => {
  expect(await valuesOf(mne)).toEqual(expected.epochs.data.flat(2));
  expect([mne.tmin.toNumber(), mne.sfreq.toNumber(), mne.events.sfreq.toNumber()]).toEqual([
    expected.epochs.tmin,
    64,
    128,
  ]);
  expect(mne.baseline.window.map(String)).toEqual(["-3/64", "0"]);
  expect(mne.events.toRows()).toEqual([
    [1010, 0, 1],
    [1110, 5, 1],
    [1160, 0, 2],
  ]);
  expect(mne.events.eventId).toEqual({ "left/é": 1, "a:b": 2 });
  expect([mne.trials.selection, mne.dropLog]).toEqual([
    [0, 2, 3],
    [[], ["by hand"], [], [], ["TOO_SHORT"]],
  ]);
  expect(mne.metadata.columns).toMatchObject([
    { name: "word", type: "string", values: ["α", "", "d"] },
    { name: "2", type: "integer", values: [1, 3, 4] },
    { name: "1", type: "number", values: [1, 3, 4] },
    { name: "seen", type: "boolean", values: [true, true, true] },
  ]);
  expect(mne.annotations.items.slice(0, 2).map(({ onset }) => String(onset.mul(128)))).toEqual([
    "1001",
    "1217",
  ]);
});

test("conditions named α and a;b are read from an MNE file", async () => {
  expect((await readEventsFif(fixture("names-epo.fif"))).eventId).toEqual({ α: 1, "a;b": 2 });
});

test("block 122 holds epochs among processed data, and is an unknown block elsewhere", async () => {
  const old = editTags(fixtureBytes("full-epo.fif"), (tag) => {
    if (isStart(373)(tag) || isEnd(373)(tag)) return intTag(tag.kind, 122);
    return isEnd(101)(tag) ? [intTag(104, 122), intTag(105, 122), tag] : undefined;
  });
  const epochs = await readEpochsFif(old);
  expect([await valuesOf(epochs), epochs.info.foreign.fif.info.at(-1)]).toEqual([
    await valuesOf(mne),
    { block: 122, items: [] },
  ]);
});

test("any selection of lazy epochs equals that part of the whole", async () => {
  const lazy = await readEpochsFif(await toBytes(awkwardEpochs));
  expect(lazy.source.loaded).toBe(false);
  const axis = (length) =>
    fc.oneof(
      fc.array(fc.nat(length - 1)),
      fc.nat(length).map((start) => ({ start, stop: length })),
    );
  await fc.assert(
    fc.asyncProperty(axis(4), axis(4), axis(300), async (...selection) => {
      expect(await lazy.source.read(selection)).toEqual(await awkwardEpochs.source.read(selection));
    }),
    { numRuns: 50 },
  );
});

test.each([
  ["odd names, a start off the grid and two events on a sample", awkwardEpochs],
  ["a repeated epoch", awkwardEpochs.select([3, 0, 0])],
  ["no epochs", awkwardEpochs.select([])],
  ["complex values", awkwardEpochs.with({ data: { ...noise([4, 4, 6]), shape: [4, 4, 3], complex: true } })],
  ["MNE's epochs", mne],
  ["MNE's epochs, picked and cropped", mne.pick("eeg").crop({ tmin: 0 })],
])("%s come back", async (_, epochs) => {
  const { notices, onNotice } = collectNotices();
  await expectSame(await readEpochsFif(await toBytes(epochs), { onNotice }), epochs);
  expect(notices).toEqual([]);
});

test("the writer says what MNE will see otherwise, and what it rounds", async () => {
  const { codes, onNotice } = collectNotices();
  await writeEpochsFif(memoryOutput("x-epo.fif"), awkwardEpochs, { onNotice, fmt: "single" });
  expect(codes).toEqual(["changed-for-mne", "changed-for-mne", "column-renamed", "samples-rounded"]);
});

test("of a cut file, the whole epochs are returned and the others logged", async () => {
  const bytes = await toBytes(awkwardEpochs);
  const [{ at, data }] = findTags(bytes, 302);
  const { codes, onNotice } = collectNotices();
  const read = await readEpochsFif(bytes.subarray(0, at + Math.floor(data.length * 0.6)), { onNotice });
  await expectSame(read, awkwardEpochs.drop([2, 3], "TRUNCATED"));
  expect(codes).toEqual(["truncated-file"]);
  expect((await failure(() => readEpochsFif(bytes.subarray(0, at + 100)))).place.byte).toBe(at);

  const theirs = fixtureBytes("full-epo.fif");
  const cut = await readEpochsFif(theirs.subarray(0, findTags(theirs, 3801).at(-1).at - 40));
  expect(await valuesOf(cut)).toEqual(await valuesOf(mne.select([0, 1])));
});

test("event lists come back with their names, rate and annotations", async () => {
  expect((await readEventsFif(fixture("list-eve.fif"))).toRows()).toEqual(mne.events.toRows());
  for (const events of [awkwardEvents, awkwardEvents.with({ items: [] })])
    await expectSame(await readEventsFif(await toBytes(events)), events);
  expect((await failure(() => toBytes(awkwardEvents.with({ items: [[2 ** 31, 0, 1]] })))).code).toBe(
    "unsupported",
  );
});
