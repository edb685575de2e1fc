// A recording in cells of a tenth of a second, over which windows slide. A few numbers for each cell are all that is held.
import type { Raw, TaskOptions } from "@epochal/core-spec";
import { partsOf } from "@epochal/signal/kernel";
import { type Run, samplesIn } from "./marks.js";
import { scan } from "./scan.js";

const CELL_SECONDS = 0.1;

/** Missing samples are passed over. */
interface ChannelCells {
  readonly lows: Float32Array;
  readonly highs: Float32Array;
  /** The root mean square. */
  readonly sizes: Float32Array;
}

export interface Cells {
  /** The first sample of each cell, and then the end of the last. No cell lies across a joint. */
  readonly edges: readonly number[];
  /** For each cell, the first cell after the part of the recording that it is in. */
  readonly partEnds: readonly number[];
  readonly rows: readonly ChannelCells[];
}

export async function measureCells(raw: Raw, channels: readonly number[], task: TaskOptions): Promise<Cells> {
  const length = samplesIn(raw, CELL_SECONDS);
  const [edges, partEnds]: number[][] = [[], []];
  for (const { start, stop } of partsOf(raw)) {
    for (let sample = start; sample < stop; sample += length) edges.push(sample);
    while (partEnds.length < edges.length) partEnds.push(edges.length);
  }
  const empty = (): Float32Array => new Float32Array(partEnds.length);
  const rows = channels.map(() => ({ lows: empty(), highs: empty(), sizes: empty() }));
  const fresh = { low: Number.POSITIVE_INFINITY, high: Number.NEGATIVE_INFINITY, squares: 0, count: 0 };
  const states = channels.map(() => ({ cell: 0, ...fresh }));
  edges.push(raw.nTimes);
  await scan(raw, channels, task, (values, row, start) => {
    const state = states[row];
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (Number.isFinite(value)) {
        if (value < state.low) state.low = value;
        if (value > state.high) state.high = value;
        state.squares += value * value;
        state.count++;
      }
      if (start + i + 1 < edges[state.cell + 1]) continue;
      rows[row].lows[state.cell] = state.low;
      rows[row].highs[state.cell] = state.high;
      rows[row].sizes[state.cell++] = Math.sqrt(state.squares / state.count);
      Object.assign(state, fresh);
    }
  });
  return { edges, partEnds, rows };
}

/** The cell after each window, of which one starts at each cell. They are shorter towards a joint. */
export function windowEnds({ partEnds }: Cells, seconds: number): number[] {
  const width = Math.max(1, Math.round(seconds / CELL_SECONDS));
  return partEnds.map((end, cell) => Math.min(end, cell + width));
}

/** The samples of the windows whose measure is above the limit, joined where they touch, each with its largest measure. */
export function runsAbove(
  { edges }: Cells,
  ends: readonly number[],
  measures: ArrayLike<number>,
  limit: number,
): Pick<Required<Run>, "start" | "stop" | "size">[] {
  const runs: { start: number; stop: number; size: number }[] = [];
  for (let cell = 0; cell < measures.length; cell++) {
    if (!(measures[cell] > limit)) continue;
    const [start, stop, last] = [edges[cell], edges[ends[cell]], runs.at(-1)];
    if (last && start <= last.stop) Object.assign(last, { stop, size: Math.max(last.size, measures[cell]) });
    else runs.push({ start, stop, size: measures[cell] });
  }
  return runs;
}
