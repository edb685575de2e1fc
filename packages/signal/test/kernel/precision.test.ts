import { convolveRows, fft } from "@epochal/signal/kernel";
import { relativeError } from "test-support";
import { expect, test } from "vitest";

const array = { data: new Float64Array(512).map((_, i) => 0.03 + 1e-6 * Math.sin(i / 3)), shape: [1, 512] };

test.each([
  ["an FFT", async (dtype) => (await fft(array, { dtype })).data.subarray(2)],
  [
    "a convolution",
    async (dtype) => (await convolveRows(array, [1, -1], { dtype, start: 1, length: 511 })).data,
  ],
])("%s in float32 keeps a microvolt on 30 mV", async (_, compute) => {
  const single = await compute("float32");
  expect(single).toBeInstanceOf(Float32Array);
  expect(relativeError(single, await compute("float64"))).toBeLessThan(1e-6);
});
