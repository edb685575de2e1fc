import type { Annotation } from "./annotation.js";

/** By onset, then by duration, with an unknown duration first. */
export function compare(a: Annotation, b: Annotation): number {
  const byOnset = a.onset.compare(b.onset);
  if (byOnset !== 0 || a.duration === b.duration) return byOnset;
  return a.duration === null ? -1 : b.duration === null ? 1 : a.duration.compare(b.duration);
}

/** A cell and an index share the 53 bits of a double. */
const INDICES = 2 ** 24;
const CELLS = 2 ** 28;

/**
 * The indices in the order of `seconds`, or null when that is their own. Equal times go by `onTie`, and then
 * keep the order that they came in.
 */
export function risingOrder(
  seconds: Float64Array,
  onTie: (a: number, b: number) => number = () => 0,
): Uint32Array | null {
  const compareAt = (a: number, b: number): number =>
    seconds[a] < seconds[b] ? -1 : seconds[a] > seconds[b] ? 1 : onTie(a, b) || a - b;
  const { length } = seconds;
  let inOrder = 1;
  while (inOrder < length && compareAt(inOrder - 1, inOrder) < 0) inOrder++;
  if (inOrder >= length) return null;
  let [first, last] = [seconds[0], seconds[0]];
  for (let i = 1; i < length; i++) {
    first = Math.min(first, seconds[i]);
    last = Math.max(last, seconds[i]);
  }
  // The engine sorts bare numbers several times faster than it calls a comparison. So each annotation
  // first goes to a cell of a fine grid, and only those that share a cell are compared.
  const order = seconds.map(
    (time, i) => (Math.floor(((time - first) / (last - first)) * CELLS) || 0) * INDICES + i,
  );
  order.sort();
  const indices = new Uint32Array(length);
  for (let start = 0, stop = 1; start < length; start = stop++) {
    const cell = Math.floor(order[start] / INDICES) * INDICES;
    while (stop < length && order[stop] < cell + INDICES) stop++;
    for (let i = start; i < stop; i++) indices[i] = order[i] - cell;
    if (stop > start + 1) indices.set([...indices.subarray(start, stop)].sort(compareAt), start);
  }
  return indices;
}

/** The annotations in order. `seconds` has their onsets as doubles, which decide nearly every comparison. */
export function sortAnnotations(items: Annotation[], seconds: Float64Array): Annotation[] {
  const order = risingOrder(seconds, (a, b) => compare(items[a], items[b]));
  return order ? items.map((_, i) => items[order[i]]) : items;
}
