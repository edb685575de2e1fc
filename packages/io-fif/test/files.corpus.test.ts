import {
  readAnnotationsFif,
  readEpochsFif,
  readEventsFif,
  readEvokedsFif,
  readRawFif,
} from "@epochal/io-fif";
import {
  corpusExpected,
  corpusPath,
  expectRecordingData,
  expectRecordingHeader,
  scratchFolder,
} from "test-support";
import { expect, test } from "vitest";
import { differencesAfterConverting, noDifferences } from "./convert.js";

const scratch = scratchFolder();
const files = corpusExpected("fif/").filter(([path]) => path.includes(".fif"));
const ofType = (...types) => files.filter(([, facts]) => types.includes([facts].flat()[0].type));

async function expectSegment(value, facts) {
  const { info, shape } = value;
  const types = Object.fromEntries(
    info.chTypes.map((type) => [type, info.chTypes.filter((other) => other === type).length]),
  );
  expect(facts).toMatchObject({
    sfreq: info.sfreq.toNumber(),
    tmin: value.tmin.toNumber(),
    first_channels: info.chNames.slice(0, 3),
    channel_types: types,
    bads: info.bads,
    projections: info.projs.length,
    dig_points: info.dig.length,
    meas_date: info.measDate?.replace("Z", "+00:00") ?? null,
    data: { shape },
  });
  const { data } = await value.getData();
  expect(data.reduce((sum, number) => sum + Math.abs(number), 0) / facts.data.sum_abs).toBeCloseTo(1, 10);
  for (const { index, value: number } of facts.data.probes) {
    expect(data[index.reduce((flat, position, axis) => flat * shape[axis] + position, 0)]).toBe(number);
  }
}

test.each(ofType("raw"))("%s is read as MNE reads it", async (path, facts) => {
  const raw = await readRawFif(corpusPath(path));
  expectRecordingHeader(raw, facts);
  await expectRecordingData(raw, facts);
});

test.each(ofType("epochs"))("%s is read as MNE reads it", async (path, facts) => {
  const epochs = await readEpochsFif(corpusPath(path));
  await expectSegment(epochs, facts);
  expect([epochs.events.eventId, epochs.metadata.names]).toEqual([facts.event_id, facts.metadata_columns]);
});

test.each(ofType("evoked"))("%s is read as MNE reads it", async (path, list) => {
  const evokeds = await readEvokedsFif(corpusPath(path));
  expect(evokeds).toMatchObject(list.map(({ comment, nave }) => ({ comment, nave })));
  for (const [i, evoked] of evokeds.entries()) await expectSegment(evoked, list[i]);
});

test.each(ofType("events"))("%s is read as MNE reads it", async (path, { count, first }) => {
  const rows = (await readEventsFif(corpusPath(path))).toRows();
  expect([rows.length, rows.slice(0, 3)]).toEqual([count, first]);
});

test("every onset of the attention task is on a sample", async () => {
  const { items } = (await readRawFif(corpusPath("fif/attention_raw.fif"))).annotations;
  expect([String(items[1].onset), items.filter(({ onset }) => onset.mul(128).isInteger).length]).toEqual([
    "217/128",
    154,
  ]);
});

test("MNE's annotation file gives the true onsets", async () => {
  const { items, origTime } = await readAnnotationsFif(corpusPath("annotations/mne-annot.fif"));
  expect([items.map(({ onset }) => String(onset)), origTime]).toEqual([
    ["513/512", "3", "21/2"],
    "2002-12-03T19:01:10.720100Z",
  ]);
});

test("MNE finds the same data, annotations and info in each converted file, with no warning", async () => {
  const paths = ofType("raw", "epochs", "evoked").map(([path]) => corpusPath(path));
  expect(await differencesAfterConverting(paths, scratch)).toEqual(noDifferences(paths));
});
