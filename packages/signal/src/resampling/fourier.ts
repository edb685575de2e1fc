// Resampling in the frequency domain: the padded signal's spectrum is cut short, or extended with zeros.

import { type FloatArray, isEpochalError } from "@epochal/core-spec";
import { checkpoint } from "@epochal/core-spec/diagnostics";
import { selectionLength } from "@epochal/core-spec/plugin";
import { type Padding, padRow } from "../filters/stretch.js";
import { fft, type KernelOptions } from "../kernel/index.js";
import { rowsOf } from "../rows/rows.js";
import type { Grid, Stretch } from "./grid.js";

/** The least padding on each side, unless that is over an eighth of the signal. It then grows to a power of two. */
const LEAST_PADDING = 100;
/** The padded values that are transformed together, which shares the cost of planning a transform. */
const BATCH_VALUES = 2 ** 24;

/** cos and sin of 2 pi k / order, interleaved, for each k below `count`. */
function turns(order: number, count: number): Float64Array {
  const table = new Float64Array(2 * count);
  for (let k = 0; k < count; k++) {
    table[2 * k] = Math.cos((2 * Math.PI * k) / order);
    table[2 * k + 1] = Math.sin((2 * Math.PI * k) / order);
  }
  return table;
}

/** The first bins of a real signal, from the transform of its even samples plus i times its odd ones. */
function unpackBins(packed: FloatArray, turn: Float64Array, scale: number, bins: Float64Array): void {
  const size = packed.length;
  for (let at = 0; at < turn.length; at += 2) {
    const a = at === size ? 0 : at;
    const b = at === 0 ? 0 : size - at;
    const oddRe = packed[a + 1] + packed[b + 1];
    const oddIm = packed[b] - packed[a];
    bins[at] = (scale / 2) * (packed[a] + packed[b] + turn[at] * oddRe + turn[at + 1] * oddIm);
    bins[at + 1] = (scale / 2) * (packed[a + 1] - packed[b + 1] + turn[at] * oddIm - turn[at + 1] * oddRe);
  }
}

/** The reverse of `unpackBins`, for all the bins of a signal of even length. */
function packBins(bins: Float64Array, turn: Float64Array, packed: Float64Array): void {
  for (let a = 0, b = packed.length; b > 0; a += 2, b -= 2) {
    const gapRe = bins[a] - bins[b];
    const gapIm = bins[a + 1] + bins[b + 1];
    packed[a] = (bins[a] + bins[b] - turn[a] * gapIm - turn[a + 1] * gapRe) / 2;
    packed[a + 1] = (bins[a + 1] - bins[b + 1] + turn[a] * gapRe - turn[a + 1] * gapIm) / 2;
  }
}

/** The whole spectrum of a real signal of odd length. */
function mirrorBins(bins: Float64Array, spectrum: Float64Array): void {
  spectrum.set(bins);
  for (let at = 2; at < bins.length; at += 2) {
    spectrum[spectrum.length - at] = bins[at];
    spectrum[spectrum.length - at + 1] = -bins[at + 1];
  }
}

/** The transforms of `count` complex rows of one size that lie at the start of `memory`. */
async function transform(
  memory: Float64Array,
  [count, points]: readonly number[],
  options: KernelOptions & { inverse?: boolean },
): Promise<FloatArray[]> {
  const array = { data: memory.subarray(0, 2 * count * points), shape: [count, points], complex: true };
  try {
    return rowsOf({ data: (await fft(array, options)).data, shape: [count, 2 * points] });
  } catch (cause) {
    if (!isEpochalError(cause) || cause.code !== "too-large") throw cause;
    throw cause.with({
      problem: "The signal is too long for one FFT.",
      cause,
      remedies: [{ goal: "resample it in parts", option: "method", value: "polyphase" }],
    });
  }
}

/** Fills each of `targets` with a row's samples at the new rate. Rows and targets hold one stretch each. */
export async function resampleByFft(
  rows: readonly FloatArray[],
  targets: readonly FloatArray[],
  { grid, inputs, pad }: { grid: Grid; pad: Padding } & Pick<Stretch, "inputs">,
  { signal, threads, onNotice }: KernelOptions,
): Promise<void> {
  const length = selectionLength(inputs);
  const size = 2 ** Math.ceil(Math.log2(Math.max(2, length + 2 * Math.min(length >> 3, LEAST_PADDING))));
  const lead = (size - length) >> 1;
  const [newSize, newLead] = [Math.max(1, grid.scaled(size)), grid.scaled(lead)];
  const isEven = newSize % 2 === 0;
  const points = isEven ? newSize / 2 : newSize;
  const shared = Math.min(size, newSize);
  const [turn, newTurn] = [turns(size, (shared >> 1) + 1), turns(newSize, isEven ? points : 0)];
  const bins = new Float64Array(2 * (newSize >> 1) + 2);
  const width = Math.max(size, 2 * points);
  const batch = Math.max(1, Math.floor(BATCH_VALUES / width));
  const memory = new Float64Array(Math.min(batch, rows.length) * width);
  const options = { signal, threads, onNotice };

  for (let first = 0; first < rows.length; first += batch) {
    const group = rows.slice(first, first + batch);
    for (const [i, row] of group.entries()) {
      const padded = memory.subarray(i * size, (i + 1) * size);
      padded.set(row, lead);
      if (length === 1) padded[1] = row[0];
      else padRow(row, { before: padded.subarray(0, lead), after: padded.subarray(lead + length) }, pad);
    }
    for (const [i, packed] of (await transform(memory, [group.length, size / 2], options)).entries()) {
      await checkpoint(signal);
      unpackBins(packed, turn, newSize / size, bins);
      // The slower rate's Nyquist bin stands for two of the faster rate's.
      if (shared % 2 === 0) bins.set([bins[shared] * (newSize < size ? 2 : 0.5), 0], shared);
      const spectrum = memory.subarray(2 * i * points, 2 * (i + 1) * points);
      if (isEven) packBins(bins, newTurn, spectrum);
      else mirrorBins(bins, spectrum);
    }
    const signals = await transform(memory, [group.length, points], { ...options, inverse: true });
    for (const [i, values] of signals.entries()) {
      const target = targets[first + i];
      if (isEven && newLead + target.length <= newSize)
        target.set(values.subarray(newLead, newLead + target.length));
      else
        for (let k = 0; k < target.length; k++)
          target[k] = values[Math.min(newLead + k, newSize - 1) * (isEven ? 1 : 2)];
    }
  }
}
