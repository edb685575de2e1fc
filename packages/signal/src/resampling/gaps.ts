// Each new sample is a sum over many old ones, so a missing one would spoil them all.
import type { FloatArray, Range } from "@epochal/core-spec";
import { finiteRuns } from "../filters/stretch.js";

/** A missing sample spoils at least this many outputs in a row, so one in as many tells. */
const STRIDE = 8;

/** Where the outputs lie among the inputs. */
interface Placement {
  /** The position of the first output, in input samples. */
  readonly first: number;
  /** The input samples from one output to the next. */
  readonly step: number;
}

function isSpoilt(outputs: FloatArray): boolean {
  for (let i = 0; i < outputs.length; i += STRIDE) if (!Number.isFinite(outputs[i])) return true;
  return outputs.length > 0 && !Number.isFinite(outputs[outputs.length - 1]);
}

function gapsOf(row: FloatArray): Range[] {
  const runs = [...finiteRuns(row), { start: row.length, stop: row.length }];
  return runs
    .map(({ start }, k) => ({ start: runs[k - 1]?.stop ?? 0, stop: start }))
    .filter(({ start, stop }) => stop > start);
}

/** A copy with a straight line across each gap, which is level at an end of the row. */
function bridged(row: FloatArray, gaps: readonly Range[]): Float64Array {
  const values = new Float64Array(row);
  for (const { start, stop } of gaps) {
    const from = row[start - 1] ?? row[stop];
    const slope = ((row[stop] ?? from) - from) / (stop - start + 1);
    for (let i = start; i < stop; i++) values[i] = from + slope * (i - start + 1);
  }
  return values;
}

/**
 * Runs `resample`, and keeps each gap where it is: a new sample is missing when the old one nearest to it was. A gap
 * that is shorter than one new sample takes the nearest. But where such gaps are also closer together than that, they
 * are the spacing of a slower channel, such as a pupil in every third row, and are closed.
 */
export async function keepingGaps(
  rows: readonly FloatArray[],
  targets: readonly FloatArray[],
  { first, step }: Placement,
  resample: (rows: readonly FloatArray[], targets: readonly FloatArray[]) => Promise<void>,
): Promise<void> {
  await resample(rows, targets);
  const outputAt = (input: number): number => Math.max(0, Math.ceil((input - 0.5 - first) / step));
  for (const [i, row] of rows.entries()) {
    if (!isSpoilt(targets[i])) continue;
    const gaps = gapsOf(row);
    await resample([bridged(row, gaps)], [targets[i]]);
    const last = targets[i].length - 1;
    for (const [k, { start, stop }] of gaps.entries()) {
      if (stop - start >= step) {
        targets[i].fill(Number.NaN, outputAt(start), stop < row.length ? outputAt(stop) : undefined);
        continue;
      }
      const recurs = start - gaps[k - 1]?.stop < step || gaps[k + 1]?.start - stop < step;
      const nearest = Math.round(((start + stop - 1) / 2 - first) / step);
      if (!recurs && nearest >= 0 && nearest <= last) targets[i][nearest] = Number.NaN;
    }
  }
}
