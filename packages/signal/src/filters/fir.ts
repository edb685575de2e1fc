import type { FloatArray } from "@epochal/core-spec";
import { Convolver, type ConvolverOptions, type PiecedRow } from "../kernel/convolver.js";
import { joined, lengthOf, type Pieces, within } from "../rows/pieces.js";
import { filterRuns, type Padding, padRow, type RowFilter, runFinder, type Stretch } from "./stretch.js";

interface Fir {
  readonly taps: Float64Array;
  /** The tap that meets an output's own sample: the middle one for no delay, and the first for a causal filter. */
  readonly centre: number;
  readonly pad: Padding;
}

/** A missing sample spoils at least the outputs that the taps reach, so a few of those tell. */
function isSpoilt(outputs: FloatArray, taps: number): boolean {
  for (let i = 0; i < outputs.length; i += taps) if (!Number.isFinite(outputs[i])) return true;
  return !Number.isFinite(outputs[outputs.length - 1]);
}

/** A row with up to so many samples of padding before and after it. */
function padded(row: Pieces, lacking: readonly [number, number], pad: Padding): PiecedRow {
  const length = lengthOf(row);
  const [before, after] = lacking.map((count) => new Float64Array(Math.max(0, Math.min(count, length - 1))));
  const none = new Float64Array(0);
  if (before.length > 0)
    padRow(joined(within(row, { start: 0, stop: before.length + 1 })), { before, after: none }, pad);
  if (after.length > 0)
    padRow(
      joined(within(row, { start: length - after.length - 1, stop: length })),
      { before: none, after },
      pad,
    );
  return { origin: -before.length, pieces: [before, ...row, after] };
}

export function firFilter({ taps, centre, pad }: Fir): RowFilter {
  const reach = taps.length - 1 - centre;
  const gain = taps.reduce((a, b) => a + b);
  const convolver = new Convolver(taps);
  const runsOf = runFinder(taps.length);

  function convolve({ rows, kept, targets }: Stretch, options: ConvolverOptions): Promise<void> {
    // The padding reaches as far as the outputs in `kept` do.
    const rowOf = (i: number): PiecedRow =>
      padded(rows[i], [reach - kept.start, kept.stop + centre - lengthOf(rows[i])], pad);
    return convolver.run({ rowOf, targets, start: kept.start + centre, precision: "float64" }, options);
  }

  /** Zeros beyond the padding would pull a short run towards 0, which ruins a pupil size. So its mean stands in for them. */
  async function convolveBetweenGaps(stretch: Stretch, options: ConvolverOptions): Promise<void> {
    const [run, [target]] = [joined(stretch.rows[0]), stretch.targets];
    if (run.length > reach) return convolve(stretch, options);
    const values = new Float64Array(run);
    const mean = values.reduce((a, b) => a + b) / run.length;
    if (run.length === 1) target.fill(0);
    else await convolve({ ...stretch, rows: [[values.map((value) => value - mean)]] }, options);
    for (let i = 0; i < target.length; i++) target[i] += mean * gain;
  }

  return {
    length: taps.length,
    reach,
    cheapestLength: (most) => convolver.cheapestLength(most),
    async apply(stretch, options) {
      await convolve(stretch, options);
      for (const [i, target] of stretch.targets.entries()) {
        if (!isSpoilt(target, taps.length)) continue;
        const row = joined(stretch.rows[i]);
        await filterRuns(
          { rows: [[row]], kept: stretch.kept, targets: [target] },
          runsOf(row, options),
          (run) => convolveBetweenGaps(run, options),
        );
      }
    },
  };
}
