import { readBlocks } from "@epochal/core-spec";
import { arraySource, defineSource, gather } from "@epochal/core-spec/plugin";
import { averageBank, bankSource, signalsOf } from "@epochal/signal/kernel";
import fc from "fast-check";
import { relativeError } from "test-support";
import { expect, test, vi } from "vitest";
import { noise, randomBank, sameBits } from "./reference.js";

/** [trial][filter][band][output], for one channel, as [real, imaginary]. */
function slowBank({ data, shape: [trials, , samples] }, bank): number[][][][][] {
  const { start, step, count } = bank.outputs;
  const range = (length: number) => [...Array(length).keys()];
  const filters = range(bank.bands).map(bank.filtersOf);
  const wrap = (t: number) => (bank.period ? ((t % bank.period) + bank.period) % bank.period : t);
  return range(trials).map((trial) =>
    range(bank.filtersPerBand).map((member) =>
      filters.map(({ [member]: { taps, centre } }) =>
        range(count).map((i) => {
          const sum = [0, 0];
          for (let k = 0; k < taps.length; k++) {
            const t = wrap(start + i * step + centre - (k >> 1));
            if (t >= 0 && t < samples) sum[k % 2] += taps[k] * data[trial * samples + t];
          }
          return sum;
        }),
      ),
    ),
  );
}

const cases = fc
  .record({
    trials: fc.integer({ min: 1, max: 5 }),
    samples: fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 1500 })),
    reach: fc.nat(30),
    step: fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 23 })),
    skip: fc.nat(40),
    cut: fc.nat(40),
    members: fc.integer({ min: 1, max: 2 }),
    kind: fc.constantFrom("linear", "direct", "circular"),
    dtype: fc.constantFrom("float64", "float32"),
  })
  .map(({ trials, samples, reach, step, skip, cut, members, kind, dtype }) => {
    const start = skip % samples;
    const outputs = { start, step, count: Math.max(1, Math.ceil((samples - cut - start) / step)) };
    const period = kind === "circular" ? samples + cut : undefined;
    const bank = { ...randomBank(2, reach, outputs, members), direct: kind === "direct", period };
    return { array: noise([trials, 1, samples]), bank, dtype, tolerance: dtype === "float32" ? 1e-4 : 1e-12 };
  });

test("every output equals the convolution by its definition", async () => {
  await fc.assert(
    fc.asyncProperty(cases, async ({ array, bank, dtype, tolerance }) => {
      const expected = slowBank(array, bank);
      const read = async (output) =>
        (await bankSource(signalsOf(array), bank, { output, dtype }).read()).data;
      const complex = await read("complex");
      expect(relativeError(complex, expected)).toBeLessThan(tolerance);
      const power = expected.map((members) =>
        members[0].map((line, band) =>
          line.map((_, t) => members.reduce((sum, m) => sum + Math.hypot(...m[band][t]) ** 2, 0)),
        ),
      );
      expect(relativeError(await read("power"), power)).toBeLessThan(tolerance);
      const phase = await read("phase");
      const gaps = phase.map((value, i) =>
        Math.abs(Math.sin((value - Math.atan2(complex[2 * i + 1], complex[2 * i])) / 2)),
      );
      expect(Math.max(...gaps)).toBeLessThan(dtype === "float32" ? 1e-6 : 1e-15);

      const means = power[0].map((line, band) =>
        line.map((_, t) => {
          const lengths = expected[0].map((_, k) => {
            const points = expected.map((members) => members[k][band][t]);
            return Math.hypot(
              ...[0, 1].map((part) => points.reduce((sum, z) => sum + z[part] / Math.hypot(...z), 0)),
            );
          });
          const total = power.reduce((sum, trial) => sum + trial[band][t], 0);
          return [total / power.length, lengths.reduce((a, b) => a + b) / lengths.length / power.length];
        }),
      );
      const both = await averageBank(signalsOf(array), bank, { output: "both", dtype });
      expect(relativeError(both.data, means)).toBeLessThan(100 * tolerance);
    }),
    { numRuns: 150, seed: 2 },
  );
});

