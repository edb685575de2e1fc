import type { Range } from "@epochal/core-spec";

/** The longest runs of indices below `length` for which `holds` is true. */
export function findRuns(length: number, holds: (index: number) => boolean): Range[] {
  const runs: Range[] = [];
  for (let i = 0; i < length; i++) {
    if (!holds(i)) continue;
    const start = i;
    while (i < length && holds(i)) i++;
    runs.push({ start, stop: i });
  }
  return runs;
}

/** Sorted ranges, with those that overlap or lie at most `gap` apart made one. */
export function uniteRanges(ranges: readonly Range[], gap = 0): Range[] {
  const united: { start: number; stop: number }[] = [];
  for (const { start, stop } of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = united.at(-1);
    if (last && start - last.stop <= gap) last.stop = Math.max(last.stop, stop);
    else united.push({ start, stop });
  }
  return united;
}

/** 1 for each index that a range covers. */
export function maskOf(length: number, ranges: readonly Range[]): Uint8Array {
  const mask = new Uint8Array(length);
  for (const { start, stop } of ranges) mask.fill(1, Math.max(0, start), Math.max(0, stop));
  return mask;
}
