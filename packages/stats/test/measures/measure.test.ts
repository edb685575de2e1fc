import { AverageTFR, Info, Spectrum } from "@epochal/core-spec";
import { measure } from "@epochal/stats";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { epochsOf } from "../builders.js";

const WAVE = [9, 9, 0, 2, -4, 1, 0, 9];
const epochs = epochsOf(4, (trial, channel, i) => (trial + 1) * (channel ? -2 : 1) * WAVE[i], {
  metadata: { rt: [0.3, 0.4, null, 0.6], mean: [1, 2, 3, 4] },
});
const window = [0, 0.4];
const info = new Info({ sfreq: 10, chNames: ["A"], chTypes: "eeg" });

test("a trial's row has its measures over both ends of the window, and its metadata", async () => {
  const table = await measure(epochs, { window, stats: ["mean", "peak", "area", "area_latency"] });
  expect(table.length).toBe(8);
  expect(table.row(2)).toEqual({
    ...{ epoch: 1, condition: "b", channel: "A", ch_type: "eeg", unit: "V", tmin: 0, tmax: 0.4, mean: -0.4 },
    ...{ peak: -8, peak_latency: 0.2, peak_polarity: "negative", peak_at_edge: false },
    ...{ area: expect.closeTo(1.4, 12), area_latency: 0.2, rt: 0.4, "metadata.mean": 2 },
  });
});

test.each([
  ["positive", 2, 0.3],
  ["negative", -4, -0.4],
  ["signed", -4, -0.1],
])("the polarity %s has its own peak and area", async (polarity, peak, area) => {
  const table = await measure(epochs, { window, stats: ["peak", "area"], polarity });
  expect(table.row(0)).toMatchObject({ peak, area: expect.closeTo(area, 12) });
});

test("a condition is measured on its average, with the standard error of its trials' means", async () => {
  const table = await measure(epochs, { window, stats: ["mean", "sme"], picks: "A" });
  expect(table.toRows()).toMatchObject([
    { condition: "a", n_trials: 2, mean: expect.closeTo(-0.4, 12), sme: expect.closeTo(0.2, 12) },
    { condition: "b", n_trials: 2, mean: expect.closeTo(-0.6, 12), sme: expect.closeTo(0.2, 12) },
  ]);
});

test("a group is the mean of its good channels in any order, and the bad ones are named", async () => {
  const options = { window, stats: "peak", groups: { both: ["B", "A"] } };
  for (const data of [epochs, epochs.reorderChannels(["B", "A"])])
    expect((await measure(data, options)).row(0)).toMatchObject({ channel: "both", n_channels: 2, peak: 2 });
  const { notices, onNotice } = collectNotices();
  expect((await measure(epochs.setBads(["B"]), { ...options, onNotice })).row(0)).toMatchObject({
    n_channels: 1,
    peak: -4,
  });
  expect(notices).toMatchObject([{ code: "channels-dropped", facts: { channels: ["B"] } }]);
});

test("a bad channel that is picked by name is measured, and named", async () => {
  const { notices, onNotice } = collectNotices();
  expect((await measure(epochs.setBads(["B"]), { window, picks: "B", onNotice })).length).toBe(4);
  expect(notices).toMatchObject([{ code: "bad-channel-used", facts: { channels: ["B"] } }]);
});

test("a flat channel has no latency, one with NaN has no measure, and both are named", async () => {
  const odd = epochsOf(1, (_, channel, i) => (channel === 0 ? 3 : i === 4 ? Number.NaN : i));
  const { notices, onNotice } = collectNotices();
  expect(
    (await measure(odd, { window, stats: ["mean", "peak", "area_latency"], onNotice })).toRows(),
  ).toMatchObject([
    { mean: 3, peak_latency: null, area_latency: null },
    { mean: null, peak: null, area_latency: null },
  ]);
  expect(notices.map(({ facts }) => facts.channels)).toEqual([["B"], ["A"]]);
});

test("a TFR is averaged over the band, and its edge zone gets a notice", async () => {
  const data = { data: Float64Array.of(100, 100, 100, 1, 5, 3, 3, 7, 1), shape: [1, 3, 3] };
  const tfr = new AverageTFR({ info, data, freqs: [4, 8, 12], edgeFree: [null, [0.1, 0.2], [0, 0.2]] });
  const { notices, onNotice } = collectNotices();
  const table = await measure(tfr, { band: [7, 12], stats: ["mean", "peak"], onNotice });
  expect(table.row(0)).toMatchObject({
    fmin: 8,
    fmax: 12,
    unit: "V²",
    mean: 10 / 3,
    peak: 6,
    peak_latency: 0.1,
  });
  expect(notices).toMatchObject([{ code: "edge-zone-measured", facts: { freqs: [8] } }]);
});

test("a spectrum is measured along frequency", async () => {
  const spectrum = new Spectrum({
    info,
    data: { data: Float64Array.of(9, 1, 3, 1), shape: [1, 4] },
    freqs: [6, 8, 10, 12],
  });
  const table = await measure(spectrum, { band: [8, 12], stats: ["peak", "area"] });
  expect(table.row(0)).toMatchObject({ peak: 3, peak_freq: 10, area: 8 });
});

test.each([
  [epochs, { window: [0.3, 0.6] }, /0.3 to 0.6 s reaches outside the data, which run from -0.2 to 0.5 s/],
  [epochs, { window: [0.3, 0.1] }, /ends before it starts/],
  [epochs, { window: [0.1, 0.1], stats: "area" }, /two points/],
  [epochs, { band: [8, 12] }, /no frequencies/],
  [epochs.select([0, 1, 2]), { stats: "sme" }, /"b" has 1 trial/],
  [await epochs.average(), { stats: "sme" }, /single trials/],
  [epochs.setChannelTypes({ B: "mag" }), { groups: { all: ["A", "B"] } }, /mixes the units/],
])("what cannot be measured is refused: %#", async (data, options, message) => {
  expect((await failure(() => measure(data, options))).message).toMatch(message);
});

test("epochs and evoked data give a long table of their samples", async () => {
  expect((await epochs.toTable()).row(27)).toEqual({
    epoch: 1,
    condition: "b",
    channel: "B",
    ch_type: "eeg",
    time: 0.1,
    value: -8,
  });
  expect((await (await epochs.average()).toTable()).row(3)).toEqual({
    channel: "A",
    ch_type: "eeg",
    time: 0.1,
    value: 5,
  });
});
