// Resampling in the frequency domain, as assembly/resampling.ts does it on the padded signal.

import { type FloatArray, isEpochalError } from "@epochal/core-spec";
import { selectionLength } from "@epochal/core-spec/plugin";
import { type Padding, padRow } from "../filters/stretch.js";
import { chunksOf, fitting } from "../kernel/chunks.js";
import { addRealPlan, realWorkBytes } from "../kernel/fft/plan.js";
import { realFftCost } from "../kernel/fft/sizes.js";
import type { Program } from "../kernel/machine.js";
import { checkKernelBytes, lanesOf, POINT_BYTES, ProgramBuilder, VECTOR_BYTES } from "../kernel/program.js";
import { Job, type KernelOptions, type Task } from "../kernel/threads/job.js";
import type { Grid, Stretch } from "./grid.js";

/** The least padding on each side, unless that is over an eighth of the signal. It then grows to a power of two. */
const LEAST_PADDING = 100;
/** Short rows go together, as many as stay in the second cache. */
const TASK_BYTES = 2 ** 18;
const LANES = lanesOf("float64");

/** A padded length, and where the signal starts in it. */
interface Frame {
  readonly size: number;
  readonly lead: number;
}

async function resamplingProgram(size: number, after: Frame, count: number): Promise<Program> {
  const builder = new ProgramBuilder("float64");
  const work = builder.reserve(Math.max(size, count) * VECTOR_BYTES);
  const spectrum = builder.reserve(realWorkBytes(after.size) + POINT_BYTES);
  // The tables are about as large as these two, and take long to make.
  checkKernelBytes(2 * (size + count) * VECTOR_BYTES + 2 * realWorkBytes(after.size));
  const record = builder.record("Resampling", {
    forward: await addRealPlan(builder, size, Math.floor(Math.min(size, after.size) / 2) + 1),
    inverse: await addRealPlan(builder, after.size),
    first: after.lead,
    count,
    work,
    spectrum,
  });
  return builder.finish("resampleSegments", record);
}

function fillPadded(row: FloatArray, padded: FloatArray, lead: number, pad: Padding): void {
  padded.set(row, lead);
  if (row.length === 1) padded[1] = row[0];
  else padRow(row, { before: padded.subarray(0, lead), after: padded.subarray(lead + row.length) }, pad);
}

/** Fills each of `targets` with a row's samples at the new rate. Rows and targets hold one stretch each. */
export async function resampleByFft(
  rows: readonly FloatArray[],
  targets: readonly FloatArray[],
  { grid, inputs, pad }: { grid: Grid; pad: Padding } & Pick<Stretch, "inputs">,
  { signal, threads, onNotice }: KernelOptions,
): Promise<void> {
  if (rows.length === 0) return;
  const length = selectionLength(inputs);
  const count = targets[0].length;
  const size = 2 ** Math.ceil(Math.log2(Math.max(2, length + 2 * Math.min(length >> 3, LEAST_PADDING))));
  const lead = (size - length) >> 1;
  const after = { size: Math.max(1, grid.scaled(size)), lead: grid.scaled(lead) };
  const rowsEach = LANES * fitting(TASK_BYTES, (size + count) * VECTOR_BYTES);
  const tasks = chunksOf(rows.length, rowsEach).map(({ start, stop }): Task => {
    const groups = Math.ceil((stop - start) / LANES);
    return {
      counts: [groups],
      inputLength: groups * LANES * size,
      outputLength: groups * LANES * count,
      units: stop - start,
      fill(input) {
        for (const [i, row] of rows.slice(start, stop).entries())
          fillPadded(row, input.subarray(i * size, (i + 1) * size), lead, pad);
        input.fill(0, (stop - start) * size);
      },
      collect(output) {
        for (const [i, target] of targets.slice(start, stop).entries())
          target.set(output.subarray(i * count, (i + 1) * count));
      },
    };
  });
  const cost = (rows.length / LANES) * (realFftCost(size) + realFftCost(after.size));
  const job = new Job({ total: rows.length, cost }, { signal, threads, onNotice });
  try {
    await job.run(await resamplingProgram(size, after, count), tasks);
  } catch (cause) {
    if (!isEpochalError(cause) || cause.code !== "too-large") throw cause;
    throw cause.with({
      problem: "The signal is too long for one FFT.",
      cause,
      remedies: [{ goal: "resample it in parts", option: "method", value: "polyphase" }],
    });
  }
}
