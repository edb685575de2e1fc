import type { Range } from "@epochal/core-spec";

/** Cuts a range, or the indices below a count, into consecutive ranges of `size`. The last may be shorter. */
export function chunksOf(whole: Range | number, size: number): Range[] {
  const { start, stop } = typeof whole === "number" ? { start: 0, stop: whole } : whole;
  const step = Math.max(1, Math.min(Math.floor(size), stop - start));
  return Array.from({ length: Math.ceil((stop - start) / step) }, (_, i) => ({
    start: start + i * step,
    stop: Math.min(stop, start + (i + 1) * step),
  }));
}

/** How many items of a cost fit a budget. At least one does. */
export function fitting(budget: number, cost: number): number {
  return Math.max(1, Math.floor(budget / cost));
}
