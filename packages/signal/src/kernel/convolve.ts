import type { FloatArray, NdArray } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, badArgument, elementCount, layoutOf } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "./chunks.js";
import { addResponse, addStages } from "./fft/plan.js";
import { cheapest, fastLengths, fftCost } from "./fft/sizes.js";
import { precisionFor } from "./precision.js";
import { checkKernelBytes, lanesOf, POINT_BYTES, ProgramBuilder } from "./program.js";
import { placeRow } from "./signals.js";
import { checkKernelOptions, Job, KERNEL, type KernelOptions, type Task } from "./threads/job.js";

const TASK_BYTES = 2 ** 19;

/** The samples that stand just before and just after a row, in time order. Zeros lie beyond them. */
export interface RowPadding {
  readonly before: FloatArray;
  readonly after: FloatArray;
}

export interface ConvolveOptions extends KernelOptions {
  /** The index, in the full convolution, of the first output. The default is 0. For no delay give (taps - 1) / 2. */
  readonly start?: number;
  /** The outputs for each row. The default is the rest of the full convolution. */
  readonly length?: number;
  /** Extends a row without copying it. It is called once for each. The default is zeros on both sides. */
  readonly pad?: (row: FloatArray, index: number) => RowPadding;
}

const CONVOLVE_ROWS: Declared<ConvolveOptions> = {
  of: "convolveRows",
  keys: { start: true, length: true, pad: true, ...KERNEL },
};

/**
 * The linear convolution of each real row (the last axis) with one real filter: output t is the sum of
 * taps[k] x[start + t - k]. Rows of any length go through FFTs in overlapping blocks. A row's result in float64 does
 * not depend on the other rows. A NaN spoils the blocks near it, which reach further than the taps do.
 */
export async function convolveRows(
  array: NdArray,
  taps: ArrayLike<number>,
  options: ConvolveOptions = {},
): Promise<NdArray> {
  options = takeOptions(options, CONVOLVE_ROWS);
  const dtype = checkKernelOptions(options);
  const { shape, complex } = layoutOf(array);
  if (complex || shape.length === 0 || taps.length === 0) {
    throw badArgument("A convolution takes real rows and at least one tap.");
  }
  const samples = shape[shape.length - 1];
  const { start = 0, length = samples + taps.length - 1 - start, pad } = options;
  if (!Number.isSafeInteger(start) || !Number.isSafeInteger(length) || length < 0) {
    throw badArgument(`The output needs a whole start and length, not ${start} and ${length}.`);
  }
  const result = allocateArray({ shape: shape.with(-1, length), dtype });
  if (result.data.length === 0) return result;

  // A unit of work is two consecutive blocks of a row, which go through as one complex signal.
  const skipped = taps.length - 1;
  const unitsFor = (size: number): number => Math.ceil(length / (2 * (size - skipped)));
  const unitCost = (size: number): number => 2 * fftCost(size) + 16 * size;
  const size = cheapest(fastLengths(taps.length, 2 * taps.length + length), (n) => unitsFor(n) * unitCost(n));
  checkKernelBytes(4 * size * POINT_BYTES);
  const kept = size - skipped;
  const unitsPerRow = unitsFor(size);
  const units = elementCount(shape.slice(0, -1)) * unitsPerRow;

  const precision = precisionFor(dtype, array.data, samples);
  const builder = new ProgramBuilder(precision);
  const complexTaps = new Float64Array(2 * size);
  for (let k = 0; k < taps.length; k++) complexTaps[2 * k] = taps[k];
  const record = builder.record("Convolution", {
    stages: addStages(builder, size),
    response: await addResponse(builder, complexTaps),
    skipped,
    work: builder.reserve(size * POINT_BYTES),
  });

  const paddings = new Map<number, RowPadding>();
  const fillBlock = (block: FloatArray, index: number, firstOutput: number): void => {
    const row = array.data.subarray(index * samples, (index + 1) * samples);
    const at = skipped - start - firstOutput;
    placeRow(row, block, at);
    block.fill(0, 0, Math.max(0, at)).fill(0, Math.max(0, at + samples));
    const padding = paddings.get(index) ?? pad?.(row, index);
    if (!padding) return;
    paddings.set(index, padding);
    placeRow(padding.before, block, at - padding.before.length);
    placeRow(padding.after, block, at + samples);
  };
  const lanes = lanesOf(precision);
  const unitsDone = new Uint32Array(units / unitsPerRow);
  const tasks = chunksOf(units, lanes * fitting(TASK_BYTES, size * POINT_BYTES)).map((range): Task => {
    const count = range.stop - range.start;
    const groups = Math.ceil(count / lanes);
    const placeOf = (i: number) => [
      Math.floor((range.start + i) / unitsPerRow),
      ((range.start + i) % unitsPerRow) * 2 * kept,
    ];
    return {
      counts: [groups],
      inputLength: groups * lanes * 2 * size,
      outputLength: groups * lanes * 2 * kept,
      units: count,
      fill(input) {
        for (let i = 0; i < 2 * count; i++) {
          const [row, first] = placeOf(i >> 1);
          fillBlock(input.subarray(i * size, (i + 1) * size), row, first + (i % 2) * kept);
        }
        input.fill(0, 2 * count * size);
      },
      collect(output) {
        for (let i = 0; i < count; i++) {
          const [row, first] = placeOf(i);
          const target = result.data.subarray(row * length, (row + 1) * length);
          placeRow(output.subarray(2 * i * kept, 2 * (i + 1) * kept), target, first);
          if (++unitsDone[row] === unitsPerRow) paddings.delete(row);
        }
      },
    };
  });
  const job = new Job({ total: units, cost: (units / lanes) * unitCost(size) }, options);
  await job.run(builder.finish("convolveSegments", record), tasks);
  return result;
}
