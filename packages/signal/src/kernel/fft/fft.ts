import type { NdArray } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { allocateArray, elementCount, layoutOf } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "../chunks.js";
import { precisionFor } from "../precision.js";
import { lanesOf, ProgramBuilder } from "../program.js";
import { checkKernelOptions, Job, KERNEL, type KernelOptions, type Task } from "../threads/job.js";
import { transformProgram } from "./plan.js";
import { fftCost } from "./sizes.js";

/** Copies are much of this work, so a task is as small as stays in the second cache. */
const TASK_BYTES = 2 ** 18;

export interface FftOptions extends KernelOptions {
  /** Uses exp(+2 pi i k n / N) and divides by N. The default is false. */
  readonly inverse?: boolean;
}

const FFT: Declared<FftOptions> = { of: "fft", keys: { inverse: true, ...KERNEL } };

/**
 * The discrete Fourier transform along the last axis, X[k] = sum of x[n] exp(-2 pi i k n / N), as in NumPy.
 * The input is real or complex; the result is complex and has its shape. Any length takes O(N log N) time,
 * and one with no prime factor over 5 is about four times faster than the others.
 */
export async function fft(array: NdArray, options: FftOptions = {}): Promise<NdArray> {
  options = takeOptions(options, FFT);
  const { inverse = false } = options;
  const dtype = checkKernelOptions(options);
  const { shape, complex } = layoutOf(array);
  const result = allocateArray({ shape, dtype, complex: true });
  if (result.data.length === 0) return result;
  const length = shape.at(-1) ?? 1;
  const rows = elementCount(shape) / length;
  const stride = complex ? 2 : 1;
  const precision = precisionFor(dtype, array.data, stride * length, stride);
  const lanes = lanesOf(precision);
  const program = await transformProgram(new ProgramBuilder(precision), length, {
    inverse,
    scale: inverse ? 1 / length : 1,
  });
  const tasks = chunksOf(rows, lanes * fitting(TASK_BYTES, 32 * length)).map(({ start, stop }): Task => {
    const groups = Math.ceil((stop - start) / lanes);
    const values = (stop - start) * length;
    return {
      counts: [groups],
      inputLength: 2 * groups * lanes * length,
      outputLength: 2 * groups * lanes * length,
      units: stop - start,
      fill(input) {
        input.fill(0, complex ? 2 * values : 0);
        if (complex) input.set(array.data.subarray(2 * start * length, 2 * stop * length));
        else for (let i = 0; i < values; i++) input[2 * i] = array.data[start * length + i];
      },
      collect: (output) => result.data.set(output.subarray(0, 2 * values), 2 * start * length),
    };
  });
  await new Job({ total: rows, cost: (rows / lanes) * fftCost(length) }, options).run(program, tasks);
  return result;
}
