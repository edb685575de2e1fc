import { convolveRows } from "@epochal/signal/kernel";
import fc from "fast-check";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { noise } from "./reference.js";

test("any window of the convolution equals the sum of products, with or without padding", async () => {
  const size = (max: number) => fc.integer({ min: 1, max });
  const cases = fc.tuple(
    size(5),
    size(3000),
    size(200),
    fc.integer({ min: -20, max: 150 }),
    size(3200),
    fc.nat(250),
  );
  await fc.assert(
    fc.asyncProperty(cases, async ([rows, samples, count, start, length, padding]) => {
      const [array, taps] = [noise([rows, samples]), noise([count], 2).data];
      const pad = (_: unknown, row: number) => ({
        before: noise([padding], row).data,
        after: noise([padding >> 1], row + 9).data,
      });
      const { data, shape } = await convolveRows(array, taps, {
        start,
        length,
        pad: padding > 0 ? pad : undefined,
      });
      expect(shape).toEqual([rows, length]);
      let worst = 0;
      for (let row = 0; row < rows; row++) {
        const { before, after } = pad(null, row);
        const x = [...before, ...array.data.subarray(row * samples, (row + 1) * samples), ...after];
        for (let t = 0; t < length; t++) {
          const expected = taps.reduce((sum, tap, k) => sum + tap * (x[padding + start + t - k] ?? 0), 0);
          worst = Math.max(worst, Math.abs(data[row * length + t] - expected));
        }
      }
      expect(worst).toBeLessThan(1e-12);
    }),
    { numRuns: 40, seed: 1 },
  );
});

test.each(["float64", "float32"])("the default is the full convolution, in %s", async (dtype) => {
  const { data } = await convolveRows({ data: Float64Array.of(1, 2, 3), shape: [3] }, [1, 10], { dtype });
  expect(relativeError(data, [1, 12, 23, 30])).toBeLessThan(1e-6);
});

test("a tiny channel keeps its digits beside a huge one", async () => {
  const array = noise([2, 500]);
  for (let i = 0; i < 500; i++) array.data[i] *= 1e20;
  const { data } = await convolveRows(array, [0, 1, 0], { start: 1, length: 500 });
  expect(relativeError(data.subarray(500), array.data.subarray(500))).toBeLessThan(1e-14);
});

test("complex rows and an empty filter are refused", async () => {
  expect((await failure(() => convolveRows(noise([4], 1, true), [1]))).code).toBe("bad-argument");
  expect((await failure(() => convolveRows(noise([4]), []))).code).toBe("bad-argument");
});
