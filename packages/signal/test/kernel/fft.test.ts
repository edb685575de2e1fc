import { fft } from "@epochal/signal/kernel";
import { failure, relativeError } from "test-support";
import { expect, test } from "vitest";
import { noise, sameBits, slowDft } from "./reference.js";

const LENGTHS = [...Array.from({ length: 66 }, (_, i) => i + 1), 97, 125, 243, 509, 1000, 1024, 1501, 1728];

test("every length gives the discrete Fourier transform, in both precisions", async () => {
  for (const length of LENGTHS) {
    const array = noise([3, length], length, true);
    const expected = [0, 1, 2].map((row) =>
      slowDft(array.data.subarray(2 * row * length, 2 * (row + 1) * length)),
    );
    expect(relativeError((await fft(array)).data, expected), `${length}`).toBeLessThan(1e-13);
    expect(relativeError((await fft(array, { dtype: "float32" })).data, expected), `${length}`).toBeLessThan(
      2e-6,
    );
  }
});

test.each([1, 30, 61, 65_536, 100_003])("the inverse undoes a transform of %i points", async (length) => {
  const array = noise([length], 2, true);
  expect(relativeError((await fft(await fft(array), { inverse: true })).data, array.data)).toBeLessThan(
    1e-13,
  );
});

test("a real sine has two bins", async () => {
  const data = new Float64Array(20).map((_, t) => Math.sin((2 * Math.PI * 3 * t) / 20));
  const result = await fft({ data, shape: [20] });
  expect(result).toMatchObject({ shape: [20], complex: true });
  expect(relativeError(result.data, new Array(40).fill(0).with(7, -10).with(35, 10))).toBeLessThan(1e-14);
});

test("a row's result does not depend on the row beside it", async () => {
  const array = noise([2, 60]);
  const alone = await fft({ data: array.data.slice(60), shape: [60] });
  array.data.fill(Number.NaN, 0, 60);
  expect(sameBits({ data: (await fft(array)).data.subarray(120) }, alone)).toBe(true);
});

test("no rows give no rows, and bad options are named", async () => {
  expect((await fft(noise([0, 8]))).shape).toEqual([0, 8]);
  expect((await failure(() => fft(noise([8]), { threads: 0 }))).place.field).toBe("threads");
  expect((await failure(() => fft(noise([8]), { dtype: "half" }))).place.field).toBe("dtype");
});
