import { arraySource, fitStampGrid, stampedSource } from "@epochal/core-spec/plugin";
import fc from "fast-check";
import { seededRandom } from "test-support";
import { expect, test } from "vitest";

const _ = Number.NaN;
const series = (length, at) => Float64Array.from({ length }, (_, i) => at(i));
const rowsOf = (values) => arraySource({ data: Float64Array.from(values), shape: [1, values.length] });
const read = async (source, start = 0, stop = source.shape[1]) => [
  ...(await source.read([[0], { start, stop }])).data,
];

/** Each gives the stamps of `n` samples, in periods. */
const CLOCKS = {
  even: (n) => series(n, (i) => i),
  jittered: (n, random) => series(n, (i) => i + 0.5 * (random() - 0.5)),
  paired: (n) => series(n, (i) => i - (i % 2) * 0.97),
  late: (n, random) => series(n, (i) => (i % 50 === 20 ? i + 0.9 * random() : i)),
  "out of order": (n) => series(n, (i) => (i % 40 === 10 ? i + 1 : i % 40 === 11 ? i - 1 : i)),
  wandering(n, random) {
    let time = 0;
    return series(n, () => (time += 0.6 + 0.8 * random()));
  },
  slowing: (n) => series(n, (i) => (i < n / 2 ? i : n / 2 + 1.4 * (i - n / 2))),
  halving: (n) => series(n, (i) => (i < n / 2 ? i : n / 2 + 2 * (i - n / 2))),
};
const STRAIGHT = ["even", "jittered", "paired", "late", "out of order"];

test.each(Object.keys(CLOCKS))(
  "with %s stamps, all is within a period of its stamp, and gaps are where samples are missing",
  async (kind) => {
    const recording = fc.record({
      rate: fc.constantFrom(30, 59.94, 250, 1200),
      first: fc.constantFrom(0, 146663.96),
      n: fc.integer({ min: 300, max: 750 }).map((pairs) => 2 * pairs),
      seed: fc.integer({ min: 1, max: 1e6 }),
      dropouts: fc.array(fc.integer({ min: 3, max: 30 }), { maxLength: 3 }),
    });
    const holds = fc.asyncProperty(recording, async ({ rate, first, n, seed, dropouts }) => {
      const isLost = (i) => dropouts.some((pairs, k) => i >= 140 * (k + 1) && i < 140 * (k + 1) + 2 * pairs);
      const stamps = CLOCKS[kind](n, seededRandom(seed))
        .filter((_, i) => !isLost(i))
        .map((time) => first + time / rate);
      const grid = fitStampGrid(stamps);
      const period = 1.0001 / grid.sfreq.toNumber();
      // Each row holds its own stamp, so a sample tells where it came from.
      const source = stampedSource({
        rows: rowsOf(grid.order ? [...grid.order].map((row) => stamps[row]) : stamps),
        grid,
      });
      const samples = await read(source);
      const errors = samples.map((stamp, k) => Math.abs(stamp - grid.stampOfSample(k)) || 0);
      expect(Math.max(...errors)).toBeLessThan(period);
      expect(grid.gaps).toHaveLength(dropouts.length);
      const missing = grid.gaps.flatMap(({ start, stop }) => [...series(stop - start, (i) => start + i)]);
      expect([...samples.keys()].filter((k) => Number.isNaN(samples[k]))).toEqual(missing);
      for (const stamp of stamps.filter((_, i) => i % 37 === 0))
        expect(
          Math.abs(grid.stampOfSample(grid.timeOf(stamp).mul(grid.sfreq).toNumber()) - stamp),
        ).toBeLessThan(2e-6);
      if (STRAIGHT.includes(kind)) expect(grid.keepsRows).toBe(true);
      if (grid.keepsRows) expect(samples.filter(Number.isFinite)).toEqual([...stamps.toSorted()]);
      expect(await read(source, 133, 301)).toEqual(samples.slice(133, 301));
    });
    await fc.assert(holds, { numRuns: 20, seed: 1 });
  },
);

test.each([0, 0.4])("single lost samples are gaps of one, through jitter of %d periods", (jitter) => {
  const random = seededRandom(3);
  const kept = series(3000, (i) => i).filter((i) => i % 97 !== 50);
  const grid = fitStampGrid(kept.map((i) => (i + jitter * (random() - 0.5)) / 250));
  expect([`${grid.sfreq}`, grid.keepsRows]).toEqual(["250", true]);
  expect(grid.gaps).toEqual([...series(31, (k) => 50 + 97 * k)].map((start) => ({ start, stop: start + 1 })));
});

test("a quarter of the samples may be missing", () => {
  const random = seededRandom(5);
  const kept = series(4000, (i) => i).filter((i) => i === 0 || random() > 0.25);
  const grid = fitStampGrid(kept.map((i) => i / 60));
  expect([`${grid.sfreq}`, grid.keepsRows, grid.nTimes]).toEqual(["60", true, kept.at(-1) + 1]);
});

