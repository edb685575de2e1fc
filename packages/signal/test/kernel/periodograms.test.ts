import { periodograms, signalsOf } from "@epochal/signal/kernel";
import { relativeError } from "test-support";
import { expect, test } from "vitest";
import { noise, slowDft } from "./reference.js";

test.each([
  [1, 1],
  [2, 2],
  [16, 16],
  [9, 15],
  [14, 14],
  [13, 31],
])(
  "segments of %i samples in an FFT of %i give the transform of the windowed, centred data",
  async (length, fftLength) => {
    const array = noise([3, 100]);
    const windows = [noise([length], 2).data, noise([length], 3).data];
    const spans = [
      { start: 1, stop: length + 15 },
      { start: 60, stop: 60 + length },
    ];
    const bins = { start: 0, stop: Math.floor(fftLength / 2) + 1 };
    const removeMean = length > 1;
    const expected = [0, 100, 200].map((row) =>
      [1, 8, 15, 60].map((start) => {
        const x = array.data.subarray(row + start, row + start + length);
        const mean = removeMean ? x.reduce((a, b) => a + b) / length : 0;
        return windows.map((window) => {
          const padded = new Array(2 * fftLength).fill(0);
          for (const [t, value] of x.entries()) padded[2 * t] = (value - mean) * window[t];
          return slowDft(padded).slice(0, 2 * bins.stop);
        });
      }),
    );
    const rows = [[], [], []];
    const definition = { windows, fftLength, spans, hop: 7, removeMean, bins, output: "complex" };
    await periodograms(signalsOf(array), definition, (row, _, values) => rows[row].push(...values));
    expect(relativeError(rows.flat(), expected)).toBeLessThan(1e-13);
  },
);
