import type { FloatArray, NoticeOptions, Range } from "@epochal/core-spec";
import { selectionLength } from "@epochal/core-spec/plugin";
import { convolveRows, type KernelOptions, type RowPadding } from "../kernel/index.js";
import { packRows, rowsOf } from "../rows/rows.js";

/** `reflect_limited` turns the signal about its end point, and `edge` repeats that point. Zeros follow one length on. */
export type Padding = "reflect_limited" | "edge";

/** A filter of any design, as recordings and epochs take it. */
export interface RowFilter {
  /** The samples for which it rings. */
  readonly length: number;
  /** The samples on each side of an output that it depends on. */
  readonly reach: number;
  /**
   * The filtered samples in `kept` of rows of one length. A row need only go `reach` beyond `kept`, or to the end
   * of its signal. Missing samples stay missing, and the signal on each side of them is filtered apart.
   */
  apply(rows: readonly FloatArray[], kept: Range, options: KernelOptions): Promise<FloatArray[]>;
}

interface Fir {
  readonly taps: Float64Array;
  /** The tap that meets an output's own sample: the middle one for no delay, and the first for a causal filter. */
  readonly centre: number;
  readonly pad: Padding;
  /** The sum of the taps. */
  readonly gain: number;
}

/** Fills in the samples just before and just after a row, which is longer than either run. */
export function padRow(row: FloatArray, padding: RowPadding, pad: Padding): RowPadding {
  const { before, after } = padding;
  const [first, last, end] = [row[0], row[row.length - 1], row.length - 2];
  if (pad === "edge") return { before: before.fill(first), after: after.fill(last) };
  for (let i = 0; i < before.length; i++) before[i] = 2 * first - row[before.length - i];
  for (let i = 0; i < after.length; i++) after[i] = 2 * last - row[end - i];
  return padding;
}

/** A missing sample spoils at least the outputs that the taps reach, so a few of those tell. */
function isSpoilt(outputs: FloatArray, { taps }: Fir): boolean {
  for (let i = 0; i < outputs.length; i += taps.length) if (!Number.isFinite(outputs[i])) return true;
  return !Number.isFinite(outputs[outputs.length - 1]);
}

export function finiteRuns(row: FloatArray): Range[] {
  const runs: Range[] = [];
  for (let start = 0, stop = 0; start < row.length; start = ++stop) {
    while (stop < row.length && Number.isFinite(row[stop])) stop++;
    if (stop > start) runs.push({ start, stop });
  }
  return runs;
}

type RunFinder = (row: FloatArray, options: NoticeOptions) => Range[];

/** As `finiteRuns`, and says once if gaps leave most of a row in runs under a tenth of the filter's length. */
export function runFinder(filterLength: number): RunFinder {
  let reported = false;
  return (row, { onNotice }) => {
    const runs = finiteRuns(row);
    const lengths = runs.map(selectionLength);
    const excess = lengths.reduce((sum, length) => sum + (10 * length < filterLength ? length : -length), 0);
    if (reported || runs.length < 3 || excess <= 0) return runs;
    reported = true;
    const message =
      "Gaps cut a channel into stretches far shorter than the filter, so it cannot do its work. Fill them first.";
    onNotice?.({ code: "filter-fragments", message });
    return runs;
  };
}

async function convolve(
  rows: readonly FloatArray[],
  kept: Range,
  fir: Fir,
  options: KernelOptions,
): Promise<FloatArray[]> {
  if (rows.length === 0) return [];
  const placed = { start: kept.start + fir.centre, length: selectionLength(kept) };
  // The padding reaches as far as the outputs in `kept` do.
  const { length } = rows[0];
  const needed = (lacking: number): Float64Array =>
    new Float64Array(Math.max(0, Math.min(lacking, length - 1)));
  return rowsOf(
    await convolveRows(packRows(rows), fir.taps, {
      ...options,
      ...placed,
      pad: (row) =>
        padRow(
          row,
          {
            before: needed(fir.taps.length - 1 - fir.centre - kept.start),
            after: needed(kept.stop + fir.centre - length),
          },
          fir.pad,
        ),
    }),
  );
}

/** Zeros beyond the padding would pull a short run towards 0, which ruins a pupil size. So its mean stands in for them. */
async function convolveBetweenGaps(
  run: FloatArray,
  kept: Range,
  fir: Fir,
  options: KernelOptions,
): Promise<FloatArray[]> {
  if (run.length >= fir.taps.length - fir.centre) return convolve([run], kept, fir, options);
  const values = new Float64Array(run);
  const mean = values.reduce((a, b) => a + b) / run.length;
  const centred = values.map((value) => value - mean);
  const [result] = run.length === 1 ? [centred] : await convolve([centred], kept, fir, options);
  for (let i = 0; i < result.length; i++) result[i] += mean * fir.gain;
  return [result];
}

/** The samples in `kept`, with each of the `runs` filtered as a signal of its own and the rest as they were. */
export async function filterRuns(
  rows: readonly FloatArray[],
  runs: readonly Range[],
  kept: Range,
  filterRun: (rows: FloatArray[], kept: Range) => Promise<FloatArray[]>,
): Promise<FloatArray[]> {
  let results: FloatArray[] | undefined;
  const unfiltered = (): FloatArray[] =>
    rows.map((row) => new Float64Array(row.subarray(kept.start, kept.stop)));
  for (const run of runs) {
    const [start, stop] = [Math.max(run.start, kept.start), Math.min(run.stop, kept.stop)];
    if (start >= stop) continue;
    const first = Math.max(0, run.start);
    const parts = await filterRun(
      rows.map((row) => row.subarray(first, run.stop)),
      { start: start - first, stop: stop - first },
    );
    if (stop - start === selectionLength(kept)) return parts;
    results ??= unfiltered();
    for (const [i, part] of parts.entries()) results[i].set(part, start - kept.start);
  }
  return results ?? unfiltered();
}

async function filterRows(
  rows: readonly FloatArray[],
  kept: Range,
  fir: Fir,
  runsOf: RunFinder,
  options: KernelOptions,
): Promise<FloatArray[]> {
  const results = await convolve(rows, kept, fir, options);
  for (const [i, row] of rows.entries()) {
    if (!isSpoilt(results[i], fir)) continue;
    const [mended] = await filterRuns([row], runsOf(row, options), kept, ([part], range) =>
      convolveBetweenGaps(part, range, fir, options),
    );
    results[i].set(mended);
  }
  return results;
}

export function firFilter(design: Omit<Fir, "gain">): RowFilter {
  const fir = { ...design, gain: design.taps.reduce((a, b) => a + b) };
  const { length } = fir.taps;
  const runsOf = runFinder(length);
  return {
    length,
    reach: length - 1 - fir.centre,
    apply: (rows, kept, options) => filterRows(rows, kept, fir, runsOf, options),
  };
}