test.each([60, 120, 300, 600, 1200, 2000])("stamps in whole milliseconds at %d Hz keep every row", (rate) => {
  const grid = fitStampGrid(series(5000, (i) => Math.floor((i * 1000) / rate) / 1000));
  expect([`${grid.sfreq}`, grid.nTimes, grid.keepsRows]).toEqual([`${rate}`, 5000, true]);
});

test("rows that are held back and then catch up are no gap", () => {
  const grid = fitStampGrid(
    series(900, (i) => (i % 90 >= 40 && i % 90 < 43 ? i + 0.8 * (43 - (i % 90)) : i) / 150),
  );
  expect([grid.gaps, grid.keepsRows]).toEqual([[], false]);
  expect(grid.error * 150).toBeCloseTo(2.4, 1);
});

test("a webcam's longest steps are no gaps, and a stall is one", () => {
  const random = seededRandom(2);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  let time = 0;
  const grid = fitStampGrid(
    series(20_000, (i) => (time += i === 900 ? 0.4 : Math.exp(0.25 * normal()) / 30)),
  );
  expect([grid.stretches.map(({ rows }) => rows.start), grid.keepsRows]).toEqual([[0, 900], false]);
});

test("a step below the least gap is bridged", () => {
  const stamps = series(100, (i) => (i < 50 ? i : i + 2) / 100);
  expect([0, 0.1].map((leastGap) => fitStampGrid(stamps, { leastGap }).gaps.length)).toEqual([1, 0]);
});

test("a gap of a day takes no memory, and leaves the rate alone", async () => {
  const grid = fitStampGrid(series(1000, (i) => i / 500 + (i < 500 ? 0 : 86_400.0007)));
  const source = stampedSource({ rows: rowsOf(series(1000, (i) => i)), grid, fill: 0 });
  expect([`${grid.sfreq}`, await read(source, 43_200_498, 43_200_502)]).toEqual(["500", [0, 0, 500, 501]]);
});

test("a lost value keeps its length when rows are resampled, and codes are not interpolated", async () => {
  const grid = fitStampGrid(series(6, (i) => i / 10));
  const onto = fitStampGrid(series(14, (i) => i / 20 - 0.04));
  const resample = async (values, codes) =>
    (await read(stampedSource({ rows: rowsOf(values), grid, onto, codes }))).map(
      (value) => +value.toFixed(6),
    );
  expect(await resample([0, 10, _, 30, 40, 50])).toEqual([_, 1, 6, 10, _, _, 30, 31, 36, 41, 46, 50, _, _]);
  expect(await resample([0, 4, 0, 0, 2, 0], [0])).toEqual([_, 0, 4, 4, 0, 0, 0, 0, 2, 2, 0, 0, _, _]);
});

test("on a slower grid a sample is the mean of its period, and a short pulse is kept", async () => {
  const [grid, onto] = [
    fitStampGrid(series(9, (i) => i / 30)),
    fitStampGrid(series(3, (i) => (3 * i + 1) / 30)),
  ];
  const rows = rowsOf([0, 0, 3, 0, 0, 0, 6, 0, 0]);
  expect(await read(stampedSource({ rows, grid, onto }))).toEqual([1, 0, 2]);
  expect(await read(stampedSource({ rows, grid, onto, codes: [0] }))).toEqual([3, 0, 6]);
});

test.each([undefined, 1000])(
  "dejittered chunks, 80 ppm off, keep each marker on its sample across a dropout, at the rate %s",
  (sfreq) => {
    const random = seededRandom(8);
    const taken = (sample) => 5000 + sample / 1000.08;
    const delays = series(10_000, () => 0.008 * (random() - 0.5));
    const stamps = series(300_000, (i) => taken(i < 200_000 ? i : i + 300) + delays[i >> 5]);
    const grid = fitStampGrid(stamps, { dejitter: true, nominal: 1000, sfreq });
    expect([grid.keepsRows, grid.order, grid.gaps]).toEqual([
      true,
      null,
      [{ start: 200_000, stop: 200_300 }],
    ]);
    expect(grid.sfreq.toNumber()).toBeCloseTo(sfreq ?? 1000.08, 2);
    expect(grid.jitter).toBeCloseTo(0.008 / Math.sqrt(12), 3);
    const markers = [0, 199_999, 200_300, 300_299];
    expect(markers.map((sample) => grid.timeOf(taken(sample)).mul(grid.sfreq).round())).toEqual(markers);
  },
);

test("stamps that show no rate need a stated one", () => {
  expect(() => fitStampGrid(Float64Array.of(4))).toThrow(/do not show the sampling rate/);
  expect(fitStampGrid(Float64Array.of(4, 4, 4), { nominal: 10 })).toMatchObject({
    nTimes: 3,
    keepsRows: true,
  });
  expect(() => fitStampGrid(Float64Array.of(4, _))).toThrow(/finite/);
});
