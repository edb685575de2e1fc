import { psdArrayMultitaper, psdArrayWelch } from "@epochal/tfr";
import { collectNotices, failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { cosine, mean, noise } from "../signals.js";

test.each([128, 127, 90])(
  "Parseval: a periodogram of %i samples integrates to the mean square",
  async (nFft) => {
    const array = noise([4 * nFft]);
    const { data } = await psdArrayWelch(array, { sfreq: 50, nFft, window: "boxcar", removeDc: false });
    expect((data.reduce((a, b) => a + b) * 50) / nFft).toBeCloseTo(mean(array.data.map((x) => x * x)), 12);
  },
);

test("a sine of amplitude 1 peaks at its frequency with a total power of 1/2", async () => {
  const sine = cosine(10, 100, 1000);
  for (const { data, freqs } of [
    await psdArrayWelch(sine, { sfreq: 100, nFft: 200, window: "hann" }),
    await psdArrayMultitaper(sine, { sfreq: 100, normalization: "full" }),
  ]) {
    expect(Math.abs(freqs[data.indexOf(Math.max(...data))] - 10)).toBeLessThan(0.4);
    expect(data.reduce((a, b) => a + b) * freqs[1]).toBeCloseTo(0.5, 3);
  }
});

test("mean, corrected median and segments agree on the level of white noise, over many runs of segments", async () => {
  const array = noise([2, 300_000]);
  const run = (average) => psdArrayWelch(array, { sfreq: 2, nFft: 64, fmin: 0.1, fmax: 0.9, average });
  const [means, medians, segments] = [await run("mean"), await run("median"), await run(false)];
  expect(segments.shape).toEqual([2, 25, 4687]);
  const lines = Array.from(means.data, (_, i) => segments.data.slice(i * 4687, (i + 1) * 4687));
  expect(relativeError(means.data, lines.map(mean))).toBeLessThan(1e-13);
  expect(
    relativeError(
      medians.data,
      lines.map((line) => line.sort()[2343] / Math.LN2),
    ),
  ).toBeLessThan(1e-3);
  expect(mean(means.data)).toBeCloseTo(1, 1);
  expect(mean(medians.data)).toBeCloseTo(1, 1);
});

test("NaN in every row is left out, and NaN in one row spoils only that row", async () => {
  const array = noise([2, 300]);
  const options = { sfreq: 100, nFft: 100 };
  array.data[250] = Number.NaN;
  for (const average of ["mean", "median"]) {
    const { data } = await psdArrayWelch(array, { ...options, average });
    expect([data.subarray(0, 51).every(Number.isNaN), data.subarray(51).some(Number.isNaN)]).toEqual([
      true,
      false,
    ]);
  }
  array.data[550] = Number.NaN;
  const gapped = await psdArrayWelch(array, options);
  expect(gapped.nWindows).toBe(2);
  expect(gapped.data.slice(0, 51)).toEqual(
    (await psdArrayWelch({ data: array.data.slice(0, 200), shape: [200] }, options)).data,
  );
});

test("adaptive weights leak less from a strong line, and a flat signal gives zeros", async () => {
  const sine = cosine(10.03, 100, 500);
  const far = async (adaptive) =>
    mean((await psdArrayMultitaper(sine, { sfreq: 100, fmin: 30, adaptive })).data);
  expect(await far(true)).toBeLessThan((await far(false)) / 100);
  const flat = await psdArrayMultitaper(
    { data: new Float64Array(100).fill(0.3), shape: [100] },
    { sfreq: 100, adaptive: true },
  );
  expect(Math.max(...flat.data)).toBe(0);
});

test("a narrow band says what it had to give up", async () => {
  const { codes, onNotice } = collectNotices();
  await psdArrayMultitaper(noise([100]), { sfreq: 100, bandwidth: 1, adaptive: true, onNotice });
  await psdArrayMultitaper(noise([100]), { sfreq: 100, adaptive: true, maxIter: 1, onNotice });
  expect(codes).toEqual(["leaky-taper", "too-few-tapers", "not-converged"]);
});

test.each([
  [psdArrayWelch, {}, /256 is longer.*at most 100.*nPerSeg/],
  [psdArrayWelch, { nFft: 50, nOverlap: 50 }, /less than the 50/],
  [psdArrayWelch, { nFft: 50, fmin: 10.5, fmax: 11 }, /steps of 2 Hz/],
  [psdArrayWelch, { nFft: 50, average: "mode" }, /"median"/],
  [psdArrayWelch, { nFft: 2 ** 30, nPerSeg: 50 }, /at most 16777216/],
  [psdArrayMultitaper, { bandwidth: 0.5 }, /at least 1 Hz/],
])("bad options are refused with their cause (%#)", async (estimate, options, message) => {
  expect((await failure(() => estimate(noise([100]), { sfreq: 100, ...options }))).message).toMatch(message);
});
