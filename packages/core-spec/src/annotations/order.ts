import type { Annotation } from "./annotation.js";

/** By onset, then by duration, with an unknown duration first. */
function compare(a: Annotation, b: Annotation): number {
  const byOnset = a.onset.compare(b.onset);
  if (byOnset !== 0 || a.duration === b.duration) return byOnset;
  return a.duration === null ? -1 : b.duration === null ? 1 : a.duration.compare(b.duration);
}

/** The annotations in order. Those that tie keep the order that they came in. */
export function sortAnnotations(items: Annotation[]): Annotation[] {
  if (items.every((item, i) => i === 0 || compare(items[i - 1], item) <= 0)) return items;
  // Doubles in one flat array decide nearly every comparison without touching the objects.
  const keys = new Float64Array(items.length);
  const order = new Uint32Array(items.length);
  for (let i = 0; i < items.length; i++) {
    keys[i] = items[i].onset.toNumber();
    order[i] = i;
  }
  order.sort((a, b) =>
    keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : compare(items[a], items[b]) || a - b,
  );
  return items.map((_, i) => items[order[i]]);
}

/** The index of the first member of a sorted list for which `isPast` holds, or the list's length. */
export function firstIndexPast<Item>(items: readonly Item[], isPast: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isPast(items[middle])) high = middle;
    else low = middle + 1;
  }
  return low;
}
