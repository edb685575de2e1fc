import type { FloatArray, NoticeOptions, Range } from "@epochal/core-spec";
import { selectionLength } from "@epochal/core-spec/plugin";
import type { RowPadding } from "../kernel/convolve.js";
import type { ConvolverOptions } from "../kernel/convolver.js";
import { copyPieces, type Pieces, within } from "../rows/pieces.js";

/** `reflect_limited` turns the signal about its end point, and `edge` repeats that point. Zeros follow one length on. */
export type Padding = "reflect_limited" | "edge";

/** Rows of one length, and for each the array, apart from it, that gets its filtered samples in `kept`. */
export interface Stretch {
  readonly rows: readonly Pieces[];
  readonly kept: Range;
  readonly targets: readonly FloatArray[];
}

/** A filter of any design, as recordings and epochs take it. */
export interface RowFilter {
  /** The samples for which it rings. */
  readonly length: number;
  /** The samples on each side of an output that it depends on. */
  readonly reach: number;
  /** A number of outputs, up to `most`, that it computes without waste. So it does any multiple. */
  cheapestLength(most: number): number;
  /**
   * A row need only go `reach` beyond `kept`, or to the end of its signal. Missing samples stay missing, and the
   * signal on each side of them is filtered apart.
   */
  apply(stretch: Stretch, options: ConvolverOptions): Promise<void>;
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

/** Has each of the `runs`, which are in order, filtered as a signal of its own. The rest stays as it was. */
export async function filterRuns(
  { rows, kept, targets }: Stretch,
  runs: readonly Range[],
  filterRun: (stretch: Stretch) => void | Promise<void>,
): Promise<void> {
  const targetsIn = (start: number, stop: number): FloatArray[] =>
    targets.map((target) => target.subarray(start - kept.start, stop - kept.start));
  let done = kept.start;
  const copyUpTo = (stop: number): void => {
    if (stop > done)
      for (const [i, target] of targetsIn(done, stop).entries()) copyPieces(rows[i], done, target);
  };
  for (const run of runs) {
    const [start, stop] = [Math.max(run.start, kept.start), Math.min(run.stop, kept.stop)];
    if (start >= stop) continue;
    copyUpTo(start);
    const first = Math.max(0, run.start);
    await filterRun({
      rows: rows.map((row) => within(row, { start: first, stop: run.stop })),
      kept: { start: start - first, stop: stop - first },
      targets: targetsIn(start, stop),
    });
    done = stop;
  }
  copyUpTo(kept.stop);
}
