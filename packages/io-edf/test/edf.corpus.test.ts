import { memoryOutput } from "@epochal/core-spec";
import { readAnnotationsEdf, readRawEdf, writeRawEdf } from "@epochal/io-edf";
import {
  corpusExpected,
  corpusPath,
  expectRecordingData,
  expectRecordingHeader,
  relativeError,
} from "test-support";
import { expect, test } from "vitest";
import { values } from "./build-file.js";

const entries = corpusExpected("edf/");
const recordings = entries.filter(([, expected]) => expected.type === "raw");
/** MNE drops the fraction of a second from the start. */
const STARTS = { "edf/subsecond_starttime.edf": "2020-01-24T04:05:56.394531200+00:00" };
/** MNE takes the times in this Nihon Kohden file for texts, as no NUL comes before them. */
const ANNOTATIONS = {
  "edf/MB0400FU.EDF": {
    count: 2,
    first: [
      [0, 0, "Segment: REC START ALLE EEG"],
      [1.14, 0, "A1+A2 OFF"],
    ],
  },
};

test.each(recordings)("%s reads as in MNE", async (path, expected) => {
  const raw = await readRawEdf(corpusPath(path));
  expectRecordingHeader(raw, {
    ...expected,
    meas_date: STARTS[path] ?? expected.meas_date,
    annotations: ANNOTATIONS[path] ?? expected.annotations,
  });
  const fastest = await readRawEdf(corpusPath(path), { channelsAt: raw.sfreq });
  if (fastest.chNames.length === raw.chNames.length) return expectRecordingData(raw, expected);
  // MNE resamples slower channels as one period of a periodic signal, so only the others can agree exactly.
  const probes = expected.data.probes.filter(({ index }) => fastest.chNames.includes(raw.chNames[index[0]]));
  expect(probes.length).toBeGreaterThan(0);
  const all = await values(raw);
  expect(
    relativeError(
      probes.map(({ index }) => all[index[0] * raw.nTimes + index[1]]),
      probes.map(({ value }) => value),
    ),
  ).toBeLessThan(1e-9);
  expect(all.reduce((sum, value) => sum + Math.abs(value), 0) / expected.data.sum_abs).toBeCloseTo(1, 6);
});

test.each(entries.filter(([, expected]) => expected.type === "annotations"))(
  "%s gives its annotations",
  async (path, expected) => {
    const { items } = await readAnnotationsEdf(corpusPath(path));
    const first = items
      .slice(0, 3)
      .map((item) => [item.onset.toNumber(), item.duration.toNumber(), item.description]);
    expect({ count: items.length, first }).toEqual(expected.annotations);
  },
);

test.each(recordings)("%s is written again with the same samples and annotations", async (path) => {
  const raw = await readRawEdf(corpusPath(path), { interpolation: "hold" });
  const output = memoryOutput(`copy${path.slice(-4)}`);
  await writeRawEdf(output, raw);
  const back = await readRawEdf(await output.open());
  expect(back.annotations.equals(raw.annotations)).toBe(true);
  for (const picks of raw.chNames)
    expect(relativeError(await values(back, { picks }), await values(raw, { picks })), picks).toBeLessThan(
      1e-12,
    );
});
