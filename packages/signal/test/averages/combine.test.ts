import { AverageTFR, Evoked, Info, Spectrum } from "@epochal/core-spec";
import { combineAverages, grandAverage, makeEpochs } from "@epochal/signal";
import { collectNotices, failure } from "test-support";
import { expect, test } from "vitest";
import { recording, valuesOf } from "../recording.js";

const KINDS = {
  evoked: (init, n) => new Evoked({ ...init, data: { data: init.values, shape: [n, 1] } }),
  TFRs: (init, n) => new AverageTFR({ freqs: [10], ...init, data: { data: init.values, shape: [n, 1, 1] } }),
  spectra: (init, n) => new Spectrum({ freqs: [10], ...init, data: { data: init.values, shape: [n, 1] } }),
};

function average(kind, channels, { bads, ...init } = {}) {
  const info = new Info({ sfreq: 100, chNames: Object.keys(channels), chTypes: "eeg", bads });
  return KINDS[kind](
    { info, values: Float64Array.from(Object.values(channels)), ...init },
    info.channels.length,
  );
}

test.each(Object.keys(KINDS))("%s combine by channel name", async (kind) => {
  const values = [
    average(kind, { A: 4, B: 8, C: 1, D: 0 }, { nave: 10 }),
    average(kind, { C: 1, B: 4, A: 0 }, { nave: 30, bads: ["C"] }),
  ];
  const weighted = combineAverages(values);
  expect([await valuesOf(weighted), weighted.nave, weighted.info.bads]).toEqual([[1, 5, 1], 40, ["C"]]);
  expect(combineAverages(values, { weights: [1, -1] }).nave).toBe(7.5);
  const { notices, onNotice } = collectNotices();
  const grand = grandAverage(values, { onNotice });
  expect([grand.chNames, await valuesOf(grand), grand.nave]).toEqual([["A", "B"], [2, 6], 2]);
  expect(notices.map(({ message }) => message)).toEqual([
    'Left out, as missing from some inputs: "D".',
    'Left out, as bad in some inputs: "C".',
  ]);
});

test("start times that differ only as float32 does agree", () => {
  expect(
    grandAverage([-0.2, Math.fround(-0.2)].map((tmin) => average("evoked", { A: 1 }, { tmin }))).nave,
  ).toBe(2);
});

test.each([
  [{ tmin: 1 }, /Input 2 .* times: 1 s against 0 s/],
  [{ freqs: [11] }, /frequencies: 11 Hz against 10 Hz/],
  [{ output: "itc" }, /values: itc against power/],
  [{ baseline: { mode: "ratio", window: null } }, /baseline mode: ratio against none/],
])("refuses TFRs that differ by %o", async (init, message) => {
  expect(
    (await failure(() => grandAverage([average("TFRs", { A: 1 }), average("TFRs", { A: 1 }, init)]))).message,
  ).toMatch(message);
});

test("refuses what cannot be combined", async () => {
  const one = average("evoked", { A: 1 });
  const epochs = await makeEpochs(recording());
  const refusal = async (values, options) => (await failure(() => combineAverages(values, options))).message;
  expect(await refusal([])).toMatch(/at least one/);
  expect(await refusal([epochs])).toMatch(/Average each set first/);
  expect(await refusal([one, average("spectra", { A: 1 })])).toMatch(/its type/);
  expect(await refusal([one, average("evoked", { B: 1 })])).toMatch(/no channel in common/);
  expect(await refusal([one, one], { weights: [1] })).toMatch(/2 numbers/);
  expect(await refusal([average("spectra", { A: 1 })])).toMatch(/how many epochs/);
});