test.each([
  { period: 512, step: 4, carrier: 40 },
  { period: 512, step: 4, carrier: 64 },
  { period: 512, step: 32, carrier: 3 },
  { period: 525, step: 15, carrier: 262 },
  { period: 515, step: 10, carrier: 500 },
])("a filter that passes a few bins equals its convolution too: %o", async ({ period, step, carrier }) => {
  const reach = 250;
  const taps = Float64Array.from({ length: 4 * reach + 2 }, (_, i) => {
    const lag = (i >> 1) - reach;
    const angle = (2 * Math.PI * ((carrier * Math.abs(lag)) % period)) / period;
    return Math.exp(-((lag / 27) ** 2) / 2) * (i % 2 ? Math.sign(lag) * Math.sin(angle) : Math.cos(angle));
  });
  const outputs = { start: 1, step, count: Math.floor(500 / step) };
  const bank = {
    bands: 1,
    filtersPerBand: 1,
    filtersOf: () => [{ taps, centre: reach }],
    reach,
    outputs,
    period,
  };
  const array = noise([3, 1, 500]);
  for (const [dtype, tolerance] of [
    ["float64", 1e-13],
    ["float32", 1e-5],
  ]) {
    const { data } = await bankSource(signalsOf(array), bank, { output: "complex", dtype }).read();
    expect(relativeError(data, slowBank(array, bank))).toBeLessThan(tolerance);
  }
});

test("the coherence of one trial is 1 to 5e-15 at any magnitude, and 0 where the trial is 0", async () => {
  const samples = 6001;
  const data = Float64Array.from({ length: samples }, (_, i) => (i % 97 ? 10 ** ((i - 3000) / 20) : 0));
  const filtersOf = () => [{ taps: Float64Array.of(0.6, -0.8), centre: 0 }];
  const outputs = { start: 0, step: 1, count: samples };
  const bank = { bands: 1, filtersPerBand: 1, filtersOf, reach: 0, outputs, direct: true };
  const coherence = await averageBank(signalsOf({ data, shape: [1, 1, samples] }), bank, {
    output: "coherence",
  });
  expect(relativeError(coherence.data, data.map(Math.sign))).toBeLessThan(5e-15);
});

test("a value does not depend on the selection that it is read in", async () => {
  const array = noise([3, 3, 30_000]);
  const bank = randomBank(4, 20, { start: 1, step: 3, count: 10_000 }, 2);
  const whole = await bankSource(signalsOf(array), bank, { output: "complex" }).read();
  const lazy = bankSource(signalsOf(arraySource(array)), bank, { output: "complex" });
  for (const selection of [
    [[2], { start: 1, stop: 3 }, { start: 0, stop: 2 }, { start: 1, stop: 2 }, { start: 4321, stop: 8765 }],
    [[2, 0], [2, 0], [1], [3, 1], [9999, 0, 5000]],
  ]) {
    expect(sameBits(await lazy.read(selection), gather(whole, selection))).toBe(true);
  }
});

test("a writer's walk through a recording reads it twice, and not once for each block", async () => {
  const array = noise([6, 5000]);
  const bank = randomBank(4, 20, { start: 0, step: 1, count: 5000 });
  const whole = await bankSource(signalsOf(array), bank, { output: "power" }).read();
  const read = vi.fn((selection) => gather(array, selection));
  const lazy = bankSource(signalsOf(defineSource({ shape: array.shape, read })), bank, { output: "power" });
  for await (const block of readBlocks(lazy, { maxBytes: 30_000 })) {
    expect(sameBits(block.array, gather(whole, block.ranges))).toBe(true);
  }
  expect(read).toHaveBeenCalledTimes(2);
});

test("an average over several batches and tiles is the mean, whatever channels lie beside it", async () => {
  const array = noise([30, 2, 12_000]);
  const bank = randomBank(2, 10, { start: 0, step: 2, count: 6000 });
  const { data: trials } = await bankSource(signalsOf(array), bank, { output: "power" }).read();
  const average = await averageBank(signalsOf(array), bank, { output: "power" });
  const mean = new Float64Array(average.data.length);
  for (const [i, value] of trials.entries()) mean[i % mean.length] += value / 30;
  expect(relativeError(average.data, mean)).toBeLessThan(1e-14);
  const second = gather(array, [{ start: 0, stop: 30 }, [1], { start: 0, stop: 12_000 }]);
  const alone = await averageBank(signalsOf(arraySource(second)), bank, { output: "power" });
  expect(sameBits(alone, { data: average.data.subarray(alone.data.length) })).toBe(true);
});

test("a bank too large for one program gives each band its own filter", async () => {
  const array = noise([1, 1, 64]);
  const bank = { ...randomBank(70, 2, { start: 0, step: 1, count: 64 }), period: 32_768 };
  const { data } = await bankSource(signalsOf(array), bank, { output: "complex" }).read();
  expect(relativeError(data, slowBank(array, bank))).toBeLessThan(1e-12);
});
