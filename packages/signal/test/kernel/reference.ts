// The definitions that the kernel must meet, computed the slow way.
import { seededRandom } from "test-support";

export function noise(shape: number[], seed = 1, complex = false) {
  const random = seededRandom(seed);
  const length = shape.reduce((a, b) => a * b, complex ? 2 : 1);
  return { data: new Float64Array(length).map(() => random() - 0.5), shape, complex };
}

/** Of interleaved complex numbers. */
export function slowDft(x: ArrayLike<number>, sign = -1): number[] {
  const n = x.length / 2;
  const result = new Array(2 * n).fill(0);
  const roots = Array.from({ length: n }, (_, k) => (sign * 2 * Math.PI * k) / n).map((a) => [
    Math.cos(a),
    Math.sin(a),
  ]);
  for (let k = 0; k < n; k++) {
    for (let t = 0; t < n; t++) {
      const root = roots[(k * t) % n];
      result[2 * k] += x[2 * t] * root[0] - x[2 * t + 1] * root[1];
      result[2 * k + 1] += x[2 * t] * root[1] + x[2 * t + 1] * root[0];
    }
  }
  return result;
}

export function sameBits(a: { data: ArrayBufferView }, b: { data: ArrayBufferView }): boolean {
  const bytes = ({ buffer, byteOffset, byteLength }: ArrayBufferView) =>
    Buffer.from(buffer, byteOffset, byteLength);
  return bytes(a.data).equals(bytes(b.data));
}

/** A bank of random filters with 2 * reach + 1 taps. */
export function randomBank(
  bands: number,
  reach: number,
  outputs: { start: number; step: number; count: number },
  filtersPerBand = 1,
) {
  const filtersOf = (band: number) =>
    Array.from({ length: filtersPerBand }, (_, k) => {
      const { data: taps } = noise([2 * reach + 1], 100 * band + k, true);
      // Every other band has a real spectrum, which the kernel treats apart.
      for (let i = 0; band % 2 === 0 && i <= reach; i++) {
        taps[2 * i] = taps[4 * reach - 2 * i];
        taps[2 * i + 1] = i === reach ? 0 : -taps[4 * reach - 2 * i + 1];
      }
      return { taps, centre: reach };
    });
  return { bands, filtersPerBand, filtersOf, reach, outputs };
}
