/**
 * Binary search: the first index below `length` at which `holds` is true, or `length` when there is none.
 * It must stay true from there on.
 */
export function firstIndexWhere(length: number, holds: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}
