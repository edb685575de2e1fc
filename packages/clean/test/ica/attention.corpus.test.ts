import { autoIca } from "@epochal/clean";
import { dot } from "@epochal/core-spec/analysis";
import { readRawFif } from "@epochal/io-fif";
import { filter, makeEpochs } from "@epochal/signal";
import { corpusPath } from "test-support";
import { expect, test } from "vitest";

const raw = await filter(await readRawFif(corpusPath("fif/attention_raw.fif")), {
  lFreq: 1,
  hFreq: 40,
}).load();
const rowOf = async (value, name) => (await value.getData({ picks: name })).data;

test.each([
  ["picard", true],
  ["infomax", true],
  ["picard", false],
])("%s takes away the blinks and leaves the response (EOG channels: %s)", async (method, hasEog) => {
  const { cleaned, ica } = await autoIca(hasEog ? raw : raw.pick("eeg"), { method, onNotice() {} });
  expect([ica.converged, ica.exclude.length]).toEqual([true, 1]);

  const front = await rowOf(raw, "FPz");
  const around = (row, t) => row.subarray(t - 32, t + 33);
  const blinks = [...front.keys()].filter(
    (t) => t >= 32 && front[t] > 100e-6 && front[t] === Math.max(...around(front, t)),
  );
  const meanBlink = (row) => {
    const mean = around(row, blinks[0]).map((_, i) => blinks.reduce((sum, t) => sum + around(row, t)[i], 0));
    return Math.max(...mean) - Math.min(...mean);
  };
  expect(blinks.length).toBeGreaterThan(10);
  const left = meanBlink(await rowOf(cleaned, "FPz")) / meanBlink(front);
  expect(left).toBeLessThan(0.15);

  const [before, after] = await Promise.all(
    [raw, cleaned].map(async (value) =>
      (await makeEpochs(value, { events: "stimulus", tmin: -0.2, tmax: 0.8 })).average(),
    ),
  );
  for (const name of ["Pz", "Oz", "PO7", "PO8"]) {
    const [was, is] = [await rowOf(before, name), await rowOf(after, name)];
    const change = is.map((value, t) => value - was[t]);
    expect(Math.sqrt(dot(change, change) / dot(was, was))).toBeLessThan(0.2);
  }
});
