import { badArgument } from "../../diagnostics/errors.js";
import { quote } from "../../diagnostics/phrases.js";
import type { TaskOptions } from "../../diagnostics/tasks.js";
import { allocateArray, type NdArray } from "./array.js";
import { readBlocks } from "./blocks.js";
import { gather, scatter } from "./copy.js";
import { medianInPlace } from "./median.js";
import type { DataSource } from "./source.js";

/** `standard_error` is the standard deviation, with n as the divisor, over the root of n, as in MNE. */
export type Reduction = "mean" | "median" | "standard_error" | ((values: Float64Array) => number);

/** Each block of a median holds the whole first axis, so it may be larger than usual. */
const WHOLE_AXIS_BYTES = 2 ** 26;

/**
 * Reduces the first axis of a source, block by block. Real and imaginary parts are reduced apart. The result
 * is float64, and does not depend on the size of the blocks.
 */
export async function reduceFirstAxis(
  source: DataSource,
  how: Reduction,
  options: TaskOptions = {},
): Promise<NdArray> {
  const [count, ...shape] = source.shape;
  if (count === 0) throw badArgument("There is no epoch to average. The drop log says what became of them.");
  const result = allocateArray({ shape, complex: source.complex });
  if (how === "mean" || how === "standard_error") await accumulate(source, result, how, options);
  else if (how === "median" || typeof how === "function")
    await reduceWhole(source, result, how === "median" ? medianInPlace : how, options);
  else throw badArgument(`The method is "mean", "median" or a function, not ${quote(how)}.`, "method");
  return result;
}

async function accumulate(
  source: DataSource,
  result: NdArray,
  how: "mean" | "standard_error",
  options: TaskOptions,
): Promise<void> {
  const count = source.shape[0];
  const sums = how === "mean" ? result : allocateArray({ shape: result.shape, complex: source.complex });
  for await (const {
    ranges: [rows, ...rest],
    array: { data },
  } of readBlocks(source, { ...options, reuse: true })) {
    const sum = gather(sums, rest);
    const squares = how === "mean" ? null : gather(result, rest);
    const size = sum.data.length;
    for (let row = rows.start, at = 0; row < rows.stop; row++, at += size) {
      // Welford's update, which loses no digits to a large offset.
      if (squares && row > 0) {
        for (let i = 0; i < size; i++)
          squares.data[i] += ((data[at + i] - sum.data[i] / row) ** 2 * row) / (row + 1);
      }
      for (let i = 0; i < size; i++) sum.data[i] += data[at + i];
    }
    scatter(sum, sums, rest);
    if (squares) scatter(squares, result, rest);
  }
  const { data } = result;
  for (let i = 0; i < data.length; i++) data[i] = (how === "mean" ? data[i] : Math.sqrt(data[i])) / count;
}

async function reduceWhole(
  source: DataSource,
  result: NdArray,
  reduce: (values: Float64Array) => number,
  options: TaskOptions,
): Promise<void> {
  const values = new Float64Array(source.shape[0]);
  const axes = [...source.shape.keys()].slice(1);
  for await (const { ranges, array } of readBlocks(source, {
    ...options,
    axes,
    maxBytes: WHOLE_AXIS_BYTES,
  })) {
    const part = allocateArray({ shape: array.shape.slice(1), complex: source.complex });
    const size = part.data.length;
    for (let i = 0; i < size; i++) {
      for (let row = 0; row < values.length; row++) values[row] = array.data[row * size + i];
      part.data[i] = reduce(values);
    }
    scatter(part, result, ranges.slice(1));
  }
}
