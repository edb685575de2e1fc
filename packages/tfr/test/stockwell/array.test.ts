import { tfrArrayStockwell } from "@epochal/tfr";
import { failure } from "test-support";
import { expect, test } from "vitest";
import { cosine, noise } from "../signals.js";

async function powerAt(frequency: number, seconds: number, options = {}): Promise<number> {
  const { data, freqs, shape } = await tfrArrayStockwell(cosine(10, 128, 128 * seconds), {
    sfreq: 128,
    fmin: 9,
    fmax: 12,
    ...options,
  });
  return data[freqs.indexOf(frequency) * shape[2] + 64];
}

test("MNE's window narrows with the length of the data, and the classical one does not", async () => {
  expect(await powerAt(11, 1)).toBeCloseTo(0.1804, 4);
  expect(await powerAt(11, 4)).toBeCloseTo(0.0014, 4);
  for (const seconds of [1, 4]) {
    expect(await powerAt(11, seconds, { window: "classical" })).toBeCloseTo(
      Math.exp(-((2 * Math.PI) ** 2) / 121) / 4,
      6,
    );
  }
});

test("a sine of amplitude 1 has a power of 1/4, and a flat signal none", async () => {
  expect(await powerAt(10, 2, { width: 0.7 })).toBeCloseTo(0.25, 8);
  const { data } = await tfrArrayStockwell({ data: new Float64Array(64), shape: [1, 1, 64] }, { sfreq: 64 });
  expect(Math.max(...data)).toBe(0);
});

test.each([
  [{ fmax: 80 }, /80 Hz.*0 to 50 Hz/],
  [{ fmin: 10, fmax: 10.1 }, /0\.7813 Hz apart/],
  [{ nFft: 64 }, /at least 100/],
  [{ nFft: 2 ** 30 }, /up to 4194304/],
  [{ width: 0 }, /width/],
  [{ window: "hann" }, /"classical"/],
])("the options %j are refused with their cause", async (options, message) => {
  expect(
    (await failure(() => tfrArrayStockwell(noise([1, 1, 100]), { sfreq: 100, ...options }))).message,
  ).toMatch(message);
});
