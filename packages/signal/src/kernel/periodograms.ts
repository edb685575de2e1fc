import type { DataType, FloatArray, Range } from "@epochal/core-spec";
import { type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { indicesOf, selectionLength } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "./chunks.js";
import { addRealPlan, realWorkBytes } from "./fft/plan.js";
import { realFftCost } from "./fft/sizes.js";
import type { Program } from "./machine.js";
import { checkKernelBytes, lanesOf, POINT_BYTES, ProgramBuilder, VECTOR_BYTES } from "./program.js";
import { READ_BYTES, type Signals } from "./signals.js";
import { checkKernelOptions, Job, KERNEL, type KernelOptions, type Task } from "./threads/job.js";

/** Consecutive segments go to the kernel together, as a run of about this many transformed samples. */
const RUN_SAMPLES = 2 ** 16;

/** Which spectra to take of each row. */
export interface PeriodogramDefinition {
  /** All of one length, that of a segment. They carry any scale and weights. */
  readonly windows: readonly Float64Array[];
  /** Segments are padded with zeros to this length. */
  readonly fftLength: number;
  /** As many whole segments as fit are taken from each span of samples, `hop` samples apart. */
  readonly spans: readonly Range[];
  readonly hop: number;
  /** Subtracts each segment's mean before the window. */
  readonly removeMean: boolean;
  readonly bins: Range;
  /** Complex bins, their power added over the windows, or that power added over a run of segments too. */
  readonly output: "complex" | "power" | "sum";
}

/**
 * Receives a run of `segments` of a row, counted over trials and channels. `values` is (segments, windows,
 * bins), (segments, bins) or (bins), and is valid only during the call. A row's runs come in order.
 */
export type PeriodogramSink = (row: number, segments: Range, values: FloatArray) => void;

const PERIODOGRAMS: Declared<KernelOptions> = { of: "periodograms", keys: KERNEL };

interface Run {
  readonly segments: Range;
  readonly samples: Range;
}

function runsOf({ windows, spans, hop, fftLength }: PeriodogramDefinition): Run[] {
  const { length } = windows[0];
  let before = 0;
  return spans.flatMap((span) => {
    const count = Math.max(0, Math.floor((selectionLength(span) - length) / hop) + 1);
    const first = before;
    before += count;
    return chunksOf(count, fitting(RUN_SAMPLES, fftLength * windows.length)).map(({ start, stop }) => ({
      segments: { start: first + start, stop: first + stop },
      samples: { start: span.start + start * hop, stop: span.start + (stop - 1) * hop + length },
    }));
  });
}

/** Consecutive runs that lie within about `samples` of each other. */
function readsOf(runs: readonly Run[], samples: number): Run[][] {
  const reads: Run[][] = [];
  for (const run of runs) {
    const last = reads.at(-1);
    if (last && run.samples.stop - last[0].samples.start <= samples) last.push(run);
    else reads.push([run]);
  }
  return reads;
}

async function buildProgram(definition: PeriodogramDefinition, dtype: DataType): Promise<Program> {
  const { windows, fftLength, hop, removeMean, bins, output } = definition;
  const { length } = windows[0];
  checkKernelBytes(8 * windows.length * length);
  const joined = new Float64Array(windows.length * length);
  for (const [i, window] of windows.entries()) joined.set(window, i * length);
  const builder = new ProgramBuilder(dtype);
  const work = builder.reserve(realWorkBytes(fftLength));
  const spectrum = builder.reserve((fftLength / 2 + 1) * POINT_BYTES);
  const record = builder.record("Periodograms", {
    plan: await addRealPlan(builder, fftLength),
    length,
    hop,
    windows: builder.numbers(joined),
    windowCount: windows.length,
    removeMean,
    places: builder.integers(indicesOf(bins).map((bin) => spectrum + bin * POINT_BYTES)),
    bins: selectionLength(bins),
    output,
    // A single window is applied in place, which keeps more in the first cache.
    samples: windows.length === 1 ? work : builder.reserve(length * VECTOR_BYTES),
    work,
    spectrum,
    power: builder.reserve(selectionLength(bins) * VECTOR_BYTES),
  });
  return builder.finish("periodograms", record);
}

/** Computes the spectra of windowed segments of every row, reading the rows in bounded blocks. */
export async function periodograms(
  signals: Signals,
  definition: PeriodogramDefinition,
  sink: PeriodogramSink,
  options: KernelOptions = {},
): Promise<void> {
  options = takeOptions(options, PERIODOGRAMS);
  const { windows, fftLength, output } = definition;
  const dtype = checkKernelOptions(options);
  const lanes = lanesOf(dtype);
  const runs = runsOf(definition);
  const total = signals.trials * signals.channels * (runs.at(-1)?.segments.stop ?? 0);
  const job = new Job({ total, cost: (total / lanes) * windows.length * realFftCost(fftLength) }, options);
  const program = await buildProgram(definition, dtype);
  const segmentLength = selectionLength(definition.bins) * (output === "complex" ? 2 * windows.length : 1);

  /** A task takes one run of several rows, or several equal runs of them. */
  const taskFor = (pieces: { row: number; run: Run; values: FloatArray }[]): Task => {
    const segments = selectionLength(pieces[0].run.segments);
    const runLength = pieces[0].values.length;
    const resultLength = segmentLength * (output === "sum" ? 1 : segments);
    const groups = Math.ceil(pieces.length / lanes);
    return {
      counts: [groups, segments],
      inputLength: groups * lanes * runLength,
      outputLength: groups * lanes * resultLength,
      units: pieces.length * segments,
      fill(input) {
        for (const [i, { values }] of pieces.entries()) input.set(values, i * runLength);
        input.fill(0, pieces.length * runLength);
      },
      collect(values) {
        for (const [i, { row, run }] of pieces.entries())
          sink(row, run.segments, values.subarray(i * resultLength, (i + 1) * resultLength));
      },
    };
  };

  for (const read of readsOf(runs, fitting(READ_BYTES, 8 * signals.channels))) {
    const samples = { start: read[0].samples.start, stop: read[read.length - 1].samples.stop };
    for (const trials of chunksOf(
      signals.trials,
      fitting(READ_BYTES, 8 * signals.channels * selectionLength(samples)),
    )) {
      const rows = await signals.read(trials, { start: 0, stop: signals.channels }, samples, options);
      const tasks: Task[] = [];
      let pieces: Parameters<typeof taskFor>[0] = [];
      const flush = (): void => {
        if (pieces.length > 0) tasks.push(taskFor(pieces));
        pieces = [];
      };
      for (const run of read) {
        const segments = selectionLength(run.segments);
        if (pieces.length > 0 && selectionLength(pieces[0].run.segments) !== segments) flush();
        const each = lanes * fitting(2 * RUN_SAMPLES, segments * fftLength * windows.length);
        for (const [i, row] of rows.entries()) {
          const values = row.subarray(run.samples.start - samples.start, run.samples.stop - samples.start);
          if (pieces.push({ row: trials.start * signals.channels + i, run, values }) === each) flush();
        }
      }
      flush();
      await job.run(program, tasks, { ordered: runs.length > 1 });
    }
  }
}
