import { Info, Raw } from "@epochal/core-spec";
import { readTfr, writeTfr } from "@epochal/io-hdf5";
import { applyBaseline, concatenateRaws, makeEpochs } from "@epochal/signal";
import { makeEpochsTfr, tfrMorlet } from "@epochal/tfr";
import { collectNotices, failure, relativeError, scratchFolder } from "test-support";
import { expect, test } from "vitest";
import { makeRecording } from "./signals.js";

const scratch = scratchFolder();
const raw = makeRecording([
  [0.6, 0, "go"],
  [5, 0, "go"],
  [12.03, 0, "go"],
  [20, 0, "go"],
  [20.1, 0.1, "BAD_blink"],
]);
const window = { events: "go", tmin: -0.5, tmax: 1 };

test("each epoch is the continuous TFR around its event, and bad spans drop epochs", async () => {
  const tfr = await tfrMorlet(raw, { freqs: [10, 30], output: "complex" });
  const epochs = await makeEpochsTfr(tfr, raw, window);
  expect([epochs.shape, `${epochs.tmin}`, epochs.dropLog.at(-1)]).toEqual([
    [3, 2, 2, 151],
    "-1/2",
    ["BAD_blink"],
  ]);
  expect(epochs.events.items.map(({ sample }) => sample)).toEqual([137, 577, 1280]);
  expect((await epochs.select(2).getData()).data).toEqual(
    (await tfr.getData({ tmin: 11.53, tmax: 13.03 })).data,
  );
  expect((await epochs.select(1).decimate(50).getData()).data).toEqual(
    (await tfr.crop({ tmin: 4.5, tmax: 6 }).decimate(50).getData()).data,
  );
  // The first event is so early that the 10 Hz wavelet, which reaches 0.55 s, meets the recording's start.
  expect(epochs.edgeFree.map((span) => span.map(String))).toEqual([
    ["-1/20", "1"],
    ["-21/50", "1"],
  ]);
});

test("after decimation and cropping, moved events and uncovered epochs are reported", async () => {
  const tfr = await tfrMorlet(raw, { freqs: [10], decim: 10, tmin: 2, preload: false });
  const { notices, onNotice } = collectNotices();
  const epochs = await makeEpochsTfr(tfr, raw, { ...window, onNotice });
  expect(epochs.dropLog).toEqual([["NO_DATA"], [], [], ["BAD_blink"]]);
  expect(notices.at(-1)).toEqual({
    code: "events-moved",
    message: expect.stringMatching(/1 epoch up to 30 ms/),
    facts: { count: 1, largestSeconds: 0.03 },
  });
  expect((await epochs.select(1).getData()).data).toEqual((await tfr.getData({ tmin: 11.5, tmax: 13 })).data);
  expect((await failure(() => makeEpochsTfr(tfr.crop({ tmin: 25 }), raw, window))).code).toBe("no-epochs");
  expect((await failure(() => makeEpochsTfr(tfr, raw.crop({ tmax: 15 }), window))).message).toMatch(
    /past the end/,
  );
});

async function throughFile(tfr, name: string) {
  await writeTfr(scratch(name), tfr);
  return readTfr(scratch(name));
}

test("the TFR of a part of a recording keeps its events on their samples, also from a file", async () => {
  const [whole, part] = await Promise.all(
    [raw, raw.crop({ tmin: 3, tmax: 16 })].map((data) => tfrMorlet(data, { freqs: [20] })),
  );
  const expected = (await makeEpochsTfr(whole, raw, window)).select([1, 2]);
  for (const tfr of [part, await throughFile(part, "part-tfr.h5")]) {
    const epochs = await makeEpochsTfr(tfr, raw, window);
    expect(epochs.events.toRows()).toEqual(expected.events.toRows());
    expect(relativeError((await epochs.getData()).data, (await expected.getData()).data)).toBeLessThan(1e-12);
  }
});

test("a recording that starts after the TFR, or on another date, is refused", async () => {
  const dated = (measDate) => raw.with({ info: raw.info.with({ measDate }) });
  const tfr = await tfrMorlet(dated("2020-01-01T00:00:00Z"), { freqs: [20], preload: false });
  const messageFor = async (other) => (await failure(() => makeEpochsTfr(tfr, other, window))).message;
  expect(await messageFor(raw.crop({ tmin: 3 }))).toMatch(/starts 3 s before/);
  expect(await messageFor(dated("2021-01-01T00:00:00Z"))).toMatch(/is of 2020.*recording of 2021/);
});

test("an amplitude limit may be on channels that the TFR lacks", async () => {
  const withEog = raw.setChannelTypes({ Oz: "eog" });
  const tfr = await tfrMorlet(withEog, { freqs: [20], preload: false });
  const options = { ...window, reject: { eog: 5.2 } };
  const [epochs, plain] = [await makeEpochsTfr(tfr, withEog, options), await makeEpochs(withEog, options)];
  expect([epochs.chNames, epochs.dropLog]).toEqual([["Cz"], plain.dropLog]);
  expect(epochs.dropLog).toContainEqual(["Oz"]);
});

test("no baseline pair of single-trial TFRs reaches across a joint, also from a file", async () => {
  const part = makeRecording([
    [5, 0, "go"],
    [10, 0, "cue"],
    [12, 0, "go"],
  ]);
  const joined = concatenateRaws([part, part]);
  const tfrOf = async (events) => tfrMorlet(await makeEpochs(joined, { events }), { freqs: [20] });
  const [go, from] = [await tfrOf("go"), await tfrOf("cue")];
  for (const tfr of [go, await throughFile(go, "go-tfr.h5")]) {
    const { events } = applyBaseline(tfr, { from, pairing: "previous" });
    expect(events.items.map(({ sample }) => sample - 77)).toEqual([1200, 4200]);
  }
  expect(
    go
      .toEpochs()
      .annotationsPerEpoch()
      .map(({ length }) => length),
  ).toEqual([1, 1, 1, 1]);
});

test("triggers are read with the options of makeEpochs", async () => {
  const info = new Info({ sfreq: 100, chNames: ["Cz", "Status"], chTypes: ["eeg", "stim"] });
  const data = Float64Array.from({ length: 1000 }, (_, i) =>
    i < 500 ? Math.sin(i) : 256 + Number(i === 700),
  );
  const idle = new Raw({ info, data: { data, shape: [2, 500] } });
  const { events } = await makeEpochsTfr(await tfrMorlet(idle, { freqs: [20] }), idle, {
    events: 1,
    mask: 255,
  });
  expect(events.toRows()).toEqual([[200, 0, 1]]);
});
