import type { FloatArray, NdArray } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, badArgument, layoutOf } from "@epochal/core-spec/plugin";
import { rowsOf } from "../rows/rows.js";
import { Convolver, type PiecedRow } from "./convolver.js";
import { precisionFor } from "./precision.js";
import { checkKernelOptions, KERNEL, type KernelOptions } from "./threads/job.js";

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

  const rows = rowsOf(array);
  const rowOf = (index: number): PiecedRow => {
    const padding = pad?.(rows[index], index);
    if (!padding) return { origin: 0, pieces: [rows[index]] };
    return { origin: -padding.before.length, pieces: [padding.before, rows[index], padding.after] };
  };
  const precision = precisionFor(dtype, array.data, samples);
  await new Convolver(taps).run({ rowOf, targets: rowsOf(result), start, precision }, options);
  return result;
}
