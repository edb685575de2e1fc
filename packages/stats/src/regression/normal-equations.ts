// X'X and X'y of a deconvolution, without X. Its column for a term and a lag holds each event's value of that term, at
// the sample which lies that lag after the event.
import type { DataSource, Range, TaskOptions } from "@epochal/core-spec";
import { throwIfAborted } from "@epochal/core-spec/plugin";
import { within } from "./coverage.js";
import { type Triangle, triangleOf } from "./triangle.js";

const BLOCK_VALUES = 2 ** 21;

/** An event in the model. */
export interface Placed {
  /** The sample of its window's first lag, which may lie outside the recording. */
  readonly start: number;
  /** The first of the terms that it has values for. */
  readonly term: number;
  readonly values: readonly number[];
}

/** The events of a stretch between joints, in order, and its usable samples. */
export interface Stretch {
  readonly events: readonly Placed[];
  readonly runs: readonly Range[];
}

/** The column of a term and a lag is `term * lags + lag`. */
export interface Layout {
  readonly terms: number;
  readonly lags: number;
}

/**
 * Two events that share a run of samples add one product to a run along a diagonal of each pair of their terms. Only
 * the two ends of that run are marked, so the cost of a pair does not grow with the window.
 */
function markPair(marks: Triangle, lags: number, a: Placed, b: Placed, { start, stop }: Range): void {
  const ends = stop - a.start < lags && stop - b.start < lags;
  for (let i = 0; i < a.values.length; i++) {
    for (let j = 0; j < b.values.length; j++) {
      const row = (a.term + i) * lags + start - a.start;
      const column = (b.term + j) * lags + start - b.start;
      if (column > row) continue;
      const product = a.values[i] * b.values[j];
      marks[row][column] += product;
      if (ends) marks[row + stop - start][column + stop - start] -= product;
    }
  }
}

/** The lower triangle of X'X, from the pairs of events whose windows meet. */
export function gramOf(stretches: readonly Stretch[], { terms, lags }: Layout): Triangle {
  const gram = triangleOf(terms * lags);
  for (const { events, runs } of stretches) {
    let first = 0;
    for (const a of events) {
      while (events[first].start + lags <= a.start) first++;
      const own = within(runs, { start: a.start, stop: a.start + lags });
      for (let k = first; k < events.length && events[k].start < a.start + lags; k++) {
        const b = events[k];
        for (const shared of within(own, { start: b.start, stop: b.start + lags }))
          markPair(gram, lags, a, b, shared);
      }
    }
  }
  for (const [index, row] of gram.entries()) {
    if (index % lags === 0) continue;
    for (let column = 1; column <= index; column++)
      if (column % lags !== 0) row[column] += gram[index - 1][column - 1];
  }
  return gram;
}

/** Adds each window, times its weight, to the sums of a term. Four at a time, so that the sums are touched less often. */
function addWindows(
  sums: Float64Array,
  samples: Float64Array,
  starts: Int32Array,
  weights: Float64Array,
): void {
  for (let k = 0; k < starts.length; k += 4) {
    const a = starts[k];
    const b = starts[k + 1];
    const c = starts[k + 2];
    const d = starts[k + 3];
    const wa = weights[k];
    const wb = weights[k + 1];
    const wc = weights[k + 2];
    const wd = weights[k + 3];
    for (let i = 0; i < sums.length; i++)
      sums[i] += wa * samples[a + i] + wb * samples[b + i] + wc * samples[c + i] + wd * samples[d + i];
  }
}

/** For a term, the windows of the events that have it, filled up to a multiple of four with some of no weight. */
function windowsOf(events: readonly Placed[], term: number, origin: number): [Int32Array, Float64Array] {
  const having = events.filter((event) => event.values[term - event.term]);
  const length = 4 * Math.ceil(having.length / 4);
  return [
    Int32Array.from({ length }, (_, k) => (having[k] ?? having[0]).start - origin),
    Float64Array.from({ length }, (_, k) => having[k]?.values[term - having[k].term] ?? 0),
  ];
}

/** X'y for each channel. The recording is read once, in blocks. */
export async function projectionsOf(
  source: DataSource,
  stretches: readonly Stretch[],
  { terms, lags }: Layout,
  { signal, onNotice, onProgress }: TaskOptions,
): Promise<Float64Array[]> {
  const [channels, total] = source.shape;
  const sums = Array.from({ length: channels }, () => new Float64Array(terms * lags));
  const reach = Math.max(4 * lags, Math.floor(BLOCK_VALUES / channels));
  const samples = new Float64Array(reach + lags);
  for (const { events, runs } of stretches) {
    for (let next = 0; next < events.length; ) {
      throwIfAborted(signal);
      const [first, origin] = [next, events[next].start];
      while (next < events.length && events[next].start < origin + reach) next++;
      const usable = within(runs, { start: origin, stop: events[next - 1].start + lags });
      if (usable.length === 0) continue;
      const span = { start: usable[0].start, stop: usable[usable.length - 1].stop };
      const { data } = await source.read([{ start: 0, stop: channels }, span], { signal, onNotice });
      const group = events.slice(first, next);
      const windows = Array.from({ length: terms }, (_, term) => windowsOf(group, term, origin));
      // A sample that is left out is 0 here, so every window can be added whole.
      samples.fill(0);
      for (const [channel, own] of sums.entries()) {
        const row = channel * (span.stop - span.start) - span.start;
        for (const { start, stop } of usable)
          samples.set(data.subarray(row + start, row + stop), start - origin);
        for (const [term, [starts, weights]] of windows.entries())
          addWindows(own.subarray(term * lags, (term + 1) * lags), samples, starts, weights);
      }
      onProgress?.({ done: span.stop, total });
    }
  }
  onProgress?.({ done: total, total });
  return sums;
}
