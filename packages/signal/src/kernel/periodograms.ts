import type { DataType, FloatArray, Range } from "@epochal/core-spec";
import { checkpoint, type Declared, takeOptions } from "@epochal/core-spec/diagnostics";
import { indicesOf, selectionLength } from "@epochal/core-spec/plugin";
import { chunksOf, fitting } from "./chunks.js";
import { addRealPlan, realWorkBytes } from "./fft/plan.js";
import { realFftCost } from "./fft/sizes.js";
import type { Program } from "./machine.js";
import { byPrecision, hasLargeOffset } from "./precision.js";
import { checkKernelBytes, lanesOf, POINT_BYTES, ProgramBuilder, VECTOR_BYTES } from "./program.js";
import { READ_BYTES, type Signals } from "./signals.js";
import { checkKernelOptions, Job, KERNEL, type KernelOptions, type Task } from "./threads/job.js";

/** Consecutive segments go to the kernel together, as a run of about this many transformed samples. */
const RUN_SAMPLES = 2 ** 16;

/** Where one segment has more than this under all its windows, as with hundreds of tapers, they take several tasks. */
const TASK_SAMPLES = 2 ** 21;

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
  /** Awaited between calls of the sink. It does what is too long for the sink, which cannot be interrupted. */
  afterSink?(): Promise<void>;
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

/** One run of one row. */
interface Piece {
  readonly row: number;
  readonly run: Run;
  readonly values: FloatArray;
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

async function buildProgram(
  definition: PeriodogramDefinition,
  dtype: DataType,
  signal?: AbortSignal,
): Promise<Program> {
  const { windows, fftLength, hop, removeMean, bins, output } = definition;
  const { length } = windows[0];
  checkKernelBytes(8 * windows.length * length);
  const joined = new Float64Array(windows.length * length);
  for (const [i, window] of windows.entries()) {
    joined.set(window, i * length);
    await checkpoint(signal);
  }
  const builder = new ProgramBuilder(dtype);
  const work = builder.reserve(realWorkBytes(fftLength));
  const spectrum = builder.reserve((fftLength / 2 + 1) * POINT_BYTES);
  const record = builder.record("Periodograms", {
    plan: await addRealPlan(builder, fftLength),
    length,
    hop,
    windows: builder.numbers(joined),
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

/** The tasks for one run of several rows, or several equal runs of them. They must be collected in order. */
function tasksOf(
  pieces: readonly Piece[],
  { windows, fftLength, bins, output }: PeriodogramDefinition,
  lanes: number,
  sink: PeriodogramSink,
): Task[] {
  const segments = selectionLength(pieces[0].run.segments);
  const runLength = pieces[0].values.length;
  const groups = Math.ceil(pieces.length / lanes);
  const lengthFor = (count: number): number =>
    selectionLength(bins) * (output === "complex" ? 2 * count : 1) * (output === "sum" ? 1 : segments);
  const parts = chunksOf(windows.length, fitting(TASK_SAMPLES, fftLength));
  const held: Float64Array[] = [];
  /** With several parts, a run is a single segment. */
  const gathered = (i: number, part: Range, values: FloatArray): FloatArray => {
    held[i] ??= new Float64Array(lengthFor(windows.length));
    const whole = held[i];
    if (output === "complex") whole.set(values, lengthFor(part.start));
    else for (let bin = 0; bin < whole.length; bin++) whole[bin] += values[bin];
    return whole;
  };
  return parts.map((part) => {
    const resultLength = lengthFor(selectionLength(part));
    const isLast = part.stop === windows.length;
    return {
      counts: [groups, segments, part.start, selectionLength(part)],
      inputLength: groups * lanes * runLength,
      outputLength: groups * lanes * resultLength,
      units: isLast ? pieces.length * segments : 0,
      fill(input) {
        for (const [i, { values }] of pieces.entries()) input.set(values, i * runLength);
        input.fill(0, pieces.length * runLength);
      },
      collect(results) {
        for (const [i, { row, run }] of pieces.entries()) {
          const own = results.subarray(i * resultLength, (i + 1) * resultLength);
          const values = parts.length > 1 ? gathered(i, part, own) : own;
          if (isLast) sink(row, run.segments, values);
        }
        if (isLast) held.length = 0;
      },
    };
  });
}

/** The pieces that go to the kernel together. Those of a batch have equally many segments. */
function batchesOf(
  pieces: readonly Piece[],
  { windows, fftLength }: PeriodogramDefinition,
  lanes: number,
): Piece[][] {
  const batches: Piece[][] = [];
  for (const piece of pieces) {
    const [last, segments] = [batches.at(-1), selectionLength(piece.run.segments)];
    const most = lanes * fitting(2 * RUN_SAMPLES, segments * fftLength * windows.length);
    if (last && last.length < most && selectionLength(last[0].run.segments) === segments) last.push(piece);
    else batches.push([piece]);
  }
  return batches;
}

/** Computes the spectra of windowed segments of every row, reading the rows in bounded blocks. */
export async function periodograms(
  signals: Signals,
  definition: PeriodogramDefinition,
  sink: PeriodogramSink,
  options: KernelOptions = {},
): Promise<void> {
  options = takeOptions(options, PERIODOGRAMS);
  const { windows, fftLength, afterSink } = definition;
  const dtype = checkKernelOptions(options);
  const runs = runsOf(definition);
  const total = signals.trials * signals.channels * (runs.at(-1)?.segments.stop ?? 0);
  const cost = (total / lanesOf(dtype)) * windows.length * realFftCost(fftLength);
  const job = new Job({ total, cost }, options);
  const ordered = runs.length > 1 || windows.length * fftLength > TASK_SAMPLES;
  const programs: Partial<Record<DataType, Program>> = {};

  for (const read of readsOf(runs, fitting(READ_BYTES, 8 * signals.channels))) {
    const samples = { start: read[0].samples.start, stop: read[read.length - 1].samples.stop };
    for (const trials of chunksOf(
      signals.trials,
      fitting(READ_BYTES, 8 * signals.channels * selectionLength(samples)),
    )) {
      const rows = await signals.read(trials, { start: 0, stop: signals.channels }, samples, options);
      const pieceOf = (run: Run, i: number): Piece => ({
        row: trials.start * signals.channels + i,
        run,
        values: rows[i].subarray(run.samples.start - samples.start, run.samples.stop - samples.start),
      });
      const hasOffset = (i: number): boolean => read.some((run) => hasLargeOffset(pieceOf(run, i).values));
      for (const [precision, own] of byPrecision(dtype, [...rows.keys()], hasOffset)) {
        const lanes = lanesOf(precision);
        const pieces = read.flatMap((run) => own.map((i) => pieceOf(run, i)));
        const tasks = batchesOf(pieces, definition, lanes).flatMap((batch) =>
          tasksOf(batch, definition, lanes, sink),
        );
        programs[precision] ??= await buildProgram(definition, precision, options.signal);
        await job.run(programs[precision], tasks, { ordered, afterTask: afterSink });
      }
    }
  }
}
