import type { DataSource, FloatArray, Range } from "@epochal/core-spec";
import { allocateArray, firstIndexWhere, indicesOf, slabSource } from "@epochal/core-spec/plugin";

/** Consecutive samples, stored row by row. */
export interface SampleRun extends Range {
  readonly values: Float64Array;
  /** The numbers in a row. */
  readonly width: number;
  /** For each channel of the recording, its place in a row, or -1. */
  readonly columns: readonly number[];
}

/** Calls `visit` for each stretch of a channel's stored samples in a range. `at` is the first one's index in `values`. */
function visitRuns(
  runs: readonly SampleRun[],
  channel: number,
  range: Range,
  visit: (run: SampleRun, part: Range, at: number) => void,
): void {
  const first = firstIndexWhere(runs.length, (k) => runs[k].stop > range.start);
  for (let k = first; k < runs.length && runs[k].start < range.stop; k++) {
    const run = runs[k];
    if (run.columns[channel] < 0) continue;
    const part = { start: Math.max(run.start, range.start), stop: Math.min(run.stop, range.stop) };
    visit(run, part, (part.start - run.start) * run.width + run.columns[channel]);
  }
}

/** The lowest and highest stored value of a channel in a range. */
export function extentOfRuns(runs: readonly SampleRun[], channel: number, range: Range): [number, number] {
  let [lowest, highest] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  visitRuns(runs, channel, range, ({ values, width }, { start, stop }, at) => {
    let [low, high] = [lowest, highest];
    for (let i = at, end = at + (stop - start) * width; i < end; i += width) {
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
    [lowest, highest] = [low, high];
  });
  return [lowest, highest];
}

function copyColumn(values: Float64Array, at: number, width: number, target: FloatArray): void {
  for (let to = 0, from = at; to < target.length; to++, from += width) target[to] = values[from];
}

/** Channels x time over sorted runs. Each channel has its `fills` value between them, which takes no memory. */
export function runsSource(runs: readonly SampleRun[], fills: readonly number[], nTimes: number): DataSource {
  return slabSource({
    shape: [fills.length, nTimes],
    readSlab([channels, times]) {
      const length = times.stop - times.start;
      const result = allocateArray({ shape: [channels.stop - channels.start, length] });
      for (const [i, channel] of indicesOf(channels).entries()) {
        const row = result.data.subarray(i * length, (i + 1) * length).fill(fills[channel]);
        visitRuns(runs, channel, times, ({ values, width }, { start, stop }, at) => {
          copyColumn(values, at, width, row.subarray(start - times.start, stop - times.start));
        });
      }
      return result;
    },
  });
}
