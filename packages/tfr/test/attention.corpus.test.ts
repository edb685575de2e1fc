import { readRawFif } from "@epochal/io-fif";
import { makeEpochs } from "@epochal/signal";
import { psdWelch, tfrMorlet } from "@epochal/tfr";
import { corpusPath, relativeError } from "test-support";
import { expect, test } from "vitest";

const freqs = Array.from({ length: 19 }, (_, i) => 4 + 2 * i);
const options = { freqs, nCycles: (f) => f / 2, decim: 4 };

async function stimulusEpochs() {
  return makeEpochs(await readRawFif(corpusPath("fif/attention_raw.fif")), {
    events: "stimulus",
    tmin: -1,
    tmax: 2,
  });
}

test("the streamed average of real epochs equals the mean of directly convolved trials", async () => {
  const epochs = await stimulusEpochs();
  const streamed = await tfrMorlet(epochs, { ...options, average: true });
  const direct = await (await tfrMorlet(epochs, { ...options, useFft: false, preload: false })).average();
  expect(streamed.nave).toBe(80);
  expect(relativeError((await streamed.getData()).data, (await direct.getData()).data)).toBeLessThan(1e-12);
  expect(
    await streamed.equals(await tfrMorlet(await epochs.load(), { ...options, average: true, threads: 3 })),
  ).toBe(true);
  const single = await tfrMorlet(epochs, { ...options, average: true, dtype: "float32" });
  expect(relativeError((await single.getData()).data, (await streamed.getData()).data)).toBeLessThan(1e-6);
});

test("slow phases lock to the stimulus", async () => {
  const itc = await tfrMorlet(await stimulusEpochs(), { ...options, output: "itc" });
  const peak = async (tmin, tmax) => Math.max(...(await itc.getData({ fmax: 4, tmin, tmax })).data);
  expect(await peak(0.1, 0.5)).toBeGreaterThan(1.5 * (await peak(-0.6, -0.4)));
});

test("the spectrum has its alpha peak", async () => {
  const spectrum = await psdWelch(await readRawFif(corpusPath("fif/attention_raw.fif")), {
    nFft: 256,
    fmin: 6,
    fmax: 30,
  });
  const { data } = await spectrum.getData();
  const peak = spectrum.freqs[data.indexOf(Math.max(...data)) % spectrum.freqs.length];
  expect(Math.abs(peak - 10)).toBeLessThan(1.5);
});
