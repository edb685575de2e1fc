import { readRawXdf } from "@epochal/io-xdf";
import { collectNotices, failure, seededRandom } from "test-support";
import { expect, test } from "vitest";
import { amplifier, markers, times, xdfFile } from "./build-file.js";

async function read(streams, options = {}) {
  const heard = collectNotices();
  const raw = await readRawXdf(xdfFile(streams, { rows: 1000 }), { onNotice: heard.onNotice, ...options });
  return { raw, ...heard, facts: (code) => heard.notices.find((notice) => notice.code === code)?.facts };
}

/** Each marker names the row that was taken at its time, and each sample holds its row. */
async function rowsUnderMarkers(raw) {
  const { data } = await raw.getData();
  const cues = raw.annotations.items.filter(({ description }) => /^\d+$/.test(description));
  return cues.map(({ onset }) => data[onset.mul(raw.sfreq).round()]);
}

const HOUR = 3600 * 250;
const ROWS = Array.from({ length: 37 }, (_, i) => Math.min(HOUR - 1, i * 25_000));
const hour = (timeOf) => [amplifier(HOUR, 250, { timeOf, jitter: 0.006 }), markers(ROWS.map(timeOf), ROWS)];

test("after an hour at 80 ppm off, a marker is on its sample and no sample is resampled", async () => {
  const streams = hour((row) => 5000 + row / 250.02);
  const { raw, facts } = await read(streams);
  expect(await rowsUnderMarkers(raw)).toEqual(ROWS);
  expect([raw.nTimes, String(raw.sfreq)]).toEqual([HOUR, "12501/50"]);
  expect((await raw.getData()).data.every((value, row) => value === row)).toBe(true);
  expect(facts("clock-fitted")).toMatchObject({
    drift: expect.closeTo(80, 1),
    jitter: expect.closeTo(0.0035, 3),
    gaps: 0,
  });
  const nominal = (await read(streams, { nominalRate: true })).raw;
  expect([String(nominal.sfreq), await rowsUnderMarkers(nominal)]).toEqual(["250", ROWS]);
});

test("a marker stays on its sample while the rate wanders, and a straight line says that it does not", async () => {
  const streams = hour(
    (row) => 5000 + row / 250.01 + 0.02 * Math.sin(row / 90_000) + 0.003 * Math.sin(row / 20_000),
  );
  const { raw, codes } = await read(streams);
  expect(await rowsUnderMarkers(raw)).toEqual(ROWS);
  expect(codes).not.toContain("clock-unsteady");
  const straight = await read(streams, { dejitter: "line" });
  expect(await rowsUnderMarkers(straight.raw)).not.toEqual(ROWS);
  expect(straight.facts("clock-unsteady").seconds).toBeGreaterThan(0.015);
});

test("offsets are fitted for each computer and each stretch between resets, and a dropout is a gap", async () => {
  const random = seededRandom(2);
  // The amplifier's computer is off from 60 s to 100 s, and then shows times that it has shown before.
  const truth = (row) => row / 100 + (row < 6000 ? 0 : 40);
  const amp = (time) => (time < 80 ? 30 + time * 1.00005 : time - 90);
  const other = (time) => 7000 + time * 0.9999;
  const measured = (clock, all) =>
    Array.from(all, (time, i) => [
      clock(time),
      time - clock(time) + 1e-4 * random() + (i % 7 === 3 ? 0.05 : 0),
    ]);
  const every = times(32, (i) => 2 + 5 * i);
  const rows = [10, 5999, 6000, 11_990];
  const { raw, facts } = await read([
    amplifier(12_000, 100, {
      timeOf: (row) => amp(truth(row)),
      jitter: 0.002,
      offsets: measured(
        amp,
        every.filter((time) => time < 60 || time > 100),
      ),
    }),
    markers(rows.map(truth).map(other), rows, { offsets: measured(other, every) }),
  ]);
  expect(await rowsUnderMarkers(raw)).toEqual(rows);
  const gap = raw.annotations.items.find(({ description }) => description === "BAD_ACQ_SKIP");
  expect([gap.onset, gap.duration].map((time) => time.mul(raw.sfreq).toNumber())).toEqual([6000, 4000]);
  expect(facts("gaps-filled")).toEqual({ count: 1 });
});

test("a dropout of a fifth of a second is a gap too, and a stalled buffer is none", async () => {
  const truth = (row) => 100 + row / 500 + (row < 20_000 ? 0 : 0.2);
  const stamp = (row) => truth(row >= 5000 && row < 5100 ? 5100 : row);
  const rows = [5050, 19_999, 20_000, 29_000];
  const { raw, facts } = await read([
    amplifier(30_000, 500, { timeOf: stamp, jitter: 0.001 }),
    markers(rows.map(truth), rows),
  ]);
  expect([await rowsUnderMarkers(raw), facts("clock-fitted").gaps]).toEqual([rows, 1]);
});

test("stamps that are left out follow from the rate, also before the first one", async () => {
  const { raw } = await read([
    amplifier(3000, 100, { omits: (row) => row % 20 !== 19 }),
    markers([100, 125], [0, 2500]),
  ]);
  expect([String(raw.sfreq), await rowsUnderMarkers(raw)]).toEqual(["100", [0, 2500]]);
});

test("a wild stamp moves no sample", async () => {
  const wild = new Map([
    [0, 0],
    [700, 1e9],
    [1500, -5],
    [1800, Number.NaN],
    [2999, 9e7],
  ]);
  const timeOf = (row) => wild.get(row) ?? 5000 + row / 100;
  const { raw, codes } = await read([amplifier(3000, 100, { timeOf }), markers([5025], [2500])]);
  expect([raw.nTimes, await rowsUnderMarkers(raw)]).toEqual([3000, [2500]]);
  expect(codes).toContain("file-repaired");
});

test("a clock that goes back without an offset to say so gives a joint", async () => {
  const timeOf = (row) => 100 + row / 100 - (row < 2000 ? 0 : 15);
  const rows = [500, 1900, 2100];
  const { raw, codes } = await read([amplifier(3000, 100, { timeOf }), markers(rows.map(timeOf), rows)]);
  expect(await rowsUnderMarkers(raw)).toEqual(rows);
  expect([raw.annotations.count().get("BAD boundary"), codes.includes("clock-reset")]).toEqual([1, true]);
});

test("streams whose times do not overlap are refused, and one early marker is not", async () => {
  const [eeg, far] = [amplifier(1000, 100), markers([9000, 9001, 9002], "abc")];
  const error = await failure(() => read([eeg, far]));
  expect([error.code, error.problem]).toEqual([
    "streams-apart",
    expect.stringContaining("starts 8890 s after"),
  ]);
  expect((await read([eeg, far], { markerStreams: ["none"] })).raw.annotations.length).toBe(0);
  const gaze = amplifier(100, 60, { type: "Gaze", timeOf: (row) => row / 60 });
  expect((await failure(() => read([eeg, gaze], { streams: ["eeg", "gaze"] }))).code).toBe("streams-apart");
  expect((await read([eeg, markers([95], ["settings"])])).codes).toContain("annotations-dropped");
});
