// With a tolerance, all items go through the narrow programs first. The exact ones then compute what those refused.
import type { DataType, Range } from "@epochal/core-spec";
import { chunksOf } from "../chunks.js";
import { byPrecision } from "../precision.js";
import { lanesOf } from "../program.js";
import type { Job, Task } from "../threads/job.js";
import type { BankDefinition } from "./definition.js";
import type { BankPrograms } from "./programs.js";

/** Below this, the rounding of the narrow programs alone would use up the bound. */
const LEAST_TOLERANCE = 1e-7;
/** About how many times less a band costs in a narrow program. */
export const NARROW_GAIN = 4;

/** The tolerance that the bank can use, or 0. An error in a phase has no bound where the amplitude is near 0. */
export function usableTolerance({ tolerance = 0, direct }: BankDefinition, output: string): number {
  return tolerance < LEAST_TOLERANCE || direct || output === "phase" ? 0 : tolerance;
}

/** What the tasks of one program need to know. */
export interface Pass<Item> {
  /** The program's first band. */
  readonly first: number;
  readonly lanes: number;
  /** 1, or 0 for work whose progress an earlier pass has counted. */
  readonly share: number;
  /** The bands of each task on these items. */
  rangesOf(items: readonly Item[]): Range[];
  /** Whether to keep a band's result, which starts with this number. */
  takes(item: Item, band: number, firstValue: number): boolean;
}

export interface BankWork<Item> {
  readonly items: readonly Item[];
  readonly bands: Range;
  readonly dtype: DataType;
  /** The bands of an exact task. */
  readonly bandsEach: number;
  /** What the calling thread does while the workers compute. */
  readonly meanwhile?: Promise<unknown>;
  hasOffset(item: Item): boolean;
  tasksOf(items: readonly Item[], pass: Pass<Item>): Task[];
}

/** Returns the bands that were refused, by item. */
async function runNarrow<Item>(
  job: Job,
  programs: BankPrograms,
  work: BankWork<Item>,
): Promise<Map<Item, Set<number>>> {
  const refused = new Map<Item, Set<number>>();
  const takes = (item: Item, band: number, firstValue: number): boolean => {
    if (!Number.isNaN(firstValue)) return true;
    refused.set(item, (refused.get(item) ?? new Set<number>()).add(band));
    return false;
  };
  for await (const { program, first, bands } of programs.covering(work.bands, "narrow")) {
    const ranges = chunksOf(bands, NARROW_GAIN * work.bandsEach);
    const pass = { first, lanes: lanesOf(program.dtype), share: 1, rangesOf: () => ranges, takes };
    await job.run(program, work.tasksOf(work.items, pass), { meanwhile: work.meanwhile });
  }
  return refused;
}

/** The part of a range from the first to the last of these bands that lie in it, if any do. */
function around(bands: readonly number[], { start, stop }: Range): Range[] {
  const within = bands.filter((band) => band >= start && band < stop).sort((a, b) => a - b);
  return within.length > 0 ? [{ start: within[0], stop: within[within.length - 1] + 1 }] : [];
}

/** Computes some bands of every item, each of them once. */
export async function runPasses<Item>(job: Job, programs: BankPrograms, work: BankWork<Item>): Promise<void> {
  const refused = programs.isNarrow ? await runNarrow(job, programs, work) : undefined;
  const left = refused ? work.items.filter((item) => refused.has(item)) : work.items;
  if (left.length === 0) return;
  for (const [precision, items] of byPrecision(work.dtype, left, work.hasOffset)) {
    for await (const { program, first, bands } of programs.covering(work.bands, precision)) {
      const ranges = chunksOf(bands, work.bandsEach);
      const pass: Pass<Item> = {
        first,
        lanes: lanesOf(precision),
        share: refused ? 0 : 1,
        rangesOf(some) {
          if (!refused) return ranges;
          const wanted = some.flatMap((item) => [...(refused.get(item) ?? [])]);
          return ranges.flatMap((range) => around(wanted, range));
        },
        takes: (item, band) => refused?.get(item)?.has(band) ?? true,
      };
      await job.run(program, work.tasksOf(items, pass), { meanwhile: work.meanwhile });
    }
  }
}
